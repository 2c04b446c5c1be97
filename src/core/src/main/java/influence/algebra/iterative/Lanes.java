package influence.algebra.iterative;

import influence.algebra.Equation;
import influence.algebra.Vectors;
import influence.algebra.matrix.Block;
import influence.algebra.matrix.ComponentMatrix;
import java.util.List;

/**
 * Copies the right sides, guesses and solutions of several equations between their own arrays, which are indexed by
 * node, and the lanes of one component's {@link Block}.
 */
final class Lanes {
    private final ComponentMatrix matrix;
    private final double[][] vectors;
    private final List<Equation> equations;
    /** Each right side is divided by this, so that no square of an entry leaves the range of a double. */
    private final double[] units;

    Lanes(ComponentMatrix matrix, List<Equation> equations) {
        this.matrix = matrix;
        this.equations = equations;
        vectors = equations.stream().map(Equation::solution).toArray(double[][]::new);
        units = new double[vectors.length];
        int[] members = matrix.part().members();
        for (int lane = 0; lane < vectors.length; lane++) {
            double largest = 0;
            for (int member = 0; member < members.length; member++) {
                double entry = vectors[lane][members[member]];
                if (entry != 0) {
                    largest = Math.max(largest, Math.abs(entry) * matrix.reciprocal[member]);
                }
            }
            units[lane] = largest < Double.MIN_NORMAL ? 1 : Math.scalb(1.0, Math.getExponent(largest));
        }
    }

    int width() {
        return Block.lanesFor(vectors.length);
    }

    double[] leastSizes() {
        double[] sizes = Vectors.of(
                width(), lane -> lane < vectors.length ? equations.get(lane).size() / units[lane] : 0);
        return sizes;
    }

    /** {@code block = c - block}. */
    void subtractFromRightSides(Block block) {
        int[] members = matrix.part().members();
        for (int member = 0; member < members.length; member++) {
            for (int lane = 0; lane < vectors.length; lane++) {
                block.set(member, lane, vectors[lane][members[member]] / units[lane] - block.get(member, lane));
            }
        }
    }

    /** Sets the block to the guesses, and to 0 where there is none. Returns whether there is any. */
    boolean loadGuesses(Block block) {
        block.fill(0);
        boolean any = false;
        for (int lane = 0; lane < vectors.length; lane++) {
            double[] guess = equations.get(lane).guess();
            for (int member = 0; guess != null && member < matrix.size(); member++) {
                block.set(
                        member,
                        lane,
                        matrix.diagonal[member] == 0 ? 0 : guess[matrix.part().members()[member]] / units[lane]);
            }
            any |= guess != null;
        }
        return any;
    }

    void storeSolutions(Block block) {
        int[] members = matrix.part().members();
        for (int member = 0; member < members.length; member++) {
            for (int lane = 0; lane < vectors.length; lane++) {
                vectors[lane][members[member]] = block.get(member, lane) * units[lane];
            }
        }
    }
}
