package influence.bounds.relaxation;

import influence.runtime.InfluenceException;
import influence.runtime.Memory;
import java.util.Arrays;

/** The paper's two ways to solve a relaxation. */
public enum RelaxationSolver {
    /** Two sparse solves an iteration, for any size. */
    GRADIENT,
    /** A dense Hessian an iteration, and few iterations. */
    INTERIOR_POINT;

    /** Each iteration decomposes a dense matrix, which takes seconds here. */
    public static final int MAX_INTERIOR_POINT_NODES = 4_000;

    /** The heap that it takes in addition to the relaxation's. */
    public long bytes(long candidates) {
        return this == GRADIENT ? 0 : InteriorPoint.bytes(candidates);
    }

    public void requireFits(long nodes) {
        if (this == INTERIOR_POINT && nodes > MAX_INTERIOR_POINT_NODES) {
            throw new InfluenceException(
                    "solver: 'INTERIOR_POINT' is limited to %,d people, and this network has %,d. Use solver: 'GRADIENT', "
                            + "which gives the same result.",
                    MAX_INTERIOR_POINT_NODES, nodes);
        }
    }

    /** {@code start} is a feasible guess, which may leave f infinite. */
    public RelaxationRun solve(RelaxationRun search, double[] start) {
        // Without candidates, or with a budget of 0, there is no interior.
        if (this == GRADIENT || Arrays.stream(search.uniform(1)).noneMatch(fraction -> fraction > 0)) {
            new ProjectedGradient(search).run(start);
        } else {
            try (Memory memory = search.function.work().memory("the Hessian (solver: 'GRADIENT' needs none)")) {
                new InteriorPoint(search).run(memory);
            }
        }
        return search;
    }
}
