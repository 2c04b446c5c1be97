package influence.algebra;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * {@code A x = c}, or {@code A' x = c} if transposed.
 *
 * @param rightSide adds c to an array of zeros; a solver may ask more than once
 * @param solution receives x
 * @param guess a vector near x, if one is known
 * @param size a lower bound on x's norm, below which no part of the graph needs digits of its own
 */
public record Equation(
        Consumer<double[]> rightSide, double[] solution, boolean transposed, double @Nullable [] guess, double size) {
    public static Equation of(double[] rightSide, double[] solution, boolean transposed) {
        return new Equation(
                into -> System.arraycopy(rightSide, 0, into, 0, into.length), solution, transposed, null, 0);
    }

    /** For the node's column of P, or its row. The node is not pinned, and {@code entry} is its entry on A's diagonal. */
    public static Equation unit(int node, double entry, double[] solution, boolean row) {
        return new Equation(into -> into[node] = 1, solution, row, null, row ? 1 : 1 / entry);
    }

    /** {@code near} is another array than the solution. */
    public Equation from(double @Nullable [] near) {
        return new Equation(rightSide, solution, transposed, near, size);
    }

    public void loadRightSide() {
        Arrays.fill(solution, 0);
        rightSide.accept(solution);
    }
}
