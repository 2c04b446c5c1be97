package influence.engines;

import influence.graph.Graph;
import influence.graph.Top;
import influence.model.Problem;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Scores the candidates of a closed group that has no follower yet, by the negated objective that each would leave. The
 * matrix is singular, so one node of the group, its ground, is pinned in the meantime.
 */
final class FirstPicks implements Scores {
    private static final double NOISE = 1e-11;

    private final Problem problem;
    private final State state;
    private final int ground;
    private final double[] scores;
    private final Gains gains;
    private final BitSet blurred = new BitSet();
    private final Map<Integer, Double> solvedDirectly = new HashMap<>();
    private Measure.@Nullable Handover handover;
    private double groundedValue;

    FirstPicks(Problem problem, State state, int ground, double[] scores, Gains gains) {
        this.problem = problem;
        this.state = state;
        this.ground = ground;
        this.scores = scores;
        this.gains = gains;
    }

    @Override
    public void computeAll() {
        state.ensureFresh();
        handover = state.measure.handover(state.spread(ground, this::likelyPicks));
        groundedValue = state.measure.value();
        blurred.clear();
        for (int node = 0; node < scores.length; node++) {
            recompute(node);
        }
        solvedDirectly.forEach((node, value) -> {
            scores[node] = -value;
            blurred.clear(node);
        });
    }

    /** The best gains beside the pinned ground, which hide those that it listens to: add what it would pass on to them. */
    private int[] likelyPicks() {
        gains.computeAll();
        Graph graph = problem.graph();
        for (int e = graph.offsets()[ground]; e < graph.offsets()[ground + 1]; e++) {
            int node = graph.targets()[e];
            if (scores[node] > 0 && state.measure instanceof CostMeasure cost) {
                double passedOn = graph.weights()[e] / graph.outflow()[ground] * state.diagonal.values[node];
                scores[node] *= 1 + passedOn / cost.weights.values[node];
            }
        }
        return Top.of(scores, state.inverse.batchSize(), 0, node -> true);
    }

    @Override
    public void recompute(int node) {
        double trust = problem.trust()[node];
        if (trust == 0 || problem.groupOf(node) != problem.groupOf(ground)) {
            scores[node] = Double.NEGATIVE_INFINITY;
            return;
        }
        Measure.Handover terms = Objects.requireNonNull(handover);
        double slope = terms.slope(node);
        double diagonal = Math.max(state.diagonal.values[node], terms.diagonalFloor(node));
        double added = groundedValue + slope * (diagonal + 1 / trust);
        double value = added - terms.rebate(node);
        if (!(slope >= 0) || !Double.isFinite(value)) {
            // The group visits this node too rarely for a number to say: no follower could be worse.
            scores[node] = -Double.MAX_VALUE;
            blurred.set(node);
            return;
        }
        boolean cancelled = added > state.fall() * value;
        blurred.set(node, cancelled && state.exact[node]);
        scores[node] = -Math.max(0, cancelled ? value - NOISE * added : value);
    }

    @Override
    public double floor() {
        return Double.NEGATIVE_INFINITY;
    }

    @Override
    public boolean exact(int node) {
        return !blurred.get(node) && (state.exact[node] || solvedDirectly.containsKey(node));
    }

    @Override
    public boolean blurred(int node) {
        return blurred.get(node);
    }

    @Override
    public void sharpen(int node) {
        state.set(ground, 0);
        state.set(node, problem.trust()[node]);
        state.ensureCurrent();
        solvedDirectly.put(node, state.measure.value());
        state.set(node, 0);
        state.set(ground, Double.POSITIVE_INFINITY);
        computeAll();
    }
}
