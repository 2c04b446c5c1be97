package influence.engines;

import influence.model.Finite;

/**
 * A non-negative vector that updates subtract from. Each entry's error is relative to the largest value it has had, so an
 * entry that has fallen far is stale: good for a bound, not for a decision.
 */
final class Tracked {
    /** A generous multiple of the error, relative to an entry's peak. */
    private static final double NOISE = 1e-11;

    final double[] values;
    private final double[] peaks;
    private double limit = 1;

    Tracked(int size) {
        values = new double[size];
        peaks = new double[size];
    }

    /** Declares the values freshly computed; an entry is stale once it falls by more than {@code fall}. */
    void restart(double fall) {
        limit = fall;
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.max(0, Finite.require(values[i]));
            peaks[i] = values[i];
        }
    }

    void set(int i, double value) {
        if (value > peaks[i]) {
            peaks[i] = value;
        }
        values[i] = value > 0 ? value : 0;
    }

    /** Sets an entry that is 0 by definition. */
    void clear(int i) {
        values[i] = 0;
        peaks[i] = 0;
    }

    boolean stale(int i) {
        return peaks[i] > limit * values[i];
    }

    double upper(int i) {
        return stale(i) ? values[i] + NOISE * peaks[i] : values[i];
    }

    double lower(int i) {
        return stale(i) ? values[i] - NOISE * peaks[i] : values[i];
    }
}
