package influence.procedures;

import influence.config.Config;
import influence.config.Operation;
import influence.database.Scope;
import java.util.Map;
import java.util.stream.Stream;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** The procedures that choose followers, each in its writing, streaming and summarising mode. */
public final class SelectionProcedures extends Procedures {
    private static final String GREEDY =
            "The usual method: picks the k people to win over, and proves how good the list is.  ";
    private static final String SWAP = "Improves greedy's list or your own, by exchanging one person at a time.  ";
    private static final String RELAX =
            "The paper's convex method, which is slower than greedy and often proves more.  ";
    private static final String OPTIMAL = "Searches a small network for the provably best list, up to a time limit.  ";
    private static final String WRITES = "Returns a row for each follower, and writes the results to the nodes.";
    private static final String STREAMS = "Returns a row for each follower, and writes nothing.";
    private static final String SUMS_UP = "Returns one summary row, and writes nothing.";

    /** For Neo4j, which makes an instance for each call. */
    public SelectionProcedures() {}

    @NotThreadSafe
    @Procedure(name = "influence.greedy", mode = Mode.WRITE, eager = true)
    @Description(GREEDY + WRITES)
    public Stream<Rows.Follower> greedy(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.GREEDY, true), SelectionRows::write);
    }

    @NotThreadSafe
    @Procedure(name = "influence.greedy.write", mode = Mode.WRITE, eager = true)
    @Description(GREEDY + WRITES)
    public Stream<Rows.Follower> greedyWrite(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return greedy(nodes, types, config);
    }

    @NotThreadSafe
    @Procedure(name = "influence.greedy.stream", mode = Mode.READ, eager = true)
    @Description(GREEDY + STREAMS)
    public Stream<Rows.Follower> greedyStream(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.GREEDY, false), SelectionRows::stream);
    }

    @NotThreadSafe
    @Procedure(name = "influence.greedy.stats", mode = Mode.READ, eager = true)
    @Description(GREEDY + SUMS_UP)
    public Stream<Rows.Summary> greedyStats(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.GREEDY, false), SelectionRows::stats);
    }

    @NotThreadSafe
    @Procedure(name = "influence.swap", mode = Mode.WRITE, eager = true)
    @Description(SWAP + WRITES)
    public Stream<Rows.Follower> swap(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.SWAP, true), SelectionRows::write);
    }

    @NotThreadSafe
    @Procedure(name = "influence.swap.write", mode = Mode.WRITE, eager = true)
    @Description(SWAP + WRITES)
    public Stream<Rows.Follower> swapWrite(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return swap(nodes, types, config);
    }

    @NotThreadSafe
    @Procedure(name = "influence.swap.stream", mode = Mode.READ, eager = true)
    @Description(SWAP + STREAMS)
    public Stream<Rows.Follower> swapStream(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.SWAP, false), SelectionRows::stream);
    }

    @NotThreadSafe
    @Procedure(name = "influence.swap.stats", mode = Mode.READ, eager = true)
    @Description(SWAP + SUMS_UP)
    public Stream<Rows.Summary> swapStats(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.SWAP, false), SelectionRows::stats);
    }

    @NotThreadSafe
    @Procedure(name = "influence.relax", mode = Mode.WRITE, eager = true)
    @Description(RELAX + WRITES)
    public Stream<Rows.Follower> relax(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.RELAX, true), SelectionRows::write);
    }

    @NotThreadSafe
    @Procedure(name = "influence.relax.write", mode = Mode.WRITE, eager = true)
    @Description(RELAX + WRITES)
    public Stream<Rows.Follower> relaxWrite(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return relax(nodes, types, config);
    }

    @NotThreadSafe
    @Procedure(name = "influence.relax.stream", mode = Mode.READ, eager = true)
    @Description(RELAX + STREAMS)
    public Stream<Rows.Follower> relaxStream(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.RELAX, false), SelectionRows::stream);
    }

    @NotThreadSafe
    @Procedure(name = "influence.relax.stats", mode = Mode.READ, eager = true)
    @Description(RELAX + SUMS_UP)
    public Stream<Rows.Summary> relaxStats(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.RELAX, false), SelectionRows::stats);
    }

    @NotThreadSafe
    @Procedure(name = "influence.optimal", mode = Mode.WRITE, eager = true)
    @Description(OPTIMAL + WRITES)
    public Stream<Rows.Follower> optimal(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.OPTIMAL, true), SelectionRows::write);
    }

    @NotThreadSafe
    @Procedure(name = "influence.optimal.write", mode = Mode.WRITE, eager = true)
    @Description(OPTIMAL + WRITES)
    public Stream<Rows.Follower> optimalWrite(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return optimal(nodes, types, config);
    }

    @NotThreadSafe
    @Procedure(name = "influence.optimal.stream", mode = Mode.READ, eager = true)
    @Description(OPTIMAL + STREAMS)
    public Stream<Rows.Follower> optimalStream(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.OPTIMAL, false), SelectionRows::stream);
    }

    @NotThreadSafe
    @Procedure(name = "influence.optimal.stats", mode = Mode.READ, eager = true)
    @Description(OPTIMAL + SUMS_UP)
    public Stream<Rows.Summary> optimalStats(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.OPTIMAL, false), SelectionRows::stats);
    }
}
