package influence.projection;

import influence.runtime.Suggestions;
import influence.runtime.Text;
import java.util.Collection;
import java.util.List;
import java.util.function.LongConsumer;

/** Where a graph is read from: the database, or a named graph of GDS. */
interface Source {
    /** Hands over the ids of the nodes in scope, in any order and perhaps with repeats. */
    void readNodes(LongConsumer ids);

    void readRelationships(NodeIndex nodes, RelationshipSink sink);

    /** Hands over the value of each node that has the property. */
    void readProperty(String property, NodeIndex nodes, PropertySink sink);

    /** Refuses a label that no node has. */
    void readLabel(String label, String key, LongConsumer ids);

    /** The types of the database's relationships that the graph's may stand for; empty for any. */
    default List<String> storedTypes(Scope scope) {
        return scope.types();
    }

    /** For suggestions. */
    Collection<String> propertyNames();

    /** What to try instead of a type that does not exist. Other plugins write the direction into the type. */
    static String hintForType(String type, Collection<String> known) {
        String bare = type.replaceAll("[<>]", "");
        return bare.equals(type)
                ? Suggestions.forName(type, known)
                : Text.format(
                        "Write '%s', and give the direction as orientation: '%s'.",
                        bare, !type.contains("<") ? "NATURAL" : type.contains(">") ? "UNDIRECTED" : "REVERSE");
    }

    /** Receives a node's index and its value. */
    interface PropertySink {
        void accept(int node, Object value);
    }
}
