package influence.facade;

import influence.algebra.dense.DenseSolver;
import influence.algebra.routing.EngineKind;
import influence.config.Choices;
import influence.config.Config;
import influence.config.Key;
import influence.config.Keys;
import influence.config.Operation;
import influence.config.Voice;
import influence.graph.Graph;
import influence.projection.Projection;
import influence.projection.source.GraphSource;
import influence.runtime.NotEnoughMemory;
import influence.runtime.Text;
import influence.runtime.Work;
import influence.selection.Footprint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The heap that a selection will take. Counts give it for the dense engine and for iteration. Whether a graph has to be
 * factorised, and how large its factors are, only the solver's set-up shows, so that is tried if the memory allows.
 */
final class Estimating {
    private Estimating() {}

    static Estimate estimate(Function<Config, ? extends GraphSource> sources, Config config, Work work) {
        Projection.Counts counts = Projection.count(sources.apply(config), config, work);
        long projected = projectionBytes(config, counts, work.heldBytes());
        EngineKind engine = CallContext.engineFor(config, counts.nodes(), counts.relationships());
        long bytes = projected + footprint(config, counts).bytes(engine);
        boolean shrinks = config.get(Keys.COMPONENT) == Choices.Component.LARGEST;
        List<String> warnings = new ArrayList<>();
        try {
            work.releaseAll();
            if (engine == EngineKind.SPARSE || shrinks) {
                work.reserve(shrinks ? 0 : bytes, "the selection");
                work.releaseAll();
                CallContext context = Influence.of(sources, config, work).context();
                Graph graph = context.projection.graph();
                counts = new Projection.Counts(graph.nodeCount(), graph.relationshipCount());
                engine = context.solvers.engine();
                Footprint footprint = footprint(config, counts);
                bytes = engine == EngineKind.SPARSE
                        ? footprint.rehearse(context.model, context.solvers)
                        : Math.max(work.peakBytes(), work.heldBytes() + footprint.bytes(engine));
            }
        } catch (NotEnoughMemory refusal) {
            bytes = Math.max(bytes, refusal.needed());
            warnings.add(
                    "This is more than the transaction may use now, so it comes from counts alone. A graph that has to be "
                            + "factorised, such as a grid or a road network, can need more.");
        }
        if (engine == EngineKind.DENSE && counts.nodes() > DenseSolver.MAX_NODES) {
            warnings.add(Text.format(
                    "The call would be refused: the dense engine is limited to %,d nodes.", DenseSolver.MAX_NODES));
        }
        bytes += config.get(Keys.WRITE_SOURCES) ? footprint(config, counts).sourceBytes() : 0;
        return new Estimate(
                counts, engine, bytes, (int) Math.min(counts.nodes(), CallContext.expectedPicks(config)), warnings);
    }

    private static long projectionBytes(Config config, Projection.Counts counts, long indexBytes) {
        long arrays = Keys.all().stream()
                .filter(key ->
                        key.kind() == Key.Kind.NODE_VALUE || key == Keys.COMPETITOR_FOLLOWERS || key == Keys.GROUP)
                .filter(config::has)
                .count();
        // The default shares of the leader and of the first opinion.
        arrays += Stream.of(Voice.LEADER, Voice.FIRST_OPINION)
                .filter(voice -> voice.isShare(config) && !config.has(voice.shareKey()))
                .count();
        // A partition for each property, and the leaks, the costs, their guess and the groups' preference.
        arrays += config.has(Keys.FAIR_TO) ? config.get(Keys.FAIR_TO).size() + 4 : 0;
        return indexBytes + Graph.bytes(counts.nodes(), counts.relationships()) + 8 * (arrays + 1) * counts.nodes();
    }

    private static Footprint footprint(Config config, Projection.Counts counts) {
        Operation procedure =
                config.has(Keys.PROCEDURE) ? config.get(Keys.PROCEDURE) : Operation.impliedBy(config::has);
        boolean relaxes = procedure == Operation.RELAX
                || procedure == Operation.OPTIMAL
                || config.get(Keys.BOUND) == Choices.Bound.TIGHT;
        return new Footprint(
                counts.nodes(),
                counts.relationships(),
                CallContext.expectedPicks(config),
                config.get(Keys.BATCHED),
                procedure != Operation.GREEDY,
                relaxes ? config.get(Keys.SOLVER) : null,
                procedure == Operation.OPTIMAL);
    }
}
