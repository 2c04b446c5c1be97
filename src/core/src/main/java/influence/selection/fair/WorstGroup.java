package influence.selection.fair;

import influence.algebra.Accuracy;
import influence.algebra.LinearSolver;
import influence.algebra.Margins;
import influence.algebra.routing.Solvers;
import influence.bounds.AllCandidates;
import influence.bounds.FollowerSet;
import influence.bounds.Goal;
import influence.bounds.Ranking;
import influence.engines.approximate.SearchSettings;
import influence.engines.scoring.Pick;
import influence.graph.Sets;
import influence.limits.Limits;
import influence.model.FairGroups;
import influence.model.Finite;
import influence.model.Problem;
import influence.runtime.Memory;
import influence.runtime.Text;
import influence.selection.objective.Choice;
import influence.selection.objective.Descent;
import influence.selection.objective.MeanCost;
import influence.selection.objective.SetFunction;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The objective of fairTo: the highest mean cost of any group, {@code max_g b_g' P c}. One solve gives every group's mean. Greedy
 * makes each pick the best for the group that is then worst off, or for the next if that one cannot be helped.
 *
 * <p>A maximum is not supermodular. Any weighted mean of the groups is, and is never above it, so the certificates bound such a mean.
 */
public final class WorstGroup implements SetFunction {
    private final FairGroups groups;
    private final Problem problem;
    private final Solvers solvers;
    private final MeanCost weightedMean;
    private final double[] preference;

    /** The latest solution, which is the first guess for the next. */
    private final double[] costs;

    private final GroupCosts withoutNewFollowers;

    /** When every candidate within the limits follows. No set takes a group below that. */
    private final GroupCosts floor;

    /** Greedy asks about the sets before and after a pick in turns, so both are remembered. */
    private Evaluated earlier;

    private Evaluated latest;

    /** A set with the costs that it leaves. */
    record Evaluated(int[] followers, GroupCosts means) {}

    /** Refuses a problem whose objective is infinite without new followers. */
    public WorstGroup(
            FairGroups groups,
            Problem problem,
            Limits limits,
            Solvers solvers,
            SearchSettings settings,
            Memory memory) {
        if (!problem.groupsToCover().isEmpty()) {
            throw FairGroups.infinite();
        }
        this.groups = groups;
        this.problem = problem;
        this.solvers = solvers;
        weightedMean = new MeanCost(problem, solvers, settings);
        preference = memory.doubles(problem.leak().length);
        costs = memory.doubles(preference.length);
        floor = solve(solvers.sparse(), problem.candidates(limits::admits), false);
        withoutNewFollowers = solve(solvers.solver(), Sets.EMPTY, true);
        latest = new Evaluated(Sets.EMPTY, withoutNewFollowers);
        earlier = latest;
    }

    private GroupCosts solve(LinearSolver solver, int[] set, boolean guessed) {
        try (Memory memory = solvers.work().memory("the groups' costs")) {
            solvers.product(
                    solver,
                    problem.pair(problem.leaksWith(set, memory), costs, null, guessed),
                    Accuracy.proven(solvers.tolerance()));
        }
        Finite.requireAndClamp(costs);
        return new GroupCosts(
                groups.means(node -> costs[node] + problem.pinnedCost(node)),
                problem.constant() + solvers.work().dot(problem.preference(), costs));
    }

    Evaluated evaluate(int[] set) {
        if (Arrays.equals(set, earlier.followers)) {
            return earlier;
        }
        if (!Arrays.equals(set, latest.followers)) {
            earlier = latest;
            latest = new Evaluated(set, set.length == 0 ? withoutNewFollowers : solve(solvers.solver(), set, true));
        }
        return latest;
    }

    GroupCosts costsOf(int[] set) {
        return evaluate(set).means;
    }

    /** Whether no further candidate could help the group. */
    boolean atFloor(GroupCosts means, int group) {
        return means.byGroup()[group] <= floor.byGroup()[group] * (1 + Margins.OBJECTIVE);
    }

    /** The mean of the groups' costs by these weights, until the next such call. */
    MeanCost weightedBy(double[] weights) {
        groups.weightedPreference(weights, preference);
        weightedMean.setPreference(preference);
        return weightedMean;
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public boolean supermodular() {
        return false;
    }

    @Override
    public double value(int[] set) {
        return costsOf(set).worst();
    }

    @Override
    public @Nullable Pick best(int[] set, Choice choice) {
        BitSet following = Sets.of(set);
        if (problem.candidates(node -> !following.get(node)
                                && choice.remaining().admits(node)
                                && choice.allowed().test(node))
                        .length
                == 0) {
            return null;
        }
        // The limits only tighten during a run, so a group that could not be helped stays so.
        Pick.ForGroup previous =
                choice.previous() == null ? null : choice.previous().forGroup();
        BitSet beyondHelp =
                previous == null ? new BitSet() : (BitSet) previous.beyondHelp().clone();
        GroupCosts before = costsOf(set);
        while (beyondHelp.cardinality() < groups.count()) {
            int group = before.worstAmong(other -> !beyondHelp.get(other));
            Pick pick = atFloor(before, group) ? null : bestFor(group, set, choice);
            if (pick != null) {
                GroupCosts after = costsOf(Sets.with(set, pick.node()));
                return new Pick(
                        pick.node(),
                        Math.max(0, before.worst() - after.worst()),
                        pick.shortfall(),
                        0,
                        new Pick.ForGroup(group, pick.gain(), beyondHelp, after.everyone()));
            }
            if (choice.goal().missedBy(before.byGroup()[group])) {
                break;
            }
            beyondHelp.set(group);
        }
        return null;
    }

    private @Nullable Pick bestFor(int group, int[] set, Choice choice) {
        double[] weights = new double[groups.count()];
        weights[group] = 1;
        return weightedBy(weights)
                .best(set, new Choice(choice.remaining(), choice.goal(), choice.allowed(), choice.perPrice(), 1, null));
    }

    /** The candidates are those of the limits that it was made with. Nothing is known of the curvature. */
    @Override
    public AllCandidates withAll(IntPredicate candidates, double[] firstGains) {
        return new AllCandidates(floor.worst(), 1);
    }

    /** Where the worst-off groups tie, the next ones decide. */
    @Override
    public boolean better(FollowerSet one, FollowerSet other, double margin) {
        boolean tied = Math.abs(one.objective() - other.objective()) <= Margins.EQUAL * other.objective();
        return tied ? costsOf(one.nodes()).fairerThan(costsOf(other.nodes())) : one.objective() < other.objective();
    }

    /**
     * A weighted mean of the groups. It is at most this function on every set, so its lower bounds hold for this one too. It is valid
     * until the next call on this function.
     *
     * @param greedy greedy's picks, near which the two functions should be close
     * @param rounds how many further greedy runs, within {@code limits}, may be spent on bringing them closer
     */
    public MeanCost minorant(Ranking greedy, int rounds, Limits limits) {
        return weightedBy(DualWeights.improved(
                DualWeights.first(greedy, costsOf(greedy.followers())), rounds, this, limits, solvers.work()));
    }

    /** A local search that evens the groups out, in steps of the size of greedy's gains. */
    public Descent descent(Ranking greedy) {
        double unit = DualWeights.usualGain(greedy, groups.count());
        return (start, limits, maxCycles) -> new FairSwap(this, limits, unit, start, solvers.work()).descend(maxCycles);
    }

    /** The ranking by the objective of the whole network. Followers who only fill a minimum may still move others, so each takes a solve. */
    public Ranking forEveryone(Ranking ranking) {
        int[] followers = ranking.followers();
        double[] objectives = new double[followers.length + 1];
        double[] gains = new double[followers.length];
        objectives[0] = withoutNewFollowers.everyone();
        for (int place = 0; place < followers.length; place++) {
            objectives[place + 1] = place < ranking.forGroups().size()
                    ? ranking.forGroups().get(place).everyone()
                    : costsOf(problem.standIns(Arrays.copyOf(followers, place + 1)))
                            .everyone();
            gains[place] = Math.max(0, objectives[place] - objectives[place + 1]);
        }
        return new Ranking(followers, gains, objectives, ranking.shortfall(), List.of());
    }

    /** How far the set reduces the objective of the whole network. */
    public double improvementForEveryone(int[] set) {
        return withoutNewFollowers.everyone() - costsOf(set).everyone();
    }

    private GroupCosts costsOf(Ranking result) {
        return costsOf(problem.standIns(result.followers()));
    }

    /** Names the worst-off group. */
    public Map<String, Object> details(Ranking result) {
        FairGroups.Name name = groups.name(costsOf(result).worstGroup());
        return Map.of("worstGroup", name.value(), "worstGroupProperty", name.property());
    }

    public List<String> warnings(Ranking result, Goal goal) {
        GroupCosts means = costsOf(result);
        boolean stuck = atFloor(means, means.worstGroup())
                || result.forGroups().stream()
                        .anyMatch(pick -> !pick.beyondHelp().isEmpty());
        if (!stuck || goal != Goal.BEST || result.followers().length == 0) {
            return List.of();
        }
        FairGroups.Name name = groups.name(means.worstGroup());
        return List.of(Text.format(
                "The worst-off group, %s = %s, cannot be helped further within the limits, so any other picks went to the next. Check that it has candidates and ties.",
                name.property(), name.value()));
    }

    @Override
    public void close() {
        weightedMean.close();
    }
}
