package influence.facade;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Where everyone ends up under the given followers.
 *
 * @param costs each person's part of the objective
 * @param perUnit the effect of lowering the objective by 1
 */
public record Opinions(
        BitSet followers, IntToDoubleFunction opinions, double[] costs, Effect perUnit, List<String> warnings) {}
