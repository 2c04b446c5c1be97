package influence.procedures;

import influence.algebra.dense.DenseSolver;
import influence.algebra.routing.EngineKind;
import influence.config.Choices;
import influence.config.Config;
import influence.config.Key;
import influence.config.Operation;
import influence.graph.Graph;
import influence.projection.Projection;
import influence.runtime.Text;
import influence.runtime.Work;
import influence.selection.Footprint;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The heap that a selection will take. Counts give it for the dense engine and for iteration. Whether a graph has to be
 * factorised, and how large its factors are, only the solver's set-up shows, so that is tried if the memory allows.
 */
final class Estimating {
    private Estimating() {}

    static Stream<Rows.Estimate> estimate(Call call) {
        Config config = call.config();
        Work work = call.work();
        Projection.Counts counts = Projection.count(call.database(), call.scope(), config, work);
        long projected = projectionBytes(config, counts, work.heldBytes());
        EngineKind engine = Network.engineFor(config, counts.nodes(), counts.relationships());
        long bytes = projected + footprint(config, counts).bytes(engine);
        boolean shrinks = config.get(Key.COMPONENT) == Choices.Component.LARGEST;
        List<String> warnings = new ArrayList<>();
        try {
            work.releaseAll();
            if (engine == EngineKind.SPARSE || shrinks) {
                work.reserve(shrinks ? 0 : bytes, "the selection");
                work.releaseAll();
                Network network = new Network(call);
                counts = new Projection.Counts(network.nodeCount(), network.relationshipCount());
                engine = network.solving.engine();
                Footprint footprint = footprint(config, counts);
                bytes = engine == EngineKind.SPARSE
                        ? footprint.rehearse(network.model, network.solving)
                        : Math.max(work.peakBytes(), work.heldBytes() + footprint.bytes(engine));
            }
        } catch (ServerHost.OutOfMemory refusal) {
            bytes = Math.max(bytes, refusal.needed());
            warnings.add(
                    "This is more than the transaction may use now, so it comes from counts alone. A graph that has to be "
                            + "factorised, such as a grid or a road network, can need more.");
        }
        if (engine == EngineKind.DENSE && counts.nodes() > DenseSolver.MAX_NODES) {
            warnings.add(Text.format(
                    "The call would be refused: the dense engine is limited to %,d nodes.", DenseSolver.MAX_NODES));
        }
        bytes += config.get(Key.WRITE_SOURCES) ? footprint(config, counts).sourceBytes() : 0;
        bytes += Selecting.bytes(Math.min(counts.nodes(), Network.expectedPicks(config)));
        bytes = Footprint.withCollectorWaste(bytes);
        return Stream.of(new Rows.Estimate(
                counts.nodes(), counts.relationships(), engine.name(), bytes, Text.bytes(bytes), warnings));
    }

    private static long projectionBytes(Config config, Projection.Counts counts, long indexBytes) {
        long arrays = Stream.of(
                        Key.LEADER_TRUST,
                        Key.COMPETITOR_TRUST,
                        Key.STUBBORNNESS,
                        Key.INITIAL_OPINION,
                        Key.PREFERENCE,
                        Key.COMPETITOR_FOLLOWERS,
                        Key.LEADER_SHARE,
                        Key.COMPETITOR_SHARE,
                        Key.STUBBORN_SHARE,
                        Key.PRICE,
                        Key.GROUP)
                .filter(config::has)
                .count();
        // A partition for each property, and the costs, their guess and the blend of the groups.
        arrays += config.has(Key.FAIR_TO) ? config.get(Key.FAIR_TO).size() + 3 : 0;
        return indexBytes + Graph.bytes(counts.nodes(), counts.relationships()) + 8 * (arrays + 1) * counts.nodes();
    }

    private static Footprint footprint(Config config, Projection.Counts counts) {
        Operation procedure = config.get(Key.PROCEDURE);
        if (!config.has(Key.PROCEDURE) && (config.has(Key.RELAXATION) || config.has(Key.SOLVER))) {
            procedure = Operation.RELAX;
        } else if (!config.has(Key.PROCEDURE) && (config.has(Key.TIME_LIMIT) || config.has(Key.GAP))) {
            procedure = Operation.OPTIMAL;
        } else if (!config.has(Key.PROCEDURE)
                && (config.has(Key.START) || config.has(Key.MAX_CYCLES) || config.has(Key.RESTARTS))) {
            procedure = Operation.SWAP;
        }
        boolean relaxes = procedure == Operation.RELAX
                || procedure == Operation.OPTIMAL
                || config.get(Key.BOUND) == Choices.Bound.TIGHT;
        return new Footprint(
                counts.nodes(),
                counts.relationships(),
                Network.expectedPicks(config),
                config.get(Key.BATCHED),
                procedure != Operation.GREEDY,
                relaxes ? config.get(Key.SOLVER) : null,
                procedure == Operation.OPTIMAL);
    }
}
