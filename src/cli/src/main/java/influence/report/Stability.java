package influence.report;

import influence.config.Choices;
import influence.config.Keys;
import influence.graph.Sets;
import influence.plan.Request;
import influence.projection.source.EdgeList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the list changes when a further tenth of the answers is dropped. Those who gave them are treated like the others who did not
 * answer. In an undirected network, which has no respondents, a tenth of the ties is dropped.
 *
 * @param stays for each pick, the share of the trials in which it is picked again
 * @param kept the new lists' mean effect on the whole network, as a share of the list's own
 */
record Stability(Map<Integer, Double> stays, double kept, boolean byTies) {
    static final int TRIALS = 20;

    private static final double DROPPED = 0.1;

    /** Null if a trial leaves a network that the selection refuses. */
    static @Nullable Stability of(Recommendation ours) {
        return Selected.unlessRefused(() -> ofTrials(ours)).orElse(null);
    }

    private static Stability ofTrials(Recommendation ours) {
        Request request = ours.sameLimits();
        Choices.Orientation orientation = request.checked().get(Keys.ORIENTATION);
        Map<Integer, Double> stays = new HashMap<>();

        double effects = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            Request thinned = thinned(request, ours.network, orientation, new Random(trial));
            List<Integer> picks =
                    request.peopleAt(Selected.best(thinned).people().stream().mapToInt(thinned::placeOf));
            picks.forEach(pick -> stays.merge(pick, 1.0 / TRIALS, Double::sum));
            effects += Recommendation.effect(request, picks);
        }
        return new Stability(
                stays, effects / TRIALS / ours.list.effect(), orientation == Choices.Orientation.UNDIRECTED);
    }

    private static Request thinned(Request request, Network network, Choices.Orientation orientation, Random random) {
        EdgeList edges = request.edges();
        if (orientation == Choices.Orientation.UNDIRECTED) {
            BitSet dropped = Sets.of(aTenthOf(IntStream.range(0, edges.size()).boxed(), random).stream()
                    .mapToInt(edge -> edge));
            return request.keeping(edge -> !dropped.get(edge));
        }
        List<Integer> silenced = aTenthOf(network.people().filter(person -> !network.namesNobody(person)), random);
        BitSet places = Sets.of(silenced.stream().mapToInt(request::placeOf));
        int[] respondents = orientation == Choices.Orientation.NATURAL ? edges.sources() : edges.targets();
        return (request.has(Keys.NON_RESPONDENTS) ? request.plus(Keys.NON_RESPONDENTS, silenced) : request)
                .keeping(edge -> !places.get(respondents[edge]));
    }

    private static List<Integer> aTenthOf(Stream<Integer> all, Random random) {
        List<Integer> shuffled = all.collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(shuffled, random);
        return shuffled.subList(0, (int) Math.ceil(DROPPED * shuffled.size()));
    }
}
