package influence.engines.block;

import influence.algebra.Accuracy;
import influence.algebra.Margins;
import influence.algebra.Vectors;
import influence.algebra.routing.Solvers;
import influence.algebra.sor.SorSolver;
import influence.engines.scoring.Gains;
import influence.engines.scoring.Solution;
import influence.model.Problem;
import influence.runtime.Memory;
import java.util.stream.Stream;

/**
 * x and u at the set from which a block's picks start.
 *
 * @param costError the most by which an entry of x is off
 * @param visitError the same for {@code y = diag(a) u}, but for the rounding of its own digits
 */
record Base(int[] set, Solution solution, double costError, double visitError) {

    static Base of(Problem problem, int[] set, double tolerance, SorSolver solver, Solvers solvers, Memory memory) {
        Solution solution = Solution.of(
                problem, problem.leaksWith(set, memory), solver, Accuracy.proven(tolerance), solvers, memory);
        double share = Math.max(tolerance, solver.rounding()) + solver.rounding();
        return new Base(set, solution, share * Vectors.largest(solution.costs()), tolerance);
    }

    /** An upper bound on a candidate's gain, here and at every larger set. It counts no walk that returns. */
    double bound(int node) {
        // The solution's diagonal is 1 / a, which turns the error of y into that of u.
        double diagonal = solution.diagonal()[node];
        double adjoint = solution.adjoints()[node] * (1 + Margins.SUM) + visitError * diagonal;
        return Gains.of(
                (solution.costs()[node] + costError) * adjoint,
                solution.problem().trust()[node],
                diagonal);
    }

    /** Whether two nodes agree in all but their ties, and their ties give them the same u. */
    boolean alike(int one, int other) {
        Problem problem = solution.problem();
        double[] adjoints = solution.adjoints();
        return Math.abs(adjoints[one] - adjoints[other])
                        <= 2 * (visitError * solution.diagonal()[one] + Margins.SUM * adjoints[one])
                && Stream.of(problem.leak(), problem.trust(), problem.source(), problem.preference())
                        .allMatch(values -> values[one] == values[other]);
    }
}
