package influence.engines.scoring;

import influence.algebra.Accuracy;
import influence.algebra.LinearSolver;
import influence.algebra.inverse.Columns;
import influence.algebra.routing.Solvers;
import influence.model.Finite;
import influence.model.Problem;
import influence.runtime.Memory;
import java.util.Arrays;

/**
 * The result of a fresh solve at one set of followers: the costs {@code x = P c}, the adjoint {@code u = P' b}, the
 * objective {@code b' x}, and what is known of P's diagonal. It does not apply to the objective VARIANCE.
 *
 * @param tolerance at which solves keep the objective's digits
 * @param direct whether nothing was iterated. The diagonal is then exact, and otherwise where it is {@code given}
 * @param diagonal lower bounds on P's
 */
public record Solution(
        Problem problem,
        double[] leak,
        double objective,
        double tolerance,
        boolean direct,
        double[] costs,
        double[] adjoints,
        double[] diagonal,
        boolean[] given) {
    /** Solves afresh. The leaks are kept, not copied. */
    public static Solution of(Problem problem, double[] leak, Solvers solvers, Memory memory) {
        return of(problem, leak, solvers.solver(), Accuracy.estimated(solvers.tolerance()), solvers, memory);
    }

    public static Solution of(
            Problem problem, double[] leak, LinearSolver solver, Accuracy accuracy, Solvers solvers, Memory memory) {
        int n = leak.length;
        double[] costs = memory.doubles(n);
        double[] adjoints = memory.doubles(n);
        Solvers.Product product = solvers.product(solver, problem.pair(leak, costs, adjoints, false), accuracy);
        solvers.work().parallel(2, which -> Finite.requireAndClamp(which == 0 ? costs : adjoints));
        double[] diagonal = memory.doubles(n);
        boolean[] given = memory.flags(n);
        solver.diagonal(leak, diagonal, given);
        for (int holder : problem.holders()) {
            // Every walk comes back until it leaks, and only the holder leaks.
            diagonal[holder] = 1 / leak[holder];
            given[holder] = true;
        }
        Finite.requireAndClamp(diagonal);
        double objective = Finite.require(problem.constant() + product.value());
        return new Solution(
                problem, leak, objective, product.tolerance(), product.error() == 0, costs, adjoints, diagonal, given);
    }

    /** One that outlasts the changes of a state which has taken this over. */
    public Solution copy(Memory memory) {
        double[] leaks = Arrays.equals(leak, problem.leak()) ? problem.leak() : memory.copy(leak);
        return new Solution(
                problem,
                leaks,
                objective,
                tolerance,
                direct,
                memory.copy(costs),
                memory.copy(adjoints),
                memory.copy(diagonal),
                given);
    }

    /** Upper bounds, by node. */
    public double[] gains(Memory memory) {
        return memory.doubles(leak.length, node -> {
            int site = problem.site(node);
            return leak[site] > problem.leak()[site]
                    ? 0
                    : Gains.of(costs[site] * adjoints[site], problem.trust()[node], diagonal[site]);
        });
    }

    public Columns columns(Solvers solvers, Accuracy accuracy) {
        return new Columns(problem.graph(), solvers.solver(leak), leak, accuracy, solvers.work());
    }
}
