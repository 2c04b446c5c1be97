package influence.selection.greedy;

/**
 * The tuning of batches.
 *
 * @param followersPerPick a batch adds one follower for this many so far
 * @param leastShare even the first batches take this share of the picks that are to come
 * @param firstExact where that is fewer than {@code leastFirst}, this many picks are exact: in so small a set, each one counts
 * @param leastDelivered a batch that delivers less than this share of its estimate took the same audience twice
 * @param mostRegret the share of its gain that exchanges may promise to a set which passes its check
 * @param mostOverprice the same for a target, as a share of the price
 * @param repairReads the matrix entries that exchanges may read, if the batches took fewer
 * @param largeGraph from this many relationships on, a short list may start with batches too
 */
public record BatchSettings(
        int followersPerPick,
        double leastShare,
        int leastFirst,
        int firstExact,
        double leastDelivered,
        double mostRegret,
        double mostOverprice,
        double repairReads,
        int largeGraph) {
    public static final BatchSettings DEFAULT = new BatchSettings(4, 0.02, 4, 20, 0.6, 0.01, 0.02, 1e10, 300_000);
}
