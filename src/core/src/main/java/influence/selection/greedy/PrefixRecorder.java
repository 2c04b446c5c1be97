package influence.selection.greedy;

import influence.bounds.Bounds;
import influence.bounds.Prefixes;
import influence.engines.scoring.Interval;
import influence.engines.scoring.Solution;
import influence.runtime.Memory;
import influence.selection.objective.SupermodularFunction;
import org.jspecify.annotations.Nullable;

/** Records what the bounds will need of the sets that greedy passes. Only a supermodular function has any such thing. */
public final class PrefixRecorder implements Greedy.Observer {
    private final @Nullable SupermodularFunction function;
    private final @Nullable Memory memory;
    private Bounds bounds;
    private @Nullable Solution first;
    private Prefixes prefixes = Prefixes.NONE;
    private int passed;

    /** Without {@code memory} it keeps only the marginal bound, and without a {@code function} nothing. */
    public PrefixRecorder(@Nullable SupermodularFunction function, Bounds known, @Nullable Memory memory) {
        this.function = function;
        this.memory = memory;
        bounds = known;
    }

    @Override
    public void onPrefix(int[] set, double improvement) {
        if (function == null) {
            return;
        }
        Interval estimate = function.estimate(set);
        double value = estimate.low();
        if (Double.isInfinite(value)) {
            return;
        }
        boolean fromNobody = function.problem().groupsToCover().isEmpty();
        bounds = bounds.withLinear(
                Bounds.MARGINAL,
                value,
                function.gainBounds(set),
                fromNobody ? improvement + estimate.radius() : Double.POSITIVE_INFINITY);
        if (fromNobody && memory != null) {
            if (passed == 0) {
                first = function.solution(set, memory);
                prefixes = Prefixes.startingAt(function.gainBounds(set), bounds.limits(), memory);
            }
            prefixes = prefixes.with(passed++, value, function.gainBounds(set));
        }
    }

    public Bounds bounds() {
        return bounds;
    }

    public @Nullable Solution first() {
        return first;
    }

    public Prefixes prefixes() {
        return prefixes;
    }
}
