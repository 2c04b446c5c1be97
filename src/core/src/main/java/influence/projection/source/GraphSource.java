package influence.projection.source;

import influence.config.Numbers;
import java.util.Collection;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Where a network is read from: a database, a named graph of GDS, the rows of a query, or a file. People have ids, of which the lowest wins a tie. */
public interface GraphSource {

    /** Hands over the ids of the nodes in scope, in any order and perhaps with repeats. */
    void readNodes(LongConsumer ids);

    void readRelationships(NodeIndex nodes, RelationshipSink sink);

    /** Hands over the value of each node that has the property. */
    void readProperty(String property, NodeIndex nodes, PropertySink sink);

    /** Refuses a label that no node has. */
    void readLabel(String label, String key, LongConsumer ids);

    /** For suggestions. */
    Collection<String> propertyNames();

    /** Whether a value in a key's list stands for a person. */
    boolean isPerson(Object value);

    /** Refuses a member of this key's list that is no person of this source. */
    long idOf(@Nullable Object member, String key);

    /** What to call a person in a message. */
    String nameOf(long id);

    /** What to call any value in a message. */
    default String describe(@Nullable Object value) {
        return Numbers.describe(value);
    }

    /** Receives a node's index and its value. */
    interface PropertySink {
        void accept(int node, Object value);
    }
}
