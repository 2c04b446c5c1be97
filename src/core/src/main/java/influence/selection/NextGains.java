package influence.selection;

import influence.algebra.routing.Solvers;
import influence.engines.approximate.SearchSettings;
import influence.engines.scoring.Pick;
import influence.graph.Sets;
import influence.graph.Top;
import influence.limits.Limits;
import influence.model.Model;
import influence.model.Problem;
import influence.runtime.InfluenceException;
import influence.runtime.Memory;
import influence.runtime.Work;
import influence.selection.objective.SupermodularFunction;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * What each of some people would add to a model's followers: the paper's marginal gain {@code J(K) - J(K + v)}.
 *
 * @param ranked the people by falling gain, and among equals by node
 * @param gains by node
 * @param exact the nodes whose gain is no estimate
 */
public record NextGains(int[] ranked, double[] gains, BitSet exact, List<String> warnings) {

    /** The first {@code count} are exact, and truly the best. No estimate is above them. */
    public static NextGains of(Model model, BitSet people, int count, Solvers solvers) {
        Work work = solvers.work();
        Memory kept = work.memory("the gains");
        try (Memory memory = work.memory("the model");
                SupermodularFunction function = SupermodularFunction.of(
                        new Problem(model, model.followersWith(), Limits.count(1), solvers, memory),
                        solvers,
                        SearchSettings.DEFAULT)) {
            Problem problem = function.problem();
            if (!problem.groupsToCover().isEmpty()) {
                throw new InfluenceException(
                        "The objective is infinite while a closed group (people who listen to nobody outside their group) has no follower, so gains say nothing. %s Or give each such group a follower.",
                        model.waysOutOfInfinity());
            }
            List<Pick> leading = function.leading(count, Sets.of(people.stream().map(problem::standIn))::get);
            double[] byCandidate = function.estimatedGains(memory);
            BitSet sure = settle(byCandidate, leading, count);
            boolean direct = solvers.direct();
            double[] gains = kept.doubles(byCandidate.length, node -> byCandidate[problem.standIn(node)]);
            BitSet exact = Sets.of(people.stream()
                    .filter(node ->
                            direct || sure.get(problem.standIn(node)) || !problem.isCandidate(problem.standIn(node))));
            // For the ranks, and the heap that sorts them.
            kept.announceVectors(2, gains.length);
            double shortfall = leading.stream().mapToDouble(Pick::shortfall).reduce(0, Math::max);
            return new NextGains(
                    Top.of(gains, people.cardinality(), -1, people::get),
                    gains,
                    exact,
                    shortfall > 0 ? List.of(Messages.unranked(shortfall)) : List.of());
        }
    }

    /** Puts the exact gains in, so that they rank in their own order and above all estimates. Returns the nodes whose gain is now exact. */
    private static BitSet settle(double[] gains, List<Pick> leading, int count) {
        double least = leading.size() < count
                ? 0
                : leading.stream().mapToDouble(Pick::gain).min().orElse(0);
        // Each step down is one unit in the last place.
        double ceiling = Math.max(0, least - count * Math.ulp(least) * 2);
        Arrays.setAll(gains, node -> Math.min(gains[node], ceiling));
        BitSet exact = new BitSet();
        exact.set(0, leading.size() < count ? gains.length : 0);
        double above = Double.POSITIVE_INFINITY;
        for (Pick pick : leading) {
            above = Math.min(pick.gain(), Math.nextDown(above));
            gains[pick.node()] = above;
            exact.set(pick.node());
        }
        return exact;
    }
}
