package influence.procedures;

import influence.config.Config;
import influence.config.Keys;
import influence.model.NodeValues;
import influence.model.Remainder;
import influence.projection.Paths;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import influence.selection.cuts.Cutter;
import influence.selection.cuts.Tie;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/** Which ties carry the competitor's view. */
final class Cutting {
    /** A tie's row, without its nodes and relationships. */
    private static final long ROW_BYTES = 256;

    private Cutting() {}

    static Stream<Rows.Cut> cut(Call call) {
        Network network = new Network(call);
        requireStubbornness(network);
        Config config = call.config();
        Remainder.Shares shares = new Remainder.Shares(
                config.has(Keys.LEADER_SHARE), config.has(Keys.COMPETITOR_SHARE), config.has(Keys.STUBBORN_SHARE));
        Cutter.Result result = Cutter.cut(
                network.model, shares, network.projection.undirected(), config.k(), config.k(), network.solving);
        if (result.ties().isEmpty()) {
            throw new InfluenceException(
                    "No cut can change anything: no tie of a candidate carries an opinion that is further from the leader's than the listener's own. "
                            + "Check competitorFollowers, competitorOpinion, leaderOpinion, initialOpinion and candidates.");
        }
        return rows(network, result).stream();
    }

    private static void requireStubbornness(Network network) {
        NodeValues stubbornness = network.model.dynamics().stubbornness();
        int[] lacking = IntStream.range(0, network.model.graph().nodeCount())
                .filter(node -> stubbornness.get(node) == 0)
                .toArray();
        if (lacking.length > 0) {
            throw new InfluenceException(
                    "influence.cut needs some stubbornness for everyone, so that no cut strands a group, but it is 0 on %s, such as node %s. "
                            + "Give them some, as with stubbornShare: 0.5.",
                    Text.count(lacking.length, "node"), network.projection.nameOf(lacking[0]));
        }
    }

    private static List<Rows.Cut> rows(Network network, Cutter.Result result) {
        List<Tie> ties = result.ties();
        long stored = ties.stream()
                .mapToLong(tie -> network.model.graph().relationshipCount(tie.listener(), tie.speaker()))
                .sum();
        network.work.reserve(ROW_BYTES * ties.size() + Paths.STEP_BYTES * stored, "the ties");
        double[] objectives = result.objectives();
        List<String> notes = new ArrayList<>(result.warnings());
        notes.addAll(network.model.noteOnPeopleMoved(network.model.peopleMoved(result.gain())));
        if (ties.size() < network.config.k()) {
            notes.add(Text.format(
                    "k is %,d, but after %s no single cut was found to help, so fewer are returned.",
                    network.config.k(), Text.count(ties.size(), "tie")));
        }
        List<String> warnings = network.warnings(notes);
        Paths paths = new Paths(network.projection, network.work);
        Map<Integer, Map<Integer, List<Relationship>>> relationships = new HashMap<>();
        ties.stream()
                .collect(Collectors.groupingBy(Tie::listener, Collectors.mapping(Tie::speaker, Collectors.toSet())))
                .forEach((listener, speakers) -> relationships.put(
                        listener,
                        paths.between(
                                network.projection
                                        .toNodesOfOneRow(new int[] {listener})
                                        .get(0),
                                speakers)));
        // An undirected relationship may have gone with the tie the other way round.
        Set<Relationship> gone = new HashSet<>();
        List<Rows.Cut> rows = new ArrayList<>();
        for (Tie tie : ties) {
            List<Node> ends = network.projection.toNodes(new int[] {tie.listener(), tie.speaker()});
            List<Relationship> used =
                    relationships.getOrDefault(tie.listener(), Map.of()).get(tie.speaker());
            Double moved = network.model.peopleMoved(tie.gain());
            rows.add(new Rows.Cut(
                    rows.size() + 1,
                    ends.get(0),
                    ends.get(1),
                    used == null ? null : used.stream().filter(gone::add).toList(),
                    tie.weight(),
                    tie.gain(),
                    objectives[rows.size() + 1],
                    moved,
                    warnings,
                    network.model.valueMoved(moved)));
        }
        return rows;
    }
}
