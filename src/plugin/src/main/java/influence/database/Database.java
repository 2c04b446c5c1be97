package influence.database;

import influence.config.Numbers;
import influence.projection.source.NodeIndex;
import influence.runtime.InfluenceException;
import influence.runtime.Suggestions;
import influence.runtime.Text;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/**
 * The caller's transaction, by numeric node id. These ids are deprecated for storage, but within one call they are the
 * only compact handle, and ties and GDS are defined by them.
 */
@SuppressWarnings({"removal", "deprecation"})
public final class Database {
    private final Transaction tx;

    private final String name;

    public Database(Transaction tx, String name) {
        this.tx = tx;
        this.name = name;
    }

    public String name() {
        return name;
    }

    public Transaction tx() {
        return tx;
    }

    public static long id(Node node) {
        return node.getId();
    }

    public static long id(Relationship relationship) {
        return relationship.getId();
    }

    /** A virtual node or relationship, as APOC and db.schema.visualization make them, has a negative id. */
    static boolean isVirtual(@Nullable Object value) {
        return (value instanceof Node node && id(node) < 0)
                || (value instanceof Relationship relationship && id(relationship) < 0);
    }

    /** {@code place} says where the virtual value stands. */
    static InfluenceException virtual(String place, Object value) {
        return new InfluenceException(
                "%s is a virtual %s, which is not in the database. Pass stored ones, as MATCH gives them%s.",
                place,
                value instanceof Node ? "node" : "relationship",
                value instanceof Node ? "" : ", or give its stored ends to influence.ties");
    }

    static long startId(Relationship relationship) {
        return relationship.getStartNodeId();
    }

    static long endId(Relationship relationship) {
        return relationship.getEndNodeId();
    }

    /** Null if there is no such node, or no longer. */
    public @Nullable Node find(long id) {
        try {
            return tx.getNodeById(id);
        } catch (NotFoundException e) {
            return null;
        }
    }

    /** Visits every {@code stride}-th node with its index, and skips those that others delete meanwhile. */
    public void forEachNode(NodeIndex nodes, int stride, Work work, BiConsumer<Integer, Node> reader) {
        for (int index = 0; index < nodes.size(); index += stride) {
            work.checkpoint(index);
            try {
                Node node = find(nodes.id(index));
                if (node != null) {
                    reader.accept(index, node);
                }
            } catch (NotFoundException deleted) {
                work.checkpoint();
            }
        }
    }

    /** For a node that a result cannot do without. */
    public Node require(long id) {
        Node node = find(id);
        if (node == null) {
            throw deletedMeanwhile(id);
        }
        return node;
    }

    public static InfluenceException deletedMeanwhile(long id) {
        return new InfluenceException(
                "The follower with id %d was deleted while this call ran. Nothing was written; run it again.", id);
    }

    boolean exists(Relationship relationship) {
        try {
            tx.getRelationshipById(relationship.getId());
            return true;
        } catch (NotFoundException e) {
            return false;
        }
    }

    /** What to call a node in a message. */
    public String nameOf(long id) {
        Node node = find(id);
        return node == null ? String.valueOf(id) : node.getElementId();
    }

    /** What to call any value in a message. */
    public static String describe(@Nullable Object value) {
        return value instanceof Node
                ? "a node"
                : value instanceof Relationship
                        ? "a relationship"
                        : value instanceof Path ? "a path" : Numbers.describe(value);
    }

    /** {@code type} is null for any. */
    public String whyNothingJoins(@Nullable String type) {
        try (Stream<Relationship> stored = type == null
                ? tx.getAllRelationships().stream()
                : tx.findRelationships(RelationshipType.withName(type)).stream()) {
            return TypeHints.joinsNothing(type, stored);
        }
    }

    /** The id of a node given as itself or as its element id. */
    public long idOf(@Nullable Object member, String key) {
        if (isVirtual(member) && member instanceof Node node) {
            throw virtual("A member of " + key, node);
        }
        if (member instanceof Node node) {
            if (find(id(node)) == null) {
                throw new InfluenceException(
                        "%s holds the node %s, which has been deleted. Remove it from the list.",
                        key, node.getElementId());
            }
            return id(node);
        }
        if (member instanceof String text && text.contains(":")) {
            long id = idOfElement(text);
            if (id < 0) {
                throw new InfluenceException(
                        "%s holds the node %s, which does not exist. Remove it from the list.", key, text);
            }
            return id;
        }
        if (Double.isNaN(Numbers.of(member))) {
            throw new InfluenceException(
                    "%s holds %s, which is not a node or an element id. Give one label, or collect the nodes with MATCH.",
                    key, describe(member));
        }
        throw new InfluenceException(
                "%s holds the number %s, which could be an id of yours or Neo4j's own. Give nodes or element ids, as in "
                        + "COLLECT { MATCH (n:Person) WHERE n.id IN [%2$s] RETURN n }; for a nodeId of GDS, gds.util.asNode(%2$s).",
                key, describe(member));
    }

    /** Negative if no node has it. */
    long idOfElement(String elementId) {
        try {
            return id(tx.getNodeByElementId(elementId));
        } catch (NotFoundException | IllegalArgumentException e) {
            return -1;
        }
    }

    /** Refuses a label that no node has. */
    void forLabel(String label, String key, LongConsumer ids) {
        if (!hasLabel(label)) {
            throw new InfluenceException("%s: no node has the label '%s'. %s", key, label, hintForLabel(label, key));
        }
        forLabel(label, ids);
    }

    public void forLabel(String label, LongConsumer ids) {
        try (ResourceIterator<Node> nodes = tx.findNodes(Label.label(label))) {
            nodes.forEachRemaining(node -> ids.accept(id(node)));
        }
    }

    public boolean hasLabel(String label) {
        try (ResourceIterator<Node> nodes = tx.findNodes(Label.label(label))) {
            return nodes.hasNext();
        }
    }

    boolean hasType(String type) {
        try (ResourceIterator<Relationship> any = tx.findRelationships(RelationshipType.withName(type))) {
            return any.hasNext();
        }
    }

    private String hintForLabel(String label, String key) {
        // An index or a constraint keeps a label in use without any node.
        String suggestion = Suggestions.forName(
                label,
                names(tx.getAllLabelsInUse(), Label::name).stream()
                        .filter(this::hasLabel)
                        .toList());
        return key.equals("nodes") && isGdsGraph(label)
                ? Text.format("That is a GDS graph: call with ('*', '*', {graphName: '%s', ...}).", label)
                : suggestion;
    }

    /** For the wording of a refusal only: without GDS, asking fails the transaction. */
    private boolean isGdsGraph(String name) {
        try (Result result = tx.execute("RETURN gds.graph.exists($name) AS held", Map.of("name", name))) {
            return result.<Boolean>columnAs("held").next();
        } catch (QueryExecutionException noGds) {
            return false;
        }
    }

    static <T> List<String> names(Iterable<T> tokens, Function<T, String> name) {
        List<String> names = new ArrayList<>();
        tokens.forEach(token -> names.add(name.apply(token)));
        return names;
    }
}
