package influence.bounds;

import influence.engines.scoring.Solution;
import influence.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of the greedy run with which every selection starts. The arrays must not be modified.
 *
 * @param baseline the first finite objective of the picks by gain
 * @param exact whether the picks are greedy's own, and not batched
 * @param first x and u without new followers; null unless the objective is a mean cost, and finite there
 * @param prefixes some of the sets on the way, the empty one first; none unless the objective is supermodular, and finite there
 * @param route what the solver ran
 */
public record GreedyStart(
        Problem problem,
        Ranking ranking,
        double baseline,
        boolean exact,
        long batches,
        @Nullable Solution first,
        Prefixes prefixes,
        double seconds,
        String route) {}
