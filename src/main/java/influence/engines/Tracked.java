package influence.engines;

import influence.algebra.Margins;
import influence.algebra.Vectors;
import influence.model.Finite;
import java.util.Arrays;

/**
 * A non-negative vector that updates change, with a bound on the error that they leave in each entry. An entry whose error
 * has grown large beside its value is stale: good for a bound, not for a decision.
 */
final class Tracked {

    final double[] values;
    private final double[] errors;
    private boolean direct;
    private double largest;

    Tracked(int size) {
        values = new double[size];
        errors = new double[size];
    }

    /** Declares the values freshly computed. */
    void restart(boolean fromDirectSolver) {
        direct = fromDirectSolver;
        Arrays.fill(errors, 0);
        for (int i = 0; i < values.length; i++) {
            values[i] = Finite.require(values[i]) > 0 ? values[i] : 0;
        }
        largest = Vectors.largest(values);
    }

    /** {@code error} is that of the change, beside rounding. No change brings none. */
    void add(int i, double change, double error) {
        if (change != 0) {
            double value = values[i] + change;
            errors[i] += Margins.UPDATE * Math.abs(change) + error;
            values[i] = value > 0 ? value : 0;
        }
    }

    /** Sets an entry to a value that owes nothing to the old one. */
    void set(int i, double value, double error) {
        values[i] = value;
        errors[i] = error;
    }

    /** Raises an entry that is a lower bound. */
    void raise(int i, double floor) {
        values[i] = floor > values[i] ? floor : values[i];
    }

    /** Sets an entry that is 0 by definition. */
    void clear(int i) {
        set(i, 0, 0);
    }

    double errorOf(int i) {
        return errors[i];
    }

    /** Whether the true entry is within the errors claimed for the updates, and for a fresh solve to this tolerance. */
    boolean covers(int i, double truth, double tolerance) {
        return Math.abs(truth - values[i]) <= errors[i] + Margins.ESTIMATE * tolerance * largest;
    }

    boolean untouched(int i) {
        return errors[i] == 0;
    }

    boolean stale(int i) {
        return errors[i] > (direct ? Margins.STALE : Margins.STALE_IF_ROUGH) * values[i];
    }

    /** Rounding that is too small to count would only break exact ties. */
    private double error(int i) {
        return direct && !stale(i) ? 0 : errors[i];
    }

    double upper(int i) {
        return values[i] + error(i);
    }

    double lower(int i) {
        return values[i] - error(i);
    }
}
