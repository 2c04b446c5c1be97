package influence.engines.scoring;

import influence.algebra.Margins;
import influence.algebra.inverse.Ground;
import influence.algebra.routing.Solvers;
import influence.model.Problem;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Scores the candidates where A is singular or nearly so, as for the first follower of a single leader. Every gain is
 * then infinite, or all but the whole objective, so gains tell nobody apart. The score is instead the negated objective
 * that a candidate would leave.
 *
 * <p>It is computed from a state in which one node, the ground, is pinned, by the formula of {@link Handover}. This
 * replaces the paper's start from the pseudo-inverse of L; see "Closed groups" in docs/mathematics.md.
 */
public final class FirstPicks implements Scores {
    private final Problem problem;
    private final State state;
    private final Pin pin;
    private final double[] values;
    private final Solvers solvers;
    private final Handover handover;
    private final double grounded;
    private final double maxCancellation;
    private final BitSet illConditioned = new BitSet();
    private final BitSet solvedDirectly = new BitSet();

    /**
     * @param leak with the ground pinned
     * @param ownLeak the ground's without the pin
     * @param singular whether the ground's closed group has no leak at all, so that only a member can take over
     */
    public record Pin(double[] leak, int ground, double ownLeak, boolean singular) {}

    /** Fills in {@code values}. The state has no update behind it. */
    public FirstPicks(Problem problem, State state, Pin pin, double[] values, Solvers solvers) {
        this.problem = problem;
        this.state = state;
        this.pin = pin;
        this.values = values;
        this.solvers = solvers;
        Ground.Pinned pinned =
                new Ground.Pinned(problem.graph(), solvers.solver(), pin.leak, solvers.tolerance(), solvers.work());
        handover = state.handover(
                pin.ground,
                rowAndColumn -> pin.singular ? new Ground(rowAndColumn, 0) : pinned.refine(rowAndColumn, pin.ownLeak));
        grounded = state.estimate();
        maxCancellation = state.precision().maxCancellation();
        IntStream.range(0, values.length).forEach(this::recompute);
    }

    @Override
    public double[] values() {
        return values;
    }

    @Override
    public void recompute(int node) {
        if (problem.trust()[node] == 0
                || (pin.singular && problem.componentOf(node) != problem.componentOf(pin.ground))) {
            values[node] = Double.NEGATIVE_INFINITY;
        } else if (!solvedDirectly.get(node)) {
            score(node);
        }
    }

    /** {@code G_vv + 1 / a}, or a lower bound. */
    private double resistance(int node) {
        int site = problem.site(node);
        return Math.max(state.diagonal(site), handover.diagonalFloor().applyAsDouble(site)) + 1 / problem.trust()[node];
    }

    private double divisor(int node) {
        return handover.escape() * resistance(node) + handover.passing().applyAsDouble(problem.site(node));
    }

    private void score(int node) {
        double divisor = divisor(node);
        double added = grounded + handover.product() / divisor * resistance(node);
        double value = added - handover.rebate().applyAsDouble(problem.site(node)) / divisor;
        if (!(divisor > 0) || !Double.isFinite(value)) {
            // The group visits this node too rarely for a number to say: no follower could be worse.
            values[node] = -Double.MAX_VALUE;
            illConditioned.set(node);
            return;
        }
        boolean cancelled = added > maxCancellation * value;
        illConditioned.set(node, cancelled && state.certain(problem.site(node)));
        values[node] = -Math.max(0, cancelled ? value - Margins.UPDATE * added : value);
    }

    @Override
    public double floor() {
        return Double.NEGATIVE_INFINITY;
    }

    @Override
    public double equalWithin(int best) {
        return Margins.EQUAL * -values[best];
    }

    @Override
    public double slope(int node) {
        int site = problem.site(node);
        double divisor = divisor(node);
        return (handover.product() * handover.passing().applyAsDouble(site)
                        + handover.escape() * handover.rebate().applyAsDouble(site))
                / divisor
                / divisor;
    }

    @Override
    public boolean exact(int node) {
        return !illConditioned.get(node) && (state.certain(problem.site(node)) || solvedDirectly.get(node));
    }

    @Override
    public boolean illConditioned(int node) {
        return illConditioned.get(node);
    }

    @Override
    public boolean makeExact(int node) {
        values[node] = -problem.objectiveAfter(
                pin.leak,
                leaks -> {
                    leaks[pin.ground] = pin.ownLeak;
                    leaks[problem.site(node)] = problem.leakWith(node);
                },
                solvers);
        solvedDirectly.set(node);
        illConditioned.clear(node);
        return true;
    }
}
