package influence.demo;

import influence.projection.source.EdgeList;
import influence.runtime.Text;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/** Writes an edge list as {@code (:Person {id, name})-[:TRUSTS {weight}]->(:Person)}. */
public final class Loader {
    private static final int BATCH = 50_000;
    private static final Label PERSON = Label.label("Person");
    private static final RelationshipType TRUSTS = RelationshipType.withName("TRUSTS");

    private Loader() {}

    /** Nodes are created in the list's order, which decides ties. Returns their element ids. */
    public static List<String> load(GraphDatabaseService database, EdgeList edges, Consumer<String> progress) {
        String[] elementIds = new String[edges.ids().size()];
        Map<Integer, Object> names = edges.names();
        inBatches(database, elementIds.length, "people", progress, (tx, i) -> {
            Node node = tx.createNode(PERSON);
            node.setProperty("id", edges.ids().get(i));
            // Neo4j Browser captions a node by its name, and without one by any property.
            node.setProperty("name", names.getOrDefault(i, edges.ids().get(i).toString()));
            edges.attributes().forEach((name, values) -> {
                if (values.containsKey(i)) {
                    node.setProperty(name, values.get(i));
                }
            });
            elementIds[i] = node.getElementId();
        });
        inBatches(database, edges.size(), "relationships", progress, (tx, e) -> {
            Node source = tx.getNodeByElementId(elementIds[edges.sources()[e]]);
            Relationship trust =
                    source.createRelationshipTo(tx.getNodeByElementId(elementIds[edges.targets()[e]]), TRUSTS);
            if (edges.weights() != null) {
                trust.setProperty("weight", edges.weight(e));
            }
        });
        return List.of(elementIds);
    }

    private static void inBatches(
            GraphDatabaseService database,
            int count,
            String what,
            Consumer<String> progress,
            BiConsumer<Transaction, Integer> write) {
        for (int from = 0; from < count; from += BATCH) {
            int to = Math.min(count, from + BATCH);
            try (Transaction tx = database.beginTx()) {
                IntStream.range(from, to).forEach(i -> write.accept(tx, i));
                tx.commit();
            }
            progress.accept(Text.format("Loaded %,d of %,d %s", to, count, what));
        }
    }
}
