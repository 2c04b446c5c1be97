package influence.procedures;

import influence.config.Config;
import influence.config.Keys;
import influence.database.Database;
import influence.database.Scope;
import influence.runtime.InfluenceException;
import influence.runtime.Work;
import java.util.function.Function;
import java.util.stream.Stream;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.logging.Log;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.memory.ProcedureMemory;

/** What Neo4j hands to each procedure. None of it needs the procedure to be unrestricted. */
public abstract class Procedures {
    static final String NODES = "The people: a label, a list of labels, '*', or a list of nodes or element ids.";
    static final String TYPES =
            "Who listens to whom: a type, a list of types, '*', a map by type, the value of influence.ties, or a list of "
                    + "relationships or of {source, target, weight} maps. The start node listens to the end node.";
    static final String CONFIG =
            "Options, such as k, relationshipWeightProperty, competitorFollowers and followers. CALL influence.help() lists them.";

    @Context
    public Transaction tx;

    @Context
    public GraphDatabaseService service;

    @Context
    public TerminationGuard guard;

    @Context
    public ProcedureMemory memory;

    @Context
    public Log log;

    Procedures() {}

    /** Runs the body. The call's threads end with it, and its memory is held until its rows have been read. */
    <R> Stream<R> call(Scope scope, Config config, Function<Call, Stream<R>> body) {
        ServerHost host = new ServerHost(config.operation(), guard, memory.newTracker(), log);
        Work work = new Work(host, config.get(Keys.CONCURRENCY));
        Runnable close = () -> {
            work.close();
            host.close();
        };
        try {
            Stream<R> rows =
                    body.apply(new Call(new Database(tx, service.databaseName()), scope, config, work, memory));
            work.stopThreads();
            return rows.onClose(close);
        } catch (OutOfMemoryError e) {
            // Only reached when something that is not announced, such as a GDS graph, has filled the heap.
            InfluenceException refusal = host.exhausted(work.heldBytes());
            close.run();
            throw refusal;
        } catch (RuntimeException | Error e) {
            close.run();
            throw e;
        }
    }
}
