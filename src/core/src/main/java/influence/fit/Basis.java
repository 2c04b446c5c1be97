package influence.fit;

import influence.algebra.Vectors;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** An orthonormal basis of some columns of a regression, by Gram-Schmidt. Its vectors are 0 outside the counted nodes. */
final class Basis {
    /** A column that keeps less than this share of its square, once the others are projected out, adds nothing of its own. */
    static final double INDEPENDENT = 1e-10;

    private final int nodes;
    private final BitSet counted;
    private final Memory memory;
    private final Work work;
    private final List<double[]> vectors = new ArrayList<>();

    Basis(Observations seen, Memory memory, Work work) {
        nodes = seen.after().length;
        counted = seen.counted();
        this.memory = memory;
        this.work = work;
    }

    List<double[]> vectors() {
        return vectors;
    }

    void extend(IntToDoubleFunction column) {
        double[] vector = residual(column);
        double length = Math.sqrt(work.dot(vector, vector));
        if (length > 0) {
            Vectors.scale(vector, 1 / length);
            vectors.add(vector);
        }
    }

    /** The part of the column that the basis does not explain. */
    double[] residual(IntToDoubleFunction column) {
        double[] rest = memory.doubles(nodes, column);
        reduceToResidual(rest);
        return rest;
    }

    void reduceToResidual(double[] column) {
        Arrays.setAll(column, node -> counted.get(node) ? column[node] : 0);
        double square = work.dot(column, column);
        vectors.forEach(vector -> Vectors.addScaled(column, -work.dot(vector, column), vector));
        if (work.dot(column, column) <= INDEPENDENT * square) {
            Arrays.fill(column, 0);
        }
    }
}
