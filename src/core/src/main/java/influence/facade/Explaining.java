package influence.facade;

import influence.config.Keys;
import influence.graph.Top;
import influence.model.Attribution;
import influence.model.Chains;
import influence.runtime.InfluenceException;
import influence.selection.greedy.Losses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** Who moved whom, for the given followers. */
final class Explaining {
    private final CallContext context;
    private final BitSet followers;
    private final Attribution attribution;

    private Explaining(CallContext context, boolean exactWhereFaint) {
        this.context = context;
        followers = context.model.followersWith();
        attribution = Attribution.of(context.model, followers, exactWhereFaint, context.solvers);
    }

    private List<String> warnings() {
        return context.warnings(
                followers.isEmpty() ? List.of("followers is empty, so nobody has a source.") : attribution.warnings());
    }

    static Explanation explain(CallContext context, boolean exactWhereFaint) {
        if (!context.config.has(Keys.FOLLOWERS)) {
            throw new InfluenceException("influence.explain needs followers: a label, a node or a list of nodes.");
        }
        Explaining explaining = new Explaining(context, exactWhereFaint);
        int[] followers = explaining.followers.stream().toArray();
        double[] losses = explaining
                .attribution
                .withdrawals()
                .losses(context.solvers)
                .orElseGet(() -> Losses.of(context.model, context.solvers));
        double[] shares = explaining.attribution.meanShares();
        long[] audiences = explaining.attribution.audiences(node -> true);
        long[] mainVoices = explaining.attribution.audiences(explaining.attribution::hasMainVoice);
        List<String> warnings = new ArrayList<>(explaining.warnings());
        if (Arrays.stream(losses).anyMatch(Double::isNaN)) {
            warnings.add("loss is null: the objective is infinite, since a closed group has no follower. "
                    + context.model.waysOutOfInfinity());
        }
        List<Explanation.Part> parts = Arrays.stream(Top.of(shares, shares.length, -1, place -> true))
                .mapToObj(place -> new Explanation.Part(
                        followers[place],
                        shares[place],
                        audiences[place],
                        mainVoices[place],
                        Double.isNaN(losses[place]) ? null : losses[place],
                        Double.isNaN(losses[place]) ? new Effect(null, null) : Effect.of(context.model, losses[place])))
                .toList();
        return new Explanation(parts, explaining.attribution, warnings);
    }

    static Origins sources(CallContext context) {
        Explaining explaining = new Explaining(context, true);
        Attribution attribution = explaining.attribution;
        double[] fromCompetitor = attribution.fromCompetitor(context.solvers);
        IntToDoubleFunction opinions = attribution.opinions(fromCompetitor, context.solvers);
        return new Origins(
                explaining.followers.stream().toArray(), attribution, opinions, fromCompetitor, explaining.warnings());
    }

    static Traces trace(CallContext context) {
        int[] people = context.people();
        Explaining explaining = new Explaining(context, true);
        context.solvers.close();
        return new Traces(people, explaining.chains(people), explaining.warnings());
    }

    private Map<Integer, Chains.Chain> chains(int[] people) {
        Chains chains = new Chains(context.model, followers, context.work);
        Map<Integer, Chains.Chain> found = new HashMap<>();
        Arrays.stream(people)
                .filter(person -> attribution.source(person) != Attribution.NO_SOURCE)
                .boxed()
                .sorted(Comparator.comparingInt(attribution::source))
                .forEachOrdered(person -> {
                    Chains.Chain chain = chains.strongest(person, attribution.source(person));
                    context.work.reserve(96 + (long) Integer.BYTES * chain.nodes().length, "the chains");
                    found.put(person, chain);
                });
        return found;
    }
}
