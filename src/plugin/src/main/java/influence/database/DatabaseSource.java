package influence.database;

import influence.config.NodeSet;
import influence.projection.source.GraphSource;
import influence.projection.source.NodeIndex;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** A source whose people are the nodes of a database. */
public interface DatabaseSource extends GraphSource {

    Database database();

    Provenance provenance();

    /** Of the source's nodes that a call names, all from which a run removes older results. The database may have more of them. */
    default NodeIndex written(NodeIndex named) {
        return named;
    }

    /** Whether the scope stands for this source's nodes only, and names no others in the database. */
    default boolean namesOnlyItsOwn() {
        return false;
    }

    @Override
    default boolean isPerson(Object value) {
        return value instanceof Node || (value instanceof String text && NodeSet.isElementId(text));
    }

    @Override
    default long idOf(@Nullable Object member, String key) {
        return database().idOf(member, key);
    }

    @Override
    default String nameOf(long id) {
        return database().nameOf(id);
    }

    @Override
    default String describe(@Nullable Object value) {
        return Database.describe(value);
    }
}
