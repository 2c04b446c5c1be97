package influence.engines;

/**
 * The best next follower.
 *
 * @param gain what it takes off the objective; infinite while the objective is
 * @param shortfall how much more another candidate might take off; 0 unless the work budget ran out
 */
public record Pick(int node, double gain, double shortfall) {}
