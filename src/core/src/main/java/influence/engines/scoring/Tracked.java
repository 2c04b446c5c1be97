package influence.engines.scoring;

import influence.algebra.Margins;
import influence.runtime.Memory;

/**
 * A non-negative vector with a running error bound for each entry, which grows with every update. Once an entry's error
 * is large compared with its value, the entry is ill-conditioned: it still gives a bound, but must not decide a pick.
 */
public final class Tracked {
    public final double[] values;
    private final double[] errors;
    private final double maxError;

    /** Rounding that is too small to count would only break exact ties. */
    private final double ignored;

    private Tracked(double[] values, double maxError, double ignored, Memory memory) {
        this.values = values;
        this.maxError = maxError;
        this.ignored = ignored;
        errors = memory.doubles(values.length);
    }

    /** Takes the array over, for updates that only round. */
    public static Tracked exact(double[] values, Memory memory) {
        return new Tracked(values, Margins.MAX_UPDATE_ERROR, Margins.MAX_UPDATE_ERROR, memory);
    }

    /** Tracks values under updates with half the digits. */
    public static Tracked approximate(double[] values, Memory memory) {
        return new Tracked(values, Margins.MAX_ERROR_IF_CORRECTED, 0, memory);
    }

    /** Tracks values under updates by iterated vectors with all their digits, whose errors nothing will correct. */
    public static Tracked uncorrected(double[] values, Memory memory) {
        return new Tracked(values, Margins.MAX_UPDATE_ERROR, 0, memory);
    }

    /** {@code error} is that of the change, in addition to rounding. No change brings none. */
    public void add(int i, double change, double error) {
        if (change != 0) {
            double value = values[i] + change;
            errors[i] += Margins.UPDATE * Math.abs(change) + error;
            values[i] = value > 0 ? value : 0;
        }
    }

    /** Sets an entry to a value that owes nothing to the old one. */
    public void set(int i, double value, double error) {
        values[i] = value;
        errors[i] = error;
    }

    public double error(int i) {
        return errors[i];
    }

    public boolean illConditioned(int i) {
        return errors[i] > maxError * values[i];
    }

    private double counted(int i) {
        return errors[i] > ignored * values[i] ? errors[i] : 0;
    }

    public double upper(int i) {
        return values[i] + counted(i);
    }

    double lower(int i) {
        return values[i] - counted(i);
    }
}
