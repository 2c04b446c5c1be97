package influence.projection;

import influence.config.Config;
import influence.config.Key;
import influence.config.Keys;
import influence.config.NodeValue;
import influence.config.OpinionScale;
import influence.config.Voice;
import influence.fit.Observations;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the configuration of a fit into what is known of a projection's people. */
public final class ObservationReader {
    /** Listening only narrows the opinions, and noise hardly widens them this many times. */
    private static final double OTHER_SCALE = 2;

    private final Config config;
    private final NodeReader reader;

    public ObservationReader(Projection projection, Config config, Work work) {
        this.config = config;
        reader = new NodeReader(projection, work);
    }

    public Observations read() {
        BitSet counted = reader.everyone();
        int nodes = counted.cardinality();
        double[] after = observed(Keys.AFTER, counted);

        double[] before = null;
        if (config.has(Keys.BEFORE)) {
            BitSet known = reader.everyone();
            double[] given = observed(Keys.BEFORE, known);

            before = centred(given, known);
            counted.and(known);
        }
        requireEnough(after, counted, nodes);
        BitSet followers = config.has(Keys.FOLLOWERS) ? reader.whole(config.get(Keys.FOLLOWERS)) : new BitSet();
        requireSomeCause(before != null, followers);
        if (!followers.isEmpty()) {
            OpinionScale.requireLeaderOpinion(
                    config, Keys.AFTER, counted.stream().mapToDouble(node -> after[node]));
        }
        if (before != null) {
            compareScales(
                    before,
                    after,
                    counted.stream().filter(node -> !followers.get(node)).toArray());
        }
        return new Observations(
                before,
                after,
                counted,
                followers,
                config.get(Keys.LEADER_OPINION),
                config.has(Keys.LEADER_SHARE) && !followers.isEmpty()
                        ? reader.orZero(config.get(Keys.LEADER_SHARE), followers)
                        : null,
                Voice.anchorsNonListeners(config));
    }

    public List<String> warnings() {
        return reader.warnings();
    }

    /** Takes the nodes without a value out of {@code known}. A list of bare nodes gives the others 0. */
    private double[] observed(Key<NodeValue> key, BitSet known) {
        NodeValue given = config.get(key);
        if (given.isConstant()) {
            throw reader.terms()
                    .refusal(
                            "%s is the same for everyone, %s, so there is nothing to fit. Name the <property> that holds each person's opinion.",
                            key.name(), given.constant());
        }
        NodeReader.Stored stored = reader.numbers(given, known, "unknown");
        OpinionScale.requireNoCodes(config, given, stored::knownValues);
        if (!given.listsOnlyNodes()) {
            known.andNot(stored.missing());
        }
        return stored.values();
    }

    private static DoubleSummaryStatistics rangeOf(double[] values, BitSet nodes) {
        return nodes.stream().mapToDouble(node -> values[node]).summaryStatistics();
    }

    /** Null if the known values are all the same. */
    private static double @Nullable [] centred(double[] values, BitSet known) {
        DoubleSummaryStatistics range = rangeOf(values, known);
        Arrays.setAll(values, node -> known.get(node) ? values[node] - range.getAverage() : 0);
        return range.getMin() < range.getMax() ? values : null;
    }

    private void requireEnough(double[] after, BitSet counted, int nodes) {
        String keys = config.has(Keys.BEFORE) ? "both before and after" : "after";
        if (counted.cardinality() < Observations.MIN_COUNTED) {
            throw new InfluenceException(
                    "Too few observations: %s known for %s, and a fit needs %d. Observe more people, or check what those keys name.",
                    keys + (config.has(Keys.BEFORE) ? " are" : " is"),
                    reader.terms().count(counted.cardinality()),
                    Observations.MIN_COUNTED);
        }
        DoubleSummaryStatistics range = rangeOf(after, counted);
        if (range.getMin() == range.getMax()) {
            throw new InfluenceException(
                    "after is the same, %s, for all %s that count, so there is nothing to fit. A missing value is unknown: if it means 0 or false, give defaultValue: 0.",
                    range.getMin(), reader.terms().count(counted.cardinality()));
        }
        if (2 * counted.cardinality() < nodes) {
            reader.warn(reader.terms()
                    .format(
                            "Only %,d of %,d <nodes> have %s, and the fit is about those. If a missing value means 0 or false, give defaultValue: 0.",
                            counted.cardinality(), nodes, keys));
        }
    }

    private void requireSomeCause(boolean beforeDiffers, BitSet followers) {
        if (!beforeDiffers && followers.isEmpty()) {
            throw new InfluenceException(
                    "There is nothing that the ties could pass on: %s. Give a before that differs between people, or the followers who were approached.",
                    config.has(Keys.BEFORE) ? "before is the same for everyone" : "followers is empty");
        }
        if (config.has(Keys.FOLLOWERS) && followers.isEmpty()) {
            reader.warn("followers is empty, so the fit has no campaign.");
        }
    }

    private void compareScales(double[] before, double[] after, int[] nodes) {
        double ratio = spread(after, nodes) / spread(before, nodes);
        if (ratio >= OTHER_SCALE && Double.isFinite(ratio)) {
            reader.warn(Text.format(
                    "after varies %.1f times as much as before, which listening cannot explain. If the two surveys have different scales, the share is wrong: put them on one.",
                    ratio));
        }
    }

    private static double spread(double[] values, int[] nodes) {
        double mean =
                Arrays.stream(nodes).mapToDouble(node -> values[node]).average().orElse(0);
        return Math.sqrt(Arrays.stream(nodes)
                .mapToDouble(node -> Math.pow(values[node] - mean, 2))
                .sum());
    }
}
