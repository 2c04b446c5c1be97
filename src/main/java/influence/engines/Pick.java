package influence.engines;

/**
 * The best next follower.
 *
 * @param gain what it takes off the objective; infinite while the objective is
 * @param shortfall how much more another candidate might take off; 0 unless the work budget ran out
 */
public record Pick(int node, double gain, double shortfall) {
    /** Candidates tie if they differ by at most this share of the gain and of the objective that remains. */
    public static final double TIE = 1e-9;
}
