package influence.procedures;

import influence.config.Keys;
import influence.graph.Top;
import influence.model.Attribution;
import influence.model.Chains;
import influence.projection.Paths;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** Who moved whom, for a given set of followers. */
final class Explaining {
    private final CallContext context;
    private final BitSet followers;
    private final Attribution attribution;
    private final int[] followerIndices;
    private final List<Node> followerNodes;

    private Explaining(CallContext context) {
        this.context = context;
        followers = context.model.followersWith();
        attribution = Attribution.of(context.model, followers, context.solvers);
        followerIndices = followers.stream().toArray();
        followerNodes = context.projection.toNodes(followerIndices);
    }

    private List<String> warnings() {
        return context.warnings(
                followers.isEmpty() ? List.of("followers is empty, so nobody has a source.") : attribution.warnings());
    }

    private @Nullable Node sourceOf(int node) {
        int source = attribution.source(node);
        return source == Attribution.NO_SOURCE ? null : followerNodes.get(Arrays.binarySearch(followerIndices, source));
    }

    static Stream<Rows.Explanation> explain(Call call) {
        CallContext context = new CallContext(call);
        if (!call.config().has(Keys.FOLLOWERS)) {
            throw new InfluenceException("influence.explain needs followers: a label, a node or a list of nodes.");
        }
        Explaining explaining = new Explaining(context);
        double[] losses = Losses.of(context.model, context.solvers);
        double[] shares = explaining.attribution.meanShares();
        long[] audiences = explaining.attribution.audiences();
        List<String> warnings = new ArrayList<>(explaining.warnings());
        if (Arrays.stream(losses).anyMatch(Double::isNaN)) {
            warnings.add("loss is null: the objective is infinite, since a closed group has no follower. "
                    + context.model.waysOutOfInfinity());
        }
        return Arrays.stream(Top.of(shares, shares.length, -1, place -> true))
                .mapToObj(place -> new Rows.Explanation(
                        explaining.followerNodes.get(place),
                        shares[place],
                        audiences[place],
                        Double.isNaN(losses[place]) ? null : losses[place],
                        warnings));
    }

    static Stream<Rows.Source> sources(Call call) {
        CallContext context = new CallContext(call);
        Explaining explaining = new Explaining(context);
        Attribution attribution = explaining.attribution;
        double[] fromCompetitor = attribution.fromCompetitor(context.solvers);
        IntToDoubleFunction opinions = attribution.opinions(fromCompetitor, context.solvers);
        List<String> warnings = explaining.warnings();
        context.solvers.close();
        return context.projection.rows(
                IntStream.range(0, fromCompetitor.length),
                (i, node) -> new Rows.Source(
                        node,
                        opinions.applyAsDouble(i),
                        explaining.sourceOf(i),
                        attribution.fromSource(i),
                        attribution.fromLeader(i),
                        fromCompetitor[i],
                        Math.max(0, 1 - attribution.fromLeader(i) - fromCompetitor[i]),
                        warnings));
    }

    static Stream<Rows.Trace> trace(Call call) {
        CallContext context = new CallContext(call);
        int[] people = context.people();
        Explaining explaining = new Explaining(context);
        context.solvers.close();
        Map<Integer, Chains.Chain> found = explaining.chains(people);
        Paths paths = new Paths(context.projection, context.work);
        List<String> warnings = explaining.warnings();
        return context.projection.rows(Arrays.stream(people), (person, node) -> {
            Chains.Chain chain = found.get(person);
            if (chain == null) {
                return new Rows.Trace(node, null, List.of(), null, 0, warnings);
            }
            List<Node> nodes = context.projection.toNodesOfOneRow(chain.nodes());
            return new Rows.Trace(
                    node, explaining.sourceOf(person), nodes, paths.along(nodes), chain.strength(), warnings);
        });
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
