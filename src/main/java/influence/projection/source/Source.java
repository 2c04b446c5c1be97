package influence.projection.source;

import java.util.Collection;
import java.util.function.LongConsumer;

/** Where a graph is read from: the database, a named graph of GDS, or the rows of a query. */
public interface Source {
    /** Hands over the ids of the nodes in scope, in any order and perhaps with repeats. */
    void readNodes(LongConsumer ids);

    void readRelationships(NodeIndex nodes, RelationshipSink sink);

    /** Hands over the value of each node that has the property. */
    void readProperty(String property, NodeIndex nodes, PropertySink sink);

    /** Refuses a label that no node has. */
    void readLabel(String label, String key, LongConsumer ids);

    Provenance provenance();

    /** Hands over the database's nodes that the scope names although this source lacks them. */
    default void readNamedOutside(LongConsumer ids) {}

    /** Whether the scope stands for this source's nodes only, and names no others in the database. */
    default boolean namesOnlyItsOwn() {
        return false;
    }

    /** For suggestions. */
    Collection<String> propertyNames();

    /** Receives a node's index and its value. */
    interface PropertySink {
        void accept(int node, Object value);
    }
}
