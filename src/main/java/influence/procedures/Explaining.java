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
    private final Network network;
    private final BitSet followers;
    private final Attribution attribution;
    private final int[] followerIndices;
    private final List<Node> followerNodes;

    private Explaining(Network network) {
        this.network = network;
        followers = network.model.followersWith();
        attribution = Attribution.of(network.model, followers, network.solving);
        followerIndices = followers.stream().toArray();
        followerNodes = network.projection.toNodes(followerIndices);
    }

    private List<String> warnings() {
        return network.warnings(
                followers.isEmpty() ? List.of("followers is empty, so nobody has a source.") : attribution.warnings());
    }

    private @Nullable Node sourceOf(int node) {
        int source = attribution.source(node);
        return source == Attribution.NO_SOURCE ? null : followerNodes.get(Arrays.binarySearch(followerIndices, source));
    }

    static Stream<Rows.Explanation> explain(Call call) {
        Network network = new Network(call);
        if (!call.config().has(Keys.FOLLOWERS)) {
            throw new InfluenceException("influence.explain needs followers: a label, a node or a list of nodes.");
        }
        Explaining explaining = new Explaining(network);
        double[] losses = Losses.of(network.model, network.solving);
        double[] shares = explaining.attribution.meanShares();
        long[] audiences = explaining.attribution.audiences();
        List<String> warnings = new ArrayList<>(explaining.warnings());
        if (Arrays.stream(losses).anyMatch(Double::isNaN)) {
            warnings.add("loss is null: the objective is infinite, since a closed group has no follower. "
                    + network.model.waysOutOfInfinity());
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
        Network network = new Network(call);
        Explaining explaining = new Explaining(network);
        Attribution attribution = explaining.attribution;
        double[] fromCompetitor = attribution.fromCompetitor(network.solving);
        IntToDoubleFunction opinions = attribution.opinions(fromCompetitor, network.solving);
        List<String> warnings = explaining.warnings();
        network.solving.close();
        return network.projection.rows(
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
        Network network = new Network(call);
        int[] people = network.people();
        Explaining explaining = new Explaining(network);
        network.solving.close();
        Map<Integer, Chains.Chain> found = explaining.chains(people);
        Paths paths = new Paths(network.projection, network.work);
        List<String> warnings = explaining.warnings();
        return network.projection.rows(Arrays.stream(people), (person, node) -> {
            Chains.Chain chain = found.get(person);
            if (chain == null) {
                return new Rows.Trace(node, null, List.of(), null, 0, warnings);
            }
            List<Node> nodes = network.projection.toNodesOfOneRow(chain.nodes());
            return new Rows.Trace(
                    node, explaining.sourceOf(person), nodes, paths.along(nodes), chain.strength(), warnings);
        });
    }

    private Map<Integer, Chains.Chain> chains(int[] people) {
        Chains chains = new Chains(network.model, followers, network.work);
        Map<Integer, Chains.Chain> found = new HashMap<>();
        Arrays.stream(people)
                .filter(person -> attribution.source(person) != Attribution.NO_SOURCE)
                .boxed()
                .sorted(Comparator.comparingInt(attribution::source))
                .forEachOrdered(person -> {
                    Chains.Chain chain = chains.strongest(person, attribution.source(person));
                    network.work.reserve(96 + (long) Integer.BYTES * chain.nodes().length, "the chains");
                    found.put(person, chain);
                });
        return found;
    }
}
