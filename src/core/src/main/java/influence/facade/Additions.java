package influence.facade;

import influence.config.Keys;
import influence.graph.Sets;
import influence.limits.Limits;
import influence.model.Model;
import influence.runtime.Text;
import influence.selection.NextGains;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** What each candidate who still fits the limits would add to the given followers. */
public final class Additions {
    private final Model model;
    private final NextGains gains;
    private final List<String> warnings;

    Additions(CallContext context) {
        model = context.model;
        int k = CallContext.expectedPicks(context.config);
        Limits limits = context.limits;
        // Here k is no limit. It only tells whether the places that are left are all owed to minPerGroup.
        int left = k
                - (context.config.get(Keys.COUNT_FOLLOWERS)
                        ? model.followersWith().cardinality()
                        : 0);
        Limits next = limits.places() == 0 ? limits : limits.withCount(Math.max(Math.max(1, left), limits.owed()));
        BitSet people = Sets.of(IntStream.range(0, model.graph().nodeCount())
                .filter(node -> model.isOffered(node) && next.admits(node)));
        gains = NextGains.of(model, people, k, context.solvers);
        warnings = context.warnings(Text.joined(
                gains.warnings(),
                people.isEmpty()
                        ? List.of()
                        : model.noteOnPeopleMoved(effect(gains.ranked()[0]).people())));
    }

    /** The best first. The array must not be modified. */
    public int[] people() {
        return gains.ranked();
    }

    public double gain(int person) {
        return gains.gains()[person];
    }

    public Effect effect(int person) {
        return Effect.of(model, gain(person));
    }

    /** Whether the gain is no estimate. */
    public boolean exact(int person) {
        return gains.exact().get(person);
    }

    public List<String> warnings() {
        return warnings;
    }
}
