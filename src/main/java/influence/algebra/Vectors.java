package influence.algebra;

/** Arithmetic on plain arrays, for loops too hot to wrap them in EJML's matrices. */
public final class Vectors {
    private Vectors() {}

    public static void addScaled(double[] sum, double factor, double[] vector) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * vector[i];
        }
    }
}
