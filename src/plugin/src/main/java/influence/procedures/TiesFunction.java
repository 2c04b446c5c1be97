package influence.procedures;

import influence.database.Database;
import influence.database.TiePacker;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.UserAggregationFunction;
import org.neo4j.procedure.UserAggregationResult;
import org.neo4j.procedure.UserAggregationUpdate;
import org.neo4j.procedure.memory.ProcedureMemory;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;

/** The aggregation function that turns a query's rows into a network. */
public final class TiesFunction {
    private static final String NAME = "influence.ties";

    /** Twice what a group holds before its first row, with Neo4j's wrappers, which it does not count itself. */
    private static final long GROUP_BYTES = 2048;

    /** Asked for with each group and given back, so that the refusal is ours and not that of Cypher's table of groups. */
    private static final long HEADROOM_BYTES = 1L << 20;

    @Context
    public Transaction tx;

    @Context
    public GraphDatabaseService service;

    @Context
    public ProcedureMemory memory;

    /** For Neo4j, which makes an instance for each call. */
    public TiesFunction() {}

    @NotThreadSafe
    @UserAggregationFunction(name = NAME)
    @Description(
            "Collects who listens to whom. Its value is the second argument of any influence procedure, in place of a relationship type.")
    public Aggregator ties() {
        return new Aggregator(new Database(tx, service.databaseName()), memory.newTracker());
    }

    /** The ties of one group of rows. */
    public static final class Aggregator {
        private final Database database;
        private final ProcedureMemoryTracker tracker;
        private final TiePacker packer;
        private long held;

        Aggregator(Database database, ProcedureMemoryTracker tracker) {
            this.database = database;
            this.tracker = tracker;
            announce(GROUP_BYTES + HEADROOM_BYTES);
            tracker.releaseHeap(HEADROOM_BYTES);
            held = GROUP_BYTES;
            // Twice, since Cypher copies the value for the procedure before that can announce anything.
            packer = new TiePacker(database, NAME, bytes -> announce(2 * bytes));
        }

        private void announce(long bytes) {
            ServerHost.allocateUnshared(
                    tracker,
                    bytes,
                    held,
                    NAME
                            + " has too many rows or groups. Its MATCH may be too wide, or its WITH may have a stray column: "
                            + "each value of the other columns makes a network of its own.");
            held += bytes;
        }

        @UserAggregationUpdate
        public void update(
                @Name(value = "source", description = "The node that listens, or its element id. A null skips the row.")
                        @Nullable
                        Object source,
                @Name(value = "target", description = "The node that it listens to.") @Nullable Object target,
                @Name(value = "weight", defaultValue = "1", description = "How much. Repeated ties add up.") @Nullable
                        Object weight) {
            packer.add(source, target, weight);
        }

        /** From here on, whoever keeps the value announces it. */
        @UserAggregationResult
        public Map<String, Object> result() {
            tracker.close();
            return packer.finish().toValue(database);
        }
    }
}
