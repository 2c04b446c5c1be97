package influence.selection;

import influence.algebra.routing.Solvers;
import influence.bounds.Bounds;
import influence.bounds.Goal;
import influence.bounds.Ranking;
import influence.bounds.Run;
import influence.runtime.Deadline;
import influence.runtime.Memory;
import influence.selection.fair.WorstGroup;
import influence.selection.greedy.Greedy;
import influence.selection.greedy.PrefixRecorder;
import influence.selection.objective.Descent;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The worst-off group of fairTo. A maximum is not supermodular, so it is bounded through a weighted mean of the groups, which lies below it. */
record FairCriterion(WorstGroup function, Tuning tuning, Solvers solvers) implements Criterion {
    /** The greedy runs that fit the weights: for tight bounds, and on a graph where they take no time. */
    private static final int TIGHT_ROUNDS = 8;

    private static final int SMALL_ROUNDS = 30;

    @Override
    public PrefixRecorder recorder(Bounds known, @Nullable Memory memory) {
        return new PrefixRecorder(null, known, memory);
    }

    @Override
    public Run usual(Run greedy) {
        boolean small = tuning.bounds().small(greedy.problem().graph());
        Bounds lowest = greedy.bounds()
                .with(
                        Bounds.ALL_CANDIDATES,
                        function.withAll(greedy.limits()::admits, new double[0]).objective())
                .withPrice(greedy.limits().fullPrice());
        Run run = byMinorant(greedy.with(lowest), small ? SMALL_ROUNDS : 0, null);
        return small ? run.with(run.bounds().tightened()) : run;
    }

    @Override
    public Run tight(Run run, Deadline deadline) {
        return run.bounds().tight() ? run : byMinorant(run, TIGHT_ROUNDS, deadline);
    }

    /** Adds the bounds of a greedy run on the weighted mean. They are tight if there is a deadline for that. */
    private Run byMinorant(Run run, int rounds, @Nullable Deadline tight) {
        if (run.followers().length == 0 || (run.goal() == Goal.BEST && run.proven() == 1)) {
            return run;
        }
        Criterion mean = new MeanCostCriterion(
                function.minorant(run.greedyStart().ranking(), rounds, run.comparisonSets()), tuning, solvers);
        try (Memory kept = solvers.work().memory("the bounds under fairTo")) {
            Run below = mean.usual(new GreedyMethod(
                            mean, new Greedy(mean.function(), solvers.work()), run.limits(), run.goal(), solvers)
                    .run(null, kept));
            return run.with(
                    run.bounds().withThoseOfMinorant((tight == null ? below : mean.tight(below, tight)).bounds()));
        }
    }

    @Override
    public String whyNotRelaxable() {
        return "fairTo has none";
    }

    @Override
    public Descent descent(Greedy greedy, Ranking picks, Deadline deadline) {
        return function.descent(picks);
    }

    @Override
    public boolean ignoresSomePeople() {
        return true;
    }

    @Override
    public Ranking forEveryone(Ranking ranking) {
        return function.forEveryone(ranking);
    }

    @Override
    public double improvementForEveryone(int[] set, double improvement) {
        return function.improvementForEveryone(set);
    }

    @Override
    public Map<String, Object> details(Ranking result) {
        return function.details(result);
    }

    @Override
    public List<String> warnings(Ranking result, Goal goal) {
        return function.warnings(result, goal);
    }
}
