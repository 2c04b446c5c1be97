package influence.model;

import influence.runtime.InfluenceException;

/** The last guard against a number that has left the range of a double. */
public final class Finite {
    private Finite() {}

    public static double require(double value) {
        if (!Double.isFinite(value)) {
            throw new InfluenceException("The result is too large for a floating-point number. Narrow the range of the "
                    + "weights, trusts and opinions, or use a discount below 1.");
        }
        return value;
    }

    /** Also sets to 0 what only a solver's error has put below. */
    public static void requireAndClamp(double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = require(values[i]) > 0 ? values[i] : 0;
        }
    }
}
