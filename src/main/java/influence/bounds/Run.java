package influence.bounds;

import influence.algebra.routing.Solving;
import influence.engines.scoring.Solution;
import influence.limits.Limits;
import influence.model.Problem;
import influence.runtime.Memory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a method found, and what is proven of it so far. A later method starts from an earlier one's run, and keeps its opening.
 *
 * @param everyone the same followers by everyone's objective, where the ranking's is that of the worst-off group
 * @param details how the method fared
 * @param shortfall the most by which one of its picks may trail the best one
 */
public record Run(
        Opening opening,
        Ranking ranking,
        Ranking everyone,
        Bounds bounds,
        Map<String, Object> details,
        List<String> notes,
        double shortfall) {
    /** An overlap bound subtracts from the baseline, which is of use only up to this many times the best objective. */
    private static final double MOST_FALL = 10;

    /**
     * What the greedy run leaves, with which every selection starts. The arrays must not be modified.
     *
     * @param baseline the first finite objective of the picks by gain
     * @param exact whether the picks are greedy's own, and not batched
     * @param first the numbers without new followers; null where their objective is infinite, or VARIANCE
     * @param prefixes some of the sets on the way, the empty one first; none where its objective is infinite
     * @param visits the matrix entries that it and its usual bounds read
     * @param route what the solver ran
     * @param notes warnings that hold for every later method too
     */
    public record Opening(
            Problem problem,
            double baseline,
            boolean exact,
            @Nullable Solution first,
            Prefixes prefixes,
            long visits,
            double seconds,
            String route,
            List<String> notes) {}

    public Run(
            Opening opening,
            Ranking ranking,
            Bounds bounds,
            Map<String, Object> details,
            List<String> notes,
            double shortfall) {
        this(opening, ranking, ranking, bounds, details, notes, shortfall);
    }

    public Problem problem() {
        return opening.problem;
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
        return opening.baseline;
    }

    public Run with(Bounds better) {
        return new Run(opening, ranking, everyone, better, details, notes, shortfall);
    }

    public Run costing(long visits) {
        Opening old = opening;
        Opening now = new Opening(
                old.problem,
                old.baseline,
                old.exact,
                old.first,
                old.prefixes,
                visits,
                old.seconds,
                old.route,
                old.notes);
        return new Run(now, ranking, everyone, bounds, details, notes, shortfall);
    }

    /** With a later method's own account. */
    public Run reporting(Map<String, Object> newDetails, List<String> newNotes, double newShortfall) {
        List<String> all = Stream.concat(notes.stream(), newNotes.stream()).toList();
        return new Run(opening, ranking, everyone, bounds, newDetails, all, newShortfall);
    }

    public Run noting(String warning) {
        return reporting(details, List.of(warning), shortfall);
    }

    /** The nodes that an allowed set can hold. */
    public int[] candidates() {
        return problem().candidates(limits()::admits);
    }

    public Certificate certificate() {
        return bounds.certify(
                baseline(), objective(), bounds.slight(baseline()) ? ranking.improvement() : baseline() - objective());
    }

    public double proven() {
        return goal().proven(this);
    }

    /** The sets that it has to be compared with; all, as long as it is no answer. */
    public Limits rivals() {
        return goal().missedBy(objective()) ? limits() : goal().rivalsOf(followers(), limits());
    }

    /** Whether what holds for the {@link #rivals} holds for every allowed set. */
    public boolean rivalsAll() {
        return rivals() == limits();
    }

    /** How many of the first followers it takes to make the objective finite. */
    public int covering() {
        return problem().groupsToCover().cardinality();
    }

    /** Whether a bound on the joint gains after the {@link #covering} followers can say anything. */
    public boolean overlapsMatter() {
        return !problem().variance() && followers().length > covering() && baseline() <= MOST_FALL * objective();
    }

    /** The numbers after this many of the first followers. Adding those to a set can only lower its objective. */
    public Solution after(int count, Solving solving, Memory memory) {
        if (count == 0 && opening.first != null) {
            return opening.first;
        }
        double[] leak = problem().leaksWith(Arrays.copyOf(followers(), count), memory);
        return Solution.of(problem(), leak, solving, memory);
    }
}
