package influence.fit;

import influence.graph.Graph;
import influence.graph.GraphBuilder;
import influence.graph.Sets;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Generated opinions of 300 people in 15 classes, who each name three to six others, mostly in their own class. */
final class School {
    private static final int PEOPLE = 300;
    private static final int CLASS = 20;

    private final SplittableRandom random;
    private final int[][] named = new int[PEOPLE][];
    private final BitSet followers = new BitSet();

    School(long seed) {
        random = new SplittableRandom(seed);
        Arrays.setAll(
                named,
                person -> IntStream.generate(() -> random.nextInt(10) == 0
                                ? random.nextInt(PEOPLE)
                                : person / CLASS * CLASS + random.nextInt(CLASS))
                        .filter(other -> other != person)
                        .distinct()
                        .limit(3 + random.nextInt(4))
                        .toArray());
    }

    /** Each makes the earlier and the later opinions, at its true share. */
    enum Scenario {
        INDEPENDENT_NOISE(0.4),
        OPINIONS_MOVE_BETWEEN_SURVEYS(0.3),
        CAMPAIGN_AT_HALF(0.5),
        CAMPAIGN_AT_A_FIFTH(0.2),
        FEW_SAY_YES(0.4);

        final double share;

        Scenario(double share) {
            this.share = share;
        }
    }

    Observations observe(Scenario scenario) {
        double share = scenario.share;
        double[] first = each(person -> 0.15 * random.nextGaussian());
        return switch (scenario) {
            case INDEPENDENT_NOISE -> {
                double[] limit = limit(first, share);
                yield observations(first, each(person -> limit[person] + 0.05 * random.nextGaussian()));
            }
            case OPINIONS_MOVE_BETWEEN_SURVEYS ->
                observations(
                        first,
                        limit(
                                each(person -> 0.7 * first[person] + 0.15 * Math.sqrt(0.51) * random.nextGaussian()),
                                share));
            case CAMPAIGN_AT_HALF, CAMPAIGN_AT_A_FIFTH -> {
                drawFollowers();
                yield observations(null, limit(each(person -> 0.3 + first[person]), share));
            }
            case FEW_SAY_YES -> {
                double[] yes = each(person -> random.nextDouble() < 0.05 ? 1 : 0);
                double[] chance = limit(yes, share);
                yield observations(yes, each(person -> random.nextDouble() < chance[person] ? 1 : 0));
            }
        };
    }

    /** Random followers are moved, and pass nothing on. The classes' levels make up this share of the variance, also in the earlier survey. */
    Observations campaignWithoutInfluence(double betweenClasses, boolean withBefore) {
        drawFollowers();
        double[] levels = each(group -> Math.sqrt(betweenClasses) * random.nextGaussian());
        IntToDoubleFunction answer =
                person -> 0.3 + 0.1 * (levels[person / CLASS] + Math.sqrt(1 - betweenClasses) * random.nextGaussian());
        return observations(
                withBefore ? each(answer) : null,
                each(person -> answer.applyAsDouble(person) + (followers.get(person) ? 0.2 : 0)));
    }

    private void drawFollowers() {
        followers.or(Sets.of(Sets.sample(IntStream.range(0, PEOPLE).toArray(), PEOPLE / 10, random)));
    }

    private static double[] each(IntToDoubleFunction value) {
        return IntStream.range(0, PEOPLE).mapToDouble(value).toArray();
    }

    /** By the update rule, with a leader who says 1 and has the share 0.5. */
    private double[] limit(double[] first, double share) {
        double own = share / (1 - share);
        double[] opinions = first.clone();
        for (int round = 0; round < 100; round++) {
            for (int person = 0; person < PEOPLE; person++) {
                double heard = 0;
                for (int other : named[person]) {
                    heard += opinions[other] / named[person].length;
                }
                double leader = followers.get(person) ? 1 : 0;
                opinions[person] = (heard + own * first[person] + leader) / (1 + own + leader);
            }
        }
        return opinions;
    }

    private Observations observations(double[] before, double[] after) {
        double mean = before == null ? 0 : Arrays.stream(before).average().orElseThrow();
        return new Observations(
                before == null ? null : each(person -> before[person] - mean),
                after,
                Sets.of(IntStream.range(0, PEOPLE).toArray()),
                followers,
                1,
                null,
                true);
    }

    Graph graph(Work work) {
        GraphBuilder builder = new GraphBuilder(PEOPLE, work);
        IntStream.range(0, PEOPLE)
                .forEach(person -> Arrays.stream(named[person]).forEach(other -> builder.add(person, other, 1)));
        return builder.build();
    }
}
