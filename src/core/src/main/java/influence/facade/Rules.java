package influence.facade;

import influence.limits.Limits;
import influence.model.Model;

/** Which lists of new followers a configuration allows. */
public final class Rules {
    private final Model model;
    private final Limits limits;

    Rules(CallContext context) {
        model = context.model;
        limits = context.limits;
    }

    /** Whether the person is a candidate who is not excluded, has a price, and is in a group that has room. */
    public boolean offer(int person) {
        return model.isOffered(person);
    }

    /** Whether these candidates keep every limit, the minimums included. */
    public boolean allow(int[] list) {
        return limits.allows(list) && limits.after(list).owed() == 0;
    }
}
