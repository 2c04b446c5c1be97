package influence.algebra;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Arithmetic on plain arrays, for loops too hot to wrap them in EJML's matrices. */
public final class Vectors {
    private Vectors() {}

    public static double[] of(int length, IntToDoubleFunction entry) {
        return IntStream.range(0, length).mapToDouble(entry).toArray();
    }

    /** The vector's entries at these indices. */
    public static double[] at(double[] vector, int[] indices) {
        return of(indices.length, i -> vector[indices[i]]);
    }

    public static double sumAt(double[] vector, int[] indices) {
        return Arrays.stream(indices).mapToDouble(index -> vector[index]).sum();
    }

    /** The largest absolute entry. */
    public static double largest(double[] vector) {
        double largest = 0;
        for (double entry : vector) {
            if (Math.abs(entry) > largest) {
                largest = Math.abs(entry);
            }
        }
        return largest;
    }

    public static void scale(double[] vector, double factor) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] *= factor;
        }
    }

    public static void addScaled(double[] sum, double factor, double[] vector) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * vector[i];
        }
    }

    public static double[] negated(double[] vector) {
        return Arrays.stream(vector).map(entry -> -entry).toArray();
    }
}
