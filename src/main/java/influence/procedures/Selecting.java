package influence.procedures;

import influence.config.Choices;
import influence.config.Config;
import influence.config.Key;
import influence.config.Operation;
import influence.model.Outcome;
import influence.runtime.Deadline;
import influence.selection.Ranking;
import influence.selection.RelaxOptions;
import influence.selection.Selection;
import influence.selection.Selector;
import influence.selection.SwapOptions;
import influence.selection.Workbench;
import influence.writeback.WriteBack;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;

/** The three modes of the four procedures that choose followers. */
final class Selecting {
    private Selecting() {}

    static Stream<Rows.Follower> write(Call call) {
        WriteBack writeBack = new WriteBack(call.config(), call.scope());
        Network network = new Network(call);
        Selection selection = select(network);
        Outcome outcome = network.outcome(selection.followers());
        return rows(
                network, selection, writeBack.write(network.projection, selection.followers(), outcome, network.work));
    }

    static Stream<Rows.Follower> stream(Call call) {
        Network network = new Network(call);
        return rows(network, select(network), List.of());
    }

    static Stream<Rows.Summary> stats(Call call) {
        Network network = new Network(call);
        Selection selection = select(network);
        double meanOpinion = network.outcome(selection.followers()).meanOpinion(selection.objective());
        Object gamma = selection.details().get("gamma");
        return Stream.of(new Rows.Summary(
                network.projection.toNodes(selection.followers()),
                selection.objective(),
                selection.baseline(),
                selection.lowerBound(),
                selection.guarantee(),
                new LinkedHashMap<>(selection.bounds()),
                meanOpinion,
                network.nodeCount(),
                network.relationshipCount(),
                network.projectMillis,
                network.computeMillis(),
                selection.details(),
                network.warnings(selection.warnings()),
                network.configuration(gamma == null ? Map.of() : Map.of(Key.GAMMA, gamma))));
    }

    private static Selection select(Network network) {
        Config config = network.config;
        SwapOptions swaps = network.swapOptions(network.start());
        Deadline deadline =
                config.operation() == Operation.OPTIMAL ? new Deadline(config.get(Key.TIME_LIMIT)) : Deadline.NEVER;
        try (Workbench bench = network.workbench()) {
            if (config.operation() == Operation.RELAX) {
                bench.requireRelaxable();
            }
            Selector selector = new Selector(bench, config.k());
            if (config.get(Key.BOUND) == Choices.Bound.TIGHT) {
                selector.tighten(deadline);
            }
            return switch (config.operation()) {
                case SWAP -> selector.swap(swaps);
                case RELAX ->
                    selector.relax(new RelaxOptions(
                            config.get(Key.RELAXATION), config.get(Key.SOLVER), config.find(Key.GAMMA)));
                case OPTIMAL -> selector.optimal(deadline, config.get(Key.GAP), swaps);
                default -> selector.greedy();
            };
        }
    }

    private static Stream<Rows.Follower> rows(Network network, Selection selection, List<String> late) {
        List<String> warnings = network.warnings(
                Stream.concat(selection.warnings().stream(), late.stream()).toList());
        List<Node> nodes = network.projection.toNodes(selection.followers());
        Ranking ranking = selection.ranking();
        return IntStream.range(0, nodes.size())
                .mapToObj(i -> new Rows.Follower(
                        i + 1,
                        nodes.get(i),
                        ranking.gains()[i],
                        ranking.objectives()[i + 1],
                        selection.lowerBound(),
                        selection.guarantee(),
                        warnings));
    }
}
