package influence.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A number for each node, without an array when it is the same for all. */
public final class NodeValues {
    public static final NodeValues ZERO = constant(0);

    private final double constant;
    private final double @Nullable [] values;

    private NodeValues(double constant, double @Nullable [] values) {
        this.constant = constant;
        this.values = values;
    }

    public static NodeValues constant(double value) {
        return new NodeValues(value, null);
    }

    /** The array is kept, not copied. */
    public static NodeValues of(double[] values) {
        return new NodeValues(0, values);
    }

    public double get(int node) {
        return values == null ? constant : values[node];
    }

    public boolean allZero() {
        return values == null ? constant == 0 : Arrays.stream(values).allMatch(value -> value == 0);
    }
}
