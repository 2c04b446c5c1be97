package influence.bounds;

import influence.algebra.Vectors;
import influence.graph.Top;
import influence.limits.Limits;
import influence.runtime.Memory;
import java.util.List;
import java.util.stream.Stream;

/**
 * An even sample of greedy's prefixes, the sets of its first 0, 1, 2, ... picks, with upper bounds on the gains at
 * each. {@link Marginal} averages their bounds. The arrays must not be modified.
 *
 * @param firstGains by node, without new followers
 * @param listed the candidates whose later gains are kept. The others count with their first gain
 */
public record Prefixes(double[] firstGains, int[] listed, List<Prefix> sets) {
    public static final Prefixes NONE = new Prefixes(new double[0], new int[0], List.of());

    /** Every round of {@link Marginal#weightedMean} reads all that is kept. */
    public static final int LISTED = 4096;

    /** Beyond this many sets, every second is dropped. */
    public static final int MAX_SETS = 32;

    /** {@code gains} are indexed like {@link #listed}. */
    record Prefix(int place, double objective, double[] gains) {}

    public static Prefixes startingAt(double[] firstGains, Limits limits, Memory memory) {
        int[] listed = Top.of(limits.efficiencies(firstGains, node -> node), LISTED, 0, limits::admits);
        memory.announceVectors(MAX_SETS + 4, listed.length);
        return new Prefixes(memory.copy(firstGains), listed, List.of());
    }

    /** With the set that the run passed in this place, from 0, if that is one of an even sample. */
    public Prefixes with(int place, double objective, double[] gains) {
        int stride = Math.max(1, 2 * Integer.highestOneBit(place / MAX_SETS));
        if (place % stride != 0) {
            return this;
        }
        Prefix latest = new Prefix(place, objective, Vectors.at(gains, listed));
        return new Prefixes(
                firstGains,
                listed,
                Stream.concat(sets.stream().filter(set -> set.place % stride == 0), Stream.of(latest))
                        .toList());
    }
}
