package influence.report;

import influence.client.Request;
import influence.config.Choices;
import influence.config.Keys;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/**
 * How the list changes when a further tenth of the answers is dropped. Those who gave them are treated like the others who did not answer. In an
 * undirected network, which has no respondents, a tenth of the ties is dropped.
 *
 * @param stays for each pick, the share of the trials in which it is picked again
 * @param kept the new lists' mean effect on the whole network, as a share of the list's own
 */
record Stability(Map<String, Double> stays, double kept, boolean byTies) {
    static final int TRIALS = 20;
    private static final double DROPPED = 0.1;

    /** Null if a trial leaves a network that the procedure refuses. */
    static @Nullable Stability of(Recommendation ours) {
        Request request = ours.sameLimits();
        Choices.Orientation orientation = request.checked().get(Keys.ORIENTATION);
        Map<String, Double> stays = new HashMap<>();
        ToDoubleFunction<List<String>> effectOf = Recommendation.effects(request);
        double effects = 0;
        try {
            for (int trial = 0; trial < TRIALS; trial++) {
                List<String> picks = pickedWithout(request, ours.network, orientation, new Random(trial));
                picks.forEach(pick -> stays.merge(pick, 1.0 / TRIALS, Double::sum));
                effects += effectOf.applyAsDouble(picks);
            }
        } catch (QueryExecutionException e) {
            Selected.requireRefusal(e);
            return null;
        }
        return new Stability(stays, effects / TRIALS / ours.effect, orientation == Choices.Orientation.UNDIRECTED);
    }

    /** The ties are deleted in a transaction that is never committed. */
    private static List<String> pickedWithout(
            Request request, Network network, Choices.Orientation orientation, Random random) {
        try (Transaction tx = request.network().database().beginTx()) {
            if (orientation == Choices.Orientation.UNDIRECTED) {
                aTenthOf(tx.getAllRelationships().stream(), random).forEach(Relationship::delete);
                return Selected.best(request, tx).people();
            }
            List<String> silenced =
                    aTenthOf(network.people().stream().filter(person -> !network.namesNobody(person)), random);
            Direction answers = orientation == Choices.Orientation.NATURAL ? Direction.OUTGOING : Direction.INCOMING;
            silenced.forEach(person -> tx.getNodeByElementId(person).getRelationships(answers).stream()
                    .toList()
                    .forEach(Relationship::delete));
            return Selected.best(
                            request.has(Keys.NON_RESPONDENTS) ? request.plus(Keys.NON_RESPONDENTS, silenced) : request,
                            tx)
                    .people();
        }
    }

    private static <T> List<T> aTenthOf(Stream<T> all, Random random) {
        List<T> shuffled = all.collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(shuffled, random);
        return shuffled.subList(0, (int) Math.ceil(DROPPED * shuffled.size()));
    }
}
