package influence.procedures;

import influence.config.Config;
import influence.config.Keys;
import influence.config.Lists;
import influence.database.Database;
import influence.database.DatabaseNodes;
import influence.database.DatabaseSource;
import influence.database.Scope;
import influence.database.StoreSource;
import influence.database.TieSource;
import influence.database.gds.GdsSource;
import influence.facade.Influence;
import influence.projection.Projection;
import influence.runtime.Work;
import org.neo4j.procedure.memory.ProcedureMemory;

/** One call of a procedure, with its arguments checked and nothing read yet. */
record Call(Database database, Scope scope, Config config, Work work, ProcedureMemory memory) {

    /** A projection with the way back to its nodes. */
    record Projected(Influence influence, DatabaseNodes nodes) {
        long nodeCount() {
            return influence.projection().graph().nodeCount();
        }

        long relationshipCount() {
            return influence.projection().graph().relationshipCount();
        }
    }

    Projected project() {
        Influence influence = Influence.of(this::source, config, work);
        Projection projection = influence.projection();
        return new Projected(influence, new DatabaseNodes((DatabaseSource) projection.source(), projection, work));
    }

    DatabaseSource source(Config keys) {
        long copies = Lists.bytes(scope.members()) + Lists.bytes(scope.rows()) + keys.bytes();
        // Neo4j counts nothing of its copy, and only a part of the original.
        work.reserve(copies + copies / 2, "the lists in the arguments (influence.ties and node properties need none)");
        String graphName = keys.find(Keys.GRAPH_NAME);
        Object rows = scope.rows();
        if (rows != null) {
            return new TieSource(rows, database, scope, keys, work);
        }
        return graphName == null
                ? new StoreSource(database, scope, scope.readings(keys), work)
                : new GdsSource(graphName, database, scope, keys, work);
    }
}
