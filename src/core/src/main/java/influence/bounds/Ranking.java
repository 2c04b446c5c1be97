package influence.bounds;

import influence.algebra.Margins;
import influence.engines.scoring.Pick;
import influence.graph.Sets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Followers in the order in which greedy adds them, each with its gain after those before it.
 *
 * @param objectives the objective before any follower, then after each
 * @param shortfall the most by which a pick may trail the true greedy pick; 0 unless the work budget ran out
 * @param forGroups under fairTo, what each pick was made for; else empty
 */
public record Ranking(
        int[] followers, double[] gains, double[] objectives, double shortfall, List<Pick.ForGroup> forGroups) {

    /** With the objectives that these gains lead through, down to {@code end}. */
    public static Ranking of(int[] followers, double[] gains, double end) {
        return new Ranking(followers, gains, objectivesDownTo(end, gains), 0, List.of());
    }

    public static Ranking of(List<Pick> picks, double[] objectives) {
        return new Ranking(
                picks.stream().mapToInt(Pick::node).toArray(),
                picks.stream().mapToDouble(Pick::gain).toArray(),
                objectives,
                picks.stream().mapToDouble(Pick::shortfall).reduce(0, Math::max),
                picks.stream().map(Pick::forGroup).filter(Objects::nonNull).toList());
    }

    /** The objective before the first of these gains, and then after each. */
    public static double[] objectivesDownTo(double end, double[] gains) {
        double[] objectives = new double[gains.length + 1];
        objectives[gains.length] = end;
        for (int i = gains.length - 1; i >= 0; i--) {
            objectives[i] = objectives[i + 1] + gains[i];
        }
        return objectives;
    }

    public double objective() {
        return objectives[followers.length];
    }

    /** The first finite objective. */
    public double baseline() {
        return Arrays.stream(objectives).filter(Double::isFinite).findFirst().orElse(Double.POSITIVE_INFINITY);
    }

    /** How far the followers reduce the baseline, with the digits of the gains. */
    public double improvement() {
        return Arrays.stream(gains).filter(Double::isFinite).sum();
    }

    public FollowerSet set() {
        return new FollowerSet(followers, objective());
    }

    public boolean sameSet(int[] others) {
        return Sets.of(followers).equals(Sets.of(others));
    }

    /** With a last objective that has more digits. */
    public Ranking withLast(double exact) {
        double[] better = objectives.clone();
        better[followers.length] = exact;
        return new Ranking(followers, gains, better, shortfall, forGroups);
    }

    /** With the gains scaled to lead from the first objective to the last, unless they have more digits than that difference. */
    public Ranking withGainsAddingUp() {
        double scale = scaleTo(objective(), 0);
        return new Ranking(
                followers, Arrays.stream(gains).map(gain -> gain * scale).toArray(), objectives, shortfall, forGroups);
    }

    private double scaleTo(double exact, int from) {
        double decrease = objectives[from] - exact;
        double sum = Arrays.stream(gains, from, gains.length).sum();
        // A difference within the objectives' own error has fewer digits than the gains.
        return Math.abs(decrease - sum) > Margins.OBJECTIVE * objectives[from] ? decrease / sum : 1;
    }

    /** With the estimated gains from this place on scaled, so that they lead to the exact objective. */
    public Ranking endingAt(double exact, int from) {
        if (from == followers.length) {
            return this;
        }
        double scale = scaleTo(exact, from);
        Ranking start = new Ranking(
                Arrays.copyOf(followers, from),
                Arrays.copyOf(gains, from),
                Arrays.copyOf(objectives, from + 1),
                shortfall,
                forGroups);
        return start.then(of(
                Arrays.copyOfRange(followers, from, followers.length),
                Arrays.stream(gains, from, gains.length)
                        .map(gain -> gain * scale)
                        .toArray(),
                exact));
    }

    /** This ranking, followed by one that started from its followers. */
    public Ranking then(Ranking next) {
        return new Ranking(
                Sets.with(followers, next.followers),
                DoubleStream.concat(Arrays.stream(gains), Arrays.stream(next.gains))
                        .toArray(),
                DoubleStream.concat(Arrays.stream(objectives, 0, followers.length), Arrays.stream(next.objectives))
                        .toArray(),
                Math.max(shortfall, next.shortfall),
                Stream.concat(forGroups.stream(), next.forGroups.stream()).toList());
    }
}
