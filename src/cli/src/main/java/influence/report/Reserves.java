package influence.report;

import influence.config.Keys;
import influence.config.Operation;
import influence.facade.Additions;
import influence.facade.Rules;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The people who would add most to the plan, among those who can take some pick's place within the limits. */
final class Reserves {
    private static final int COUNT = 3;

    /** Tight limits can leave no reserve at all, so the search has to end somewhere. */
    private static final int MAX_TRIED = 2000;

    /** {@code ranks} are those of the picks whom the person can replace. */
    record Reserve(int person, List<Integer> ranks) {}

    private Reserves() {}

    /** There are none under fairTo, where gains are not what the picks were chosen by, or among batched picks, which are too many. */
    static List<Reserve> of(Recommendation ours) {
        if (ours.request.has(Keys.FAIR_TO) || ours.request.batched()) {
            return List.of();
        }
        Additions gains = ours.won()
                .without(Keys.BUDGET, Keys.GROUP, Keys.MAX_PER_GROUP, Keys.MIN_PER_GROUP)
                .with(Keys.K, COUNT)
                .as(Operation.GAINS)
                .gains();
        Rules rules = ours.request.as(Operation.GREEDY).rules();
        return Arrays.stream(gains.people())
                .filter(person -> gains.gain(person) > 0 && rules.offer(person))
                .limit(MAX_TRIED)
                .mapToObj(person -> new Reserve(person, replaceable(ours.picks, person, rules)))
                .filter(reserve -> !reserve.ranks.isEmpty())
                .limit(COUNT)
                .toList();
    }

    private static List<Integer> replaceable(List<Integer> picks, int person, Rules rules) {
        return IntStream.rangeClosed(1, picks.size())
                .filter(rank -> rules.allow(IntStream.range(0, picks.size())
                        .map(place -> place == rank - 1 ? person : picks.get(place))
                        .toArray()))
                .boxed()
                .toList();
    }
}
