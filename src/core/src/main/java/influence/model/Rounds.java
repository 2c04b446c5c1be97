package influence.model;

import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** The update rule, run round by round from the initial opinions. */
public final class Rounds {
    private final Model model;
    private final BitSet followers;
    private final Work work;
    private final DoubleUnaryOperator opinionAt;
    /** Offsets from the leader, which keep their precision as they approach 0. */
    private double[] offsets;

    private double[] next;

    public Rounds(Model model, BitSet followers, Memory memory, Work work) {
        int n = model.graph().nodeCount();
        this.model = model;
        this.followers = followers;
        this.work = work;
        opinionAt = model.dynamics().opinionAt(followers);
        offsets = memory.doubles(n, model.dynamics()::initialOffset);
        next = memory.doubles(n);
    }

    public void advance() {
        Dynamics dynamics = model.dynamics();
        double[] current = offsets;
        double[] updated = next;
        IntToDoubleFunction heard = j -> current[j];
        work.forRanges(current.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                double outside = dynamics.outsideTrust(i, followers);
                updated[i] = outside == Double.POSITIVE_INFINITY
                        ? dynamics.pinnedOffset(i)
                        : (dynamics.outsidePull(i, offset -> offset) + dynamics.heard(i, heard))
                                / (outside + dynamics.totalWeight(i));
            }
        });
        offsets = updated;
        next = current;
    }

    public double opinion(int node) {
        return opinionAt.applyAsDouble(offsets[node]);
    }

    /** The opinion less the leader's. */
    double offset(int node) {
        return offsets[node];
    }

    public double meanOpinion() {
        return opinionAt.applyAsDouble(work.dot(model.preference(), offsets));
    }

    public double distance() {
        Arrays.setAll(next, i -> Math.abs(offsets[i]));
        return work.dot(model.preference(), next);
    }
}
