package influence.engines.scoring;

import influence.algebra.Margins;
import influence.model.Finite;
import influence.model.Problem;
import influence.runtime.Work;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Scores each candidate by its marginal gain {@code J(K) - J(K + v) = u_v x_v / (1 / alpha_v + P_vv)}, or by that over
 * its price. It assumes a finite objective. With a lower bound on {@code P_vv}, a score is an upper bound.
 */
public final class Gains implements Scores {
    private final Problem problem;
    private final BitSet chosen;
    private final State state;
    private final double[] values;
    private final @Nullable IntToDoubleFunction prices;
    private final double noise;

    /**
     * Fills in {@code values}. Without prices, the scores are the gains. A price of 0 counts as 1: free candidates compete only
     * with each other.
     */
    public Gains(
            Problem problem,
            BitSet chosen,
            State state,
            @Nullable IntToDoubleFunction prices,
            double[] values,
            Work work) {
        this.problem = problem;
        this.chosen = chosen;
        this.state = state;
        this.prices = prices;
        this.values = values;
        noise = state.precision().leastGain() * state.estimate();
        work.forRanges(values.length, (from, to) -> {
            for (int node = from; node < to; node++) {
                recompute(node);
            }
        });
    }

    /** The gain formula: {@code u_v x_v / (1 / alpha_v + P_vv)}, where the numerator is the product. */
    public static double of(double gainNumerator, double trust, double diagonal) {
        return gainNumerator == 0 ? 0 : gainNumerator / (1 / trust + diagonal);
    }

    public double gain(int node) {
        double trust = problem.trust()[node];
        int site = problem.site(node);
        return trust == 0 || chosen.get(node)
                ? 0
                : Finite.require(of(state.gainNumerator(site), trust, state.diagonal(site)));
    }

    @Override
    public double[] values() {
        return values;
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

    @Override
    public double floor() {
        return prices == null ? noise : 0;
    }

    @Override
    public double equalWithin(int best) {
        double gain = gain(best);
        return Margins.EQUAL * Math.max(0, Math.min(gain, state.estimate() - gain)) / price(best);
    }

    @Override
    public double slope(int node) {
        return of(values[node], problem.trust()[node], state.diagonal(problem.site(node)));
    }

    @Override
    public boolean exact(int node) {
        return state.certain(problem.site(node)) && !illConditioned(node);
    }

    @Override
    public boolean illConditioned(int node) {
        return state.illConditioned(problem.site(node));
    }

    @Override
    public boolean makeExact(int node) {
        return false;
    }
}
