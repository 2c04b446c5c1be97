package influence.engines;

import influence.algebra.Margins;
import influence.model.Problem;
import influence.runtime.Work;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Scores each candidate by what it takes off a finite objective, over its price. */
final class Gains implements Scores {

    private final Problem problem;
    private final BitSet chosen;
    private final State state;
    private final double[] values;
    private final @Nullable IntToDoubleFunction prices;
    private final Work work;
    private double noise;

    /** Without prices, the scores are the gains. A price of 0 counts as 1: free candidates compete only with each other. */
    Gains(Problem problem, BitSet chosen, State state, @Nullable IntToDoubleFunction prices, Work work) {
        this.problem = problem;
        this.chosen = chosen;
        this.state = state;
        this.prices = prices;
        this.work = work;
        values = new double[problem.trust().length];
    }

    @Override
    public double[] values() {
        return values;
    }

    @Override
    public void computeAll() {
        state.ensureCurrent();
        noise = state.direct() ? 0 : Margins.LEAST_ITERATED_GAIN * state.measure.value();
        work.forRanges(values.length, (from, to) -> {
            for (int node = from; node < to; node++) {
                recompute(node);
            }
        });
    }

    @Override
    public void recompute(int node) {
        double gain = gain(node);
        values[node] = prices == null ? gain : gain > noise ? gain / price(node) : 0;
    }

    private double price(int node) {
        double price = prices == null ? 1 : prices.applyAsDouble(node);
        return price > 0 ? price : 1;
    }

    double gain(int node) {
        double trust = problem.trust()[node];
        return trust == 0 || chosen.get(node) ? 0 : state.gain(problem.site(node), trust);
    }

    @Override
    public double floor() {
        return prices == null ? noise : 0;
    }

    @Override
    public double tieWindow(int best) {
        double gain = gain(best);
        return Margins.TIE * Math.max(0, Math.min(gain, state.measure.value() - gain)) / price(best);
    }

    @Override
    public double slope(int node) {
        return values[node] / (1 / problem.trust()[node] + state.diagonal.entries.values[problem.site(node)]);
    }

    @Override
    public boolean exact(int node) {
        return state.certain(problem.site(node)) && !blurred(node);
    }

    @Override
    public boolean blurred(int node) {
        return state.stale(problem.site(node));
    }

    @Override
    public void sharpen(int node) {
        state.invalidate();
        computeAll();
    }
}
