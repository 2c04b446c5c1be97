package influence.selection;

import influence.bounds.Bounds;
import influence.bounds.Goal;
import influence.bounds.Ranking;
import influence.bounds.Run;
import influence.runtime.Deadline;
import influence.runtime.Memory;
import influence.selection.branchandbound.Proof;
import influence.selection.greedy.Batched;
import influence.selection.greedy.Cover;
import influence.selection.greedy.Greedy;
import influence.selection.greedy.PrefixRecorder;
import influence.selection.greedy.Swap;
import influence.selection.objective.Descent;
import influence.selection.objective.SetFunction;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An objective with all that is particular to it: its function, its lower bounds, the methods that apply, and what its result says.
 * The defaults are for an objective that is about the whole network.
 */
interface Criterion {
    SetFunction function();

    /** Observes a greedy run for {@link #usual}. Without {@code memory} it keeps only the marginal bound. */
    PrefixRecorder recorder(Bounds known, @Nullable Memory memory);

    /** Adds the bounds that every greedy run gets. */
    Run usual(Run greedy);

    /** Adds the bounds of {@code bound: 'TIGHT'}, unless the run has them. */
    Run tight(Run run, Deadline deadline);

    /** The reason for a message, or null if the convex relaxations apply. */
    @Nullable
    String whyNotRelaxable();

    /** The local search of influence.swap, which greedy's picks may tune. */
    default Descent descent(Greedy greedy, Ranking picks, Deadline deadline) {
        return Swap.descent(greedy, deadline);
    }

    /** Batched greedy. The configuration refuses it for an objective that has none. */
    default Batched batches(Cover cover) {
        throw new IllegalStateException("This objective has no batches.");
    }

    /** Branch and bound. The configuration refuses it for an objective that has none. */
    default Proof proof(Cover cover, Deadline deadline, double gap) {
        throw new IllegalStateException("This objective has no branch and bound.");
    }

    /** Whether followers who do not help this objective may still move people. */
    default boolean ignoresSomePeople() {
        return false;
    }

    /** The ranking by the objective of the whole network. */
    default Ranking forEveryone(Ranking ranking) {
        return ranking;
    }

    /** How far a set reduces the objective of the whole network, given how far it reduces this one. */
    default double improvementForEveryone(int[] set, double improvement) {
        return improvement;
    }

    /** What the user is told about a result in addition to its value, by name. */
    default Map<String, Object> details(Ranking result) {
        return Map.of();
    }

    default List<String> warnings(Ranking result, Goal goal) {
        return List.of();
    }
}
