package influence.algebra.matrix;

import influence.algebra.Accuracy;
import influence.algebra.Equation;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Solves with the block of A that belongs to one strongly connected component. */
public interface ComponentSolver extends AutoCloseable {
    /** {@code leak} gives a node's own leak plus its weight on other components. */
    void setLeaks(IntToDoubleFunction leak);

    /**
     * Replaces each equation's right side, which its solution array holds, by the solution, on the component's nodes. The
     * equations are at most {@link Block#LANES}, and all transposed or all not. Two threads may solve at once.
     */
    void solve(List<Equation> equations, Accuracy accuracy, Workspace workspace);

    String method();

    @Override
    void close();
}
