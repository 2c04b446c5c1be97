package influence.engines;

import influence.model.Finite;
import influence.runtime.Work;
import java.util.BitSet;

/** Scores each candidate by what it takes off a finite objective. */
final class Gains implements Scores {
    /** Below this share of the objective, iteration cannot tell a gain from none. */
    private static final double ITERATIVE_NOISE = 1e-14;

    private final double[] trust;
    private final BitSet chosen;
    private final State state;
    private final double[] scores;
    private final Work work;

    Gains(double[] trust, BitSet chosen, State state, double[] scores, Work work) {
        this.trust = trust;
        this.chosen = chosen;
        this.state = state;
        this.scores = scores;
        this.work = work;
    }

    @Override
    public void computeAll() {
        state.ensureCurrent();
        work.forRanges(scores.length, (from, to) -> {
            for (int node = from; node < to; node++) {
                recompute(node);
            }
        });
    }

    @Override
    public void recompute(int node) {
        double reach = trust[node] == 0 || chosen.get(node) ? 0 : state.measure.reach(node);
        scores[node] = reach == 0 ? 0 : Finite.require(reach / (1 / trust[node] + state.diagonalLower(node)));
    }

    @Override
    public double floor() {
        return state.inverse.direct() ? 0 : ITERATIVE_NOISE * state.measure.value();
    }

    @Override
    public boolean exact(int node) {
        return state.exact[node] && !state.stale(node);
    }

    @Override
    public boolean blurred(int node) {
        return state.stale(node);
    }

    @Override
    public void sharpen(int node) {
        state.invalidate();
        computeAll();
    }
}
