package influence.selection.greedy;

import influence.algebra.routing.Solvers;
import influence.bounds.Goal;
import influence.bounds.Ranking;
import influence.engines.approximate.SearchSettings;
import influence.engines.scoring.Pick;
import influence.graph.Sets;
import influence.limits.Limits;
import influence.model.Model;
import influence.model.Problem;
import influence.runtime.Memory;
import influence.runtime.Work;
import influence.selection.objective.SetFunction;
import influence.selection.objective.SupermodularFunction;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;

/**
 * Algorithm 1 of Mai and Abed, greedy adding: {@code K <- K + argmin_v J(K + v)}, as long as the limits allow. With prices it may go
 * by gain per price instead (Khuller, Moss and Naor 1999). While the objective is infinite, each pick goes to a closed group that needs
 * a follower.
 *
 * <p>{@code PaperAlgorithms.greedyAdding}, in the tests, is the plain version that this one is checked against.
 */
public record Greedy(SetFunction function, Cover cover, Work work) {
    /** Is told of each set that a run passes, the first and the last included. */
    public interface Observer {
        /** {@code improvement} is the sum of the run's finite gains so far. */
        void onPrefix(int[] set, double improvement);
    }

    /**
     * What one run is to do. It ends at the goal, after {@code most} picks, or when no allowed candidate gains anything.
     *
     * @param limits on the whole set, with the followers that the run starts from
     */
    public record Task(Limits limits, Goal goal, IntPredicate allowed, boolean perPrice, int most, Observer observer) {
        public static Task within(Limits limits) {
            return new Task(limits, Goal.BEST, node -> true, false, Limits.NO_COUNT, (set, improvement) -> {});
        }

        public Task towards(Goal other) {
            return new Task(limits, other, allowed, perPrice, most, observer);
        }

        public Task among(IntPredicate nodes) {
            return new Task(limits, goal, nodes, perPrice, most, observer);
        }

        /** By gain per price, if prices matter for its goal. */
        public Task mindingPrices() {
            return new Task(limits, goal, allowed, goal.pricesMatter(limits), most, observer);
        }

        /** By gain, and where prices matter also by gain per price. Either alone can be far from the best set, so both are tried. */
        public List<Task> variants() {
            return goal.pricesMatter(limits) ? List.of(this, mindingPrices()) : List.of(this);
        }

        Task upTo(int picks) {
            return new Task(limits, goal, allowed, perPrice, picks, observer);
        }

        public Task observed(Observer other) {
            return new Task(limits, goal, allowed, perPrice, most, other);
        }

        /** For the log; 0 where only the run can tell. */
        int expectedPicks(int places) {
            return limits.onlyCounts() && goal == Goal.BEST ? places : 0;
        }
    }

    public Greedy(SetFunction function, Work work) {
        this(function, new Cover(function.problem()), work);
    }

    /** Works on the model without even its existing followers. */
    public static <T> T fromNobody(Model model, Solvers solvers, Function<SetFunction, T> action) {
        try (Memory memory = solvers.work().memory("the model");
                SetFunction function = SupermodularFunction.of(
                        new Problem(model, new BitSet(), Limits.count(0), solvers, memory),
                        solvers,
                        SearchSettings.DEFAULT)) {
            return action.apply(function);
        }
    }

    public Ranking run(Task task) {
        return extend(Sets.EMPTY, task);
    }

    /** Returns the followers that it adds to {@code start}. */
    public Ranking extend(int[] start, Task task) {
        GreedySet set = new GreedySet(function, start, task, work);
        boolean finite = coverClosedGroups(set, task);
        while (finite && set.wantsMore()) {
            Pick best = function.best(set.nodes(), set.choiceAmong(task.allowed));
            if (best == null) {
                break;
            }
            set.add(best);
        }
        return set.ranking();
    }

    /** Gives each closed group that needs a follower its best one. Returns whether all got one, so that the objective is finite. */
    private boolean coverClosedGroups(GreedySet set, Task task) {
        BitSet groups = function.problem().groupsToCover(set.nodes());
        Cover.Progress covering = cover.start(groups, task.allowed.and(set.remaining()::admits), set.remaining());
        for (int group = groups.nextSetBit(0); group >= 0; group = groups.nextSetBit(group + 1)) {
            Pick best = set.wantsMore()
                    ? function.best(
                            set.nodes(), set.choiceAmong(membersToCover(group, task, set.remaining(), covering)))
                    : null;
            if (best == null) {
                return false;
            }
            set.add(best);
            covering.add(best.node());
        }
        return true;
    }

    /** Who may become this closed group's first follower. Every gain is infinite there, so per price only the cheapest compete. */
    private IntPredicate membersToCover(int group, Task task, Limits remaining, Cover.Progress covering) {
        BitSet fitting = Sets.of(
                cover.members(group).filter(task.allowed.and(remaining::admits).and(covering.keeping(remaining))));
        double most = task.perPrice
                ? fitting.stream().mapToDouble(remaining::price).min().orElse(0)
                : Double.POSITIVE_INFINITY;
        return node -> fitting.get(node) && remaining.price(node) <= most;
    }
}
