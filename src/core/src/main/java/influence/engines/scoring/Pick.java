package influence.engines.scoring;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The best next follower.
 *
 * @param gain how far it reduces the objective; infinite while the objective is
 * @param shortfall how much more another candidate might gain; 0 unless the work limit ran out
 * @param leastLeft no allowed candidate leaves a lower objective; 0 unless the gain is infinite
 * @param forGroup null except under fairTo
 */
public record Pick(
        int node,
        double gain,
        double shortfall,
        double leastLeft,
        @Nullable ForGroup forGroup) {
    /**
     * What a pick for the worst-off group was made for.
     *
     * @param gain how far it reduces that group's mean cost
     * @param beyondHelp the groups that were worse off, and that no allowed candidate could help
     * @param everyone the objective of the whole network after the pick
     */
    public record ForGroup(int group, double gain, BitSet beyondHelp, double everyone) {}

    public Pick(int node, double gain, double shortfall, double leastLeft) {
        this(node, gain, shortfall, leastLeft, null);
    }
}
