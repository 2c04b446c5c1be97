package influence.procedures;

import influence.algebra.DenseInverse;
import influence.algebra.EngineKind;
import influence.algebra.Solving;
import influence.config.Config;
import influence.config.Key;
import influence.config.Operation;
import influence.graph.Graph;
import influence.model.Model;
import influence.model.Objective;
import influence.model.Outcome;
import influence.projection.ModelReader;
import influence.projection.Projection;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import influence.runtime.Work;
import influence.selection.SwapOptions;
import influence.selection.Workbench;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A call's projection and model, and how it is to be solved. */
final class Network {
    final Config config;
    final Work work;
    final Projection projection;
    final Model model;
    final Solving solving;
    final long projectMillis;
    private final ModelReader reader;
    private final long computeStart;

    Network(Call call) {
        long start = System.nanoTime();
        config = call.config();
        work = call.work();
        projection = new Projection(call.database(), call.scope(), config, work);
        Graph graph = projection.graph();
        EngineKind engine = engineFor(config, graph.nodeCount(), graph.relationshipCount());
        if (config.operation() != Operation.ESTIMATE) {
            requireWithinLimits(config, engine, graph.nodeCount());
        }
        solving = new Solving(engine, config.get(Key.TOLERANCE), work);
        projectMillis = millisSince(start);
        computeStart = System.nanoTime();
        reader = new ModelReader(projection, config, work);
        model = reader.read();
    }

    static EngineKind engineFor(Config config, long nodes, long relationships) {
        return config.get(Key.OBJECTIVE) == Objective.VARIANCE
                ? EngineKind.DENSE
                : config.get(Key.ENGINE).resolve(nodes, relationships, config.k());
    }

    private static void requireWithinLimits(Config config, EngineKind engine, int nodes) {
        config.get(Key.SOLVER).requireFits(nodes);
        if (engine == EngineKind.DENSE && nodes > DenseInverse.MAX_NODES) {
            boolean variance = config.get(Key.OBJECTIVE) == Objective.VARIANCE;
            throw new InfluenceException(
                    "%s is limited to %,d nodes, and would need %s of memory for the %,d of this projection. %s",
                    variance ? "objective: 'VARIANCE' needs the dense engine, which" : "engine: 'DENSE'",
                    DenseInverse.MAX_NODES,
                    Text.bytes(DenseInverse.bytes(nodes)),
                    nodes,
                    variance
                            ? "Project fewer nodes, or choose another objective."
                            : "Leave engine out or use 'SPARSE', which gives the same result.");
        }
    }

    static long millisSince(long nanos) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanos);
    }

    long computeMillis() {
        return millisSince(computeStart);
    }

    long nodeCount() {
        return projection.graph().nodeCount();
    }

    long relationshipCount() {
        return projection.graph().relationshipCount();
    }

    Workbench workbench() {
        return new Workbench(model, model.followersWith(), solving);
    }

    /** What the existing followers and these lead to. */
    Outcome outcome(int... added) {
        return new Outcome(model, model.followersWith(added), solving);
    }

    int @Nullable [] start() {
        return reader.readStart(model);
    }

    SwapOptions swapOptions(int @Nullable [] start) {
        return new SwapOptions(
                start, config.get(Key.MAX_CYCLES), config.get(Key.RESTARTS), config.get(Key.RANDOM_SEED));
    }

    /** Those of the projection and the model, then these. */
    List<String> warnings(List<String> more) {
        return Stream.of(projection.warnings(), reader.warnings(), model.warnings(), more)
                .flatMap(List::stream)
                .toList();
    }

    Map<String, @Nullable Object> configuration(Map<Key<?>, Object> more) {
        Map<Key<?>, Object> resolved = new HashMap<>(reader.resolved());
        resolved.put(Key.ENGINE, solving.engine());
        resolved.putAll(more);
        return config.describe(resolved);
    }
}
