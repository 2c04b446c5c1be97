package influence.model;

import influence.algebra.Margins;
import influence.algebra.Vectors;
import influence.runtime.InfluenceException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The groups of fairTo. Each has a mean cost, weighted by preference, and the highest of those is the objective. */
public final class FairGroups {
    public static final int MAX_COUNT = 1000;
    public static final int NONE = -1;

    private final List<int[]> partitions;
    private final List<Name> names;
    private final double[] preference;
    private final double[] totals;

    /** The nodes with this value of this property. */
    public record Name(String property, Object value) {}

    /** Each partition gives each node's group, or {@link #NONE}. Every group has some preference. */
    public FairGroups(List<int[]> partitions, List<Name> names, double[] preference) {
        this.partitions = partitions;
        this.names = names;
        this.preference = preference;
        totals = sums(node -> 1);
    }

    private double[] sums(IntToDoubleFunction values) {
        double[] sums = new double[names.size()];
        for (int[] groupOf : partitions) {
            for (int node = 0; node < groupOf.length; node++) {
                if (groupOf[node] != NONE) {
                    sums[groupOf[node]] += preference[node] * values.applyAsDouble(node);
                }
            }
        }
        return sums;
    }

    public int count() {
        return names.size();
    }

    public Name name(int group) {
        return names.get(group);
    }

    /** Each group's mean of these values by node. */
    public double[] means(IntToDoubleFunction values) {
        double[] means = sums(values);
        Arrays.setAll(means, group -> means[group] / totals[group]);
        return means;
    }

    /** The group with the highest mean; of equal ones, the first. */
    public Name highest(IntToDoubleFunction values) {
        double[] means = means(values);
        double highest = Vectors.largest(means);
        return name(IntStream.range(0, means.length)
                .filter(group -> means[group] >= highest * (1 - Margins.EQUAL))
                .findFirst()
                .orElse(0));
    }

    public double highestMean(IntToDoubleFunction values) {
        return Vectors.largest(means(values));
    }

    /** Fills in the preference under which the objective is the mean of the groups' costs by these weights. */
    public void weightedPreference(double[] weights, double[] into) {
        double total = Arrays.stream(weights).sum();
        double[] factors = Vectors.of(weights.length, group -> weights[group] / total / totals[group]);
        Arrays.fill(into, 0);
        for (int[] groupOf : partitions) {
            for (int node = 0; node < groupOf.length; node++) {
                into[node] += groupOf[node] == NONE ? 0 : factors[groupOf[node]] * preference[node];
            }
        }
    }

    public static InfluenceException infinite() {
        return new InfluenceException(
                "fairTo needs a finite objective without followers, but a closed group (people who listen to nobody outside their "
                        + "group) would never come round. Add some stubbornShare, or a discount below 1.");
    }
}
