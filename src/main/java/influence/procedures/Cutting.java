package influence.procedures;

import influence.config.Config;
import influence.config.Voice;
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
        CallContext context = new CallContext(call);
        requireStubbornness(context);
        Config config = call.config();
        Remainder.Shares shares = new Remainder.Shares(
                Voice.LEADER.isShare(config), Voice.COMPETITOR.isShare(config), Voice.FIRST_OPINION.isShare(config));
        Cutter.Result result = Cutter.cut(
                context.model, shares, context.projection.undirected(), config.k(), config.k(), context.solvers);
        if (result.ties().isEmpty()) {
            throw new InfluenceException(
                    "No cut can change anything: no tie of a candidate carries an opinion that is further from the leader's than the listener's own. "
                            + "Check competitorFollowers, competitorOpinion, leaderOpinion, initialOpinion and candidates.");
        }
        return rows(context, result).stream();
    }

    private static void requireStubbornness(CallContext context) {
        NodeValues stubbornness = context.model.dynamics().stubbornness();
        int[] lacking = IntStream.range(0, context.model.graph().nodeCount())
                .filter(node -> stubbornness.get(node) == 0)
                .toArray();
        if (lacking.length > 0) {
            throw new InfluenceException(
                    "influence.cut needs some stubbornness for everyone, so that no cut strands a group, but it is 0 on %s, such as node %s. "
                            + "Give them some, as with stubbornShare: 0.5.",
                    Text.count(lacking.length, "node"), context.projection.nameOf(lacking[0]));
        }
    }

    private static List<Rows.Cut> rows(CallContext context, Cutter.Result result) {
        List<Tie> ties = result.ties();
        long stored = ties.stream()
                .mapToLong(tie -> context.model.graph().relationshipCount(tie.listener(), tie.speaker()))
                .sum();
        context.work.reserve(ROW_BYTES * ties.size() + Paths.STEP_BYTES * stored, "the ties");
        double[] objectives = result.objectives();
        List<String> notes = new ArrayList<>(result.warnings());
        notes.addAll(context.model.noteOnPeopleMoved(context.model.peopleMoved(result.gain())));
        if (ties.size() < context.config.k()) {
            notes.add(Text.format(
                    "k is %,d, but after %s no single cut was found to help, so fewer are returned.",
                    context.config.k(), Text.count(ties.size(), "tie")));
        }
        List<String> warnings = context.warnings(notes);
        Paths paths = new Paths(context.projection, context.work);
        Map<Integer, Map<Integer, List<Relationship>>> relationships = new HashMap<>();
        ties.stream()
                .collect(Collectors.groupingBy(Tie::listener, Collectors.mapping(Tie::speaker, Collectors.toSet())))
                .forEach((listener, speakers) -> relationships.put(
                        listener,
                        paths.between(
                                context.projection
                                        .toNodesOfOneRow(new int[] {listener})
                                        .get(0),
                                speakers)));
        // An undirected relationship may have gone with the tie the other way round.
        Set<Relationship> gone = new HashSet<>();
        List<Rows.Cut> rows = new ArrayList<>();
        for (Tie tie : ties) {
            List<Node> ends = context.projection.toNodes(new int[] {tie.listener(), tie.speaker()});
            List<Relationship> used =
                    relationships.getOrDefault(tie.listener(), Map.of()).get(tie.speaker());
            Double moved = context.model.peopleMoved(tie.gain());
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
                    context.model.valueMoved(moved)));
        }
        return rows;
    }
}
