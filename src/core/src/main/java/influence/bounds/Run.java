package influence.bounds;

import influence.algebra.routing.Solvers;
import influence.engines.scoring.Solution;
import influence.limits.Limits;
import influence.model.Problem;
import influence.runtime.Memory;
import influence.runtime.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The set that a method found, and what is proven of it so far. It is immutable. A later method starts from an earlier
 * one's run, and keeps its {@link GreedyStart}.
 *
 * @param details how the method fared
 * @param shortfall the most by which one of its picks may trail the best one
 * @param entriesRead the matrix entries that greedy and its usual bounds have read
 */
public record Run(
        GreedyStart greedyStart,
        Ranking ranking,
        Bounds bounds,
        Map<String, Object> details,
        List<String> notes,
        double shortfall,
        long entriesRead) {
    /** An overlap bound subtracts from the baseline, which is of use only up to this many times the best objective. */
    public static final double MAX_BASELINE_RATIO = 10;

    public Problem problem() {
        return greedyStart.problem();
    }

    public Limits limits() {
        return bounds.limits();
    }

    public Goal goal() {
        return bounds.goal();
    }

    public int[] followers() {
        return ranking.followers();
    }

    public double objective() {
        return ranking.objective();
    }

    public double baseline() {
        return greedyStart.baseline();
    }

    public Run with(Bounds better) {
        return with(ranking, better);
    }

    public Run with(Ranking other, Bounds better) {
        return new Run(greedyStart, other, better, details, notes, shortfall, entriesRead);
    }

    public Run costing(long total) {
        return new Run(greedyStart, ranking, bounds, details, notes, shortfall, total);
    }

    /** With a later method's own account. */
    public Run reporting(Map<String, Object> newDetails, List<String> newNotes, double newShortfall) {

        return new Run(
                greedyStart, ranking, bounds, newDetails, Text.joined(notes, newNotes), newShortfall, entriesRead);
    }

    public Run noting(String warning) {
        return reporting(details, List.of(warning), shortfall);
    }

    /** The nodes that an allowed set can hold. */
    public int[] candidates() {
        return problem().candidates(limits()::admits);
    }

    public Certificate certificate() {
        return bounds.certify(baseline(), objective(), bounds.improvement(baseline(), objective(), () -> ranking));
    }

    public double proven() {
        return goal().proven(this);
    }

    /** The sets that it has to be compared with; all, as long as it is no answer. */
    public Limits comparisonSets() {
        return goal().missedBy(objective()) ? limits() : goal().comparisonSets(followers(), limits());
    }

    /** Whether what holds for the {@link #comparisonSets} holds for every allowed set. */
    public boolean comparesWithAll() {
        return comparisonSets() == limits();
    }

    /** How many of the first followers it takes to make the objective finite. */
    public int covering() {
        return problem().groupsToCover().cardinality();
    }

    /** Whether a bound on the joint gains after the {@link #covering} followers can say anything. */
    public boolean overlapsMatter() {
        return followers().length > covering() && baseline() <= MAX_BASELINE_RATIO * objective();
    }

    /** The numbers after this many of the first followers. Adding those to a set can only lower its objective. */
    public Solution after(int count, Solvers solvers, Memory memory) {
        Solution first = greedyStart.first();
        if (count == 0 && first != null) {
            return first;
        }
        double[] leak = problem().leaksWith(Arrays.copyOf(followers(), count), memory);
        return Solution.of(problem(), leak, solvers, memory);
    }
}
