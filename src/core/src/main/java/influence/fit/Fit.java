package influence.fit;

import influence.graph.Graph;
import influence.graph.GraphBuilder;
import influence.runtime.Memory;
import influence.runtime.Text;
import influence.runtime.Work;

/**
 * The shares that explain the observations best, and the ends of the 95% profile interval of stubbornShare.
 *
 * @param error the root mean squared error
 */
public record Fit(Shares best, Shares low, Shares high, double error, double errorWithoutNetwork, double pValue) {
    private static final double SIGNIFICANT = 0.05;

    /** @param leader the one that goes with {@code stubborn}; NaN unless it was fitted */
    public record Shares(double stubborn, double leader) {
        private static Shares of(Profile.Point point) {
            return new Shares(point.stubbornShare(), Math.rint(1000 * point.leaderShare()) / 1000);
        }

        private String wording() {
            return Text.format(Double.isNaN(leader) ? "%.2f" : "%.2f (with leaderShare %.3f)", stubborn, leader);
        }
    }

    public static Fit of(Graph graph, Observations seen, long seed, Work work) {
        double alone = squaredErrorWithoutTies(graph.nodeCount(), seen, work);
        double pValue = PermutationTest.pValue(graph, seen, seed, work);
        try (Regression regression = new Regression(graph, seen, work)) {
            Profile profile = new Profile(regression, seen, work);
            Profile.Point best = profile.best();
            double designEffect =
                    DesignEffect.of(graph, seen, profile.limit(best.stubbornShare(), best.leaderShare()), work);
            double allowed = profile.allowedAbove(best, designEffect);
            // As both shares approach 1, the leader keeps its effect and only the ties lose theirs.
            Shares high = seen.fitsLeader() && alone <= allowed
                    ? new Shares(1, Double.NaN)
                    : Shares.of(profile.end(allowed, true));
            int count = seen.counted().cardinality();
            return new Fit(
                    Shares.of(best),
                    Shares.of(profile.end(allowed, false)),
                    high,
                    Math.sqrt(best.squaredError() / count),
                    Math.sqrt(alone / count),
                    pValue);
        }
    }

    private static double squaredErrorWithoutTies(int nodes, Observations seen, Work work) {
        try (Memory memory = work.memory("the fit");
                Regression regression = new Regression(new GraphBuilder(nodes, work).build(memory), seen, work)) {
            Profile profile = new Profile(regression, seen, work);
            // Without ties the share matters only together with a given share of the leader.
            return (seen.leaderShares() == null ? profile.at(Profile.TOP / 2) : profile.best()).squaredError();
        }
    }

    /** Both the test and the interval have to say so. */
    public boolean tiesExplain() {
        return pValue <= SIGNIFICANT && high.stubborn < 1 && error < errorWithoutNetwork;
    }

    public String verdict() {
        if (!tiesExplain()) {
            return "These data cannot tell whether the ties matter, so promise nothing of peopleMoved beyond the followers themselves.";
        }
        return low.stubborn == high.stubborn
                ? Text.format(
                        "The ties explain some of the change, so take peopleMoved at stubbornShare %s as an estimate, not as proof of a cause.",
                        best.wording())
                : Text.format(
                        "The ties explain some of the change, so give peopleMoved as the range from stubbornShare %s to %s, and not as proof of a cause.",
                        high.wording(), low.wording());
    }
}
