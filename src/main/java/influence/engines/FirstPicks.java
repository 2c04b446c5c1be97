package influence.engines;

import influence.algebra.Margins;
import influence.model.Problem;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Scores the candidates of a closed group that has no follower yet, by the negated objective that each would leave. The
 * matrix is singular, so one node of the group, its ground, is pinned in the meantime. docs/mathematics.md has the formula.
 */
final class FirstPicks implements Scores {

    private final Problem problem;
    private final State state;
    private final int ground;
    private final double[] values;

    private final BitSet blurred = new BitSet();
    private final Map<Integer, Double> solvedDirectly = new HashMap<>();
    private Measure.@Nullable Handover handover;
    private double groundedValue;

    FirstPicks(Problem problem, State state, int ground) {
        this.problem = problem;
        this.state = state;
        this.ground = ground;

        values = new double[problem.trust().length];
    }

    @Override
    public double[] values() {
        return values;
    }

    @Override
    public void computeAll() {
        state.ensureFresh();
        if (!state.inverse.knows(ground) || state.inverse.error() > state.tolerance()) {
            // The formula takes the ground's cross as it is, so it needs all digits.
            state.inverse.restart(state.tolerance());
            state.learn(IntStream.of(ground), false, node -> 0);
        }
        handover = state.measure.handover(state.inverse.cross(ground));
        groundedValue = state.measure.value();
        for (int node = 0; node < values.length; node++) {
            recompute(node);
        }
    }

    private boolean competes(int node) {
        return problem.trust()[node] > 0 && problem.componentOf(node) == problem.componentOf(ground);
    }

    @Override
    public void recompute(int node) {
        Double solved = solvedDirectly.isEmpty() ? null : solvedDirectly.get(node);
        if (!competes(node) || solved != null) {
            values[node] = solved == null ? Double.NEGATIVE_INFINITY : -solved;
            blurred.clear(node);
            return;
        }
        Measure.Handover terms = Objects.requireNonNull(handover);
        double slope = terms.slope(node);
        double diagonal = Math.max(state.diagonal.lower(node), terms.diagonalFloor(node));
        double added = groundedValue + slope * (diagonal + 1 / problem.trust()[node]);
        double value = added - terms.rebate(node);
        if (!(slope >= 0) || !Double.isFinite(value)) {
            // The group visits this node too rarely for a number to say: no follower could be worse.
            values[node] = -Double.MAX_VALUE;
            blurred.set(node);
            return;
        }
        boolean cancelled = added > state.fall() * value;
        blurred.set(node, cancelled && state.certain(node));
        values[node] = -Math.max(0, cancelled ? value - Margins.UPDATE * added : value);
    }

    @Override
    public double floor() {
        return Double.NEGATIVE_INFINITY;
    }

    @Override
    public double tieWindow(int best) {
        return Margins.TIE * -values[best];
    }

    @Override
    public double slope(int node) {
        return Objects.requireNonNull(handover).slope(node);
    }

    @Override
    public boolean exact(int node) {
        return !blurred.get(node) && (state.certain(node) || solvedDirectly.containsKey(node));
    }

    @Override
    public boolean blurred(int node) {
        return blurred.get(node);
    }

    @Override
    public void sharpen(int node) {
        solvedDirectly.put(node, state.valueWith(leak -> {
            leak[ground] = 0;
            leak[node] = problem.trust()[node];
        }));
        recompute(node);
    }
}
