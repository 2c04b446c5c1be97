package influence.selection.greedy;

import org.jspecify.annotations.Nullable;

/**
 * How to run the swaps.
 *
 * @param start candidates in the order they are revised, or null for the greedy set
 * @param maxCycles for the start and for each restart
 */
public record SwapOptions(int @Nullable [] start, int maxCycles, int restarts, long seed) {
    public static final int DEFAULT_MAX_CYCLES = 100;
    public static final SwapOptions DEFAULT = new SwapOptions(null, DEFAULT_MAX_CYCLES, 0, 0);
}
