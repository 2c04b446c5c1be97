package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import influence.testing.Db;
import influence.testing.Shared;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/** Public data sets in the schemas that their users keep. */
@Tag("slow")
class SchemasTest {
    private static final String RETWEETS = "MATCH (a:User)-[:PUBLISH]->()-[:RETWEETS]->()<-[:PUBLISH]-(b:User) ";

    private final Db db = Db.empty();

    /** Creates a relationship for each line, and each end when it first appears. A third column becomes {@code value}. */
    private void load(Transaction tx, Map<String, Node> nodes, String file, String from, String type, String to)
            throws IOException {
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(
                new GZIPInputStream(Files.newInputStream(Shared.file("data/schemas/" + file + ".csv.gz"))),
                StandardCharsets.UTF_8))) {
            lines.lines().skip(1).map(line -> line.split(",")).forEach(cells -> {
                Node start = node(tx, nodes, from, cells[0]);
                if (cells.length > 1) {
                    Node end = node(tx, nodes, to, cells[1]);
                    RelationshipType name = RelationshipType.withName(type.isEmpty() ? cells[2] : type);
                    Relationship tie = type.equals("PUBLISH")
                            ? end.createRelationshipTo(start, name)
                            : start.createRelationshipTo(end, name);
                    if (cells.length > 2) {
                        tie.setProperty("value", cells[2]);
                    }
                }
            });
        }
    }

    private static Node node(Transaction tx, Map<String, Node> nodes, String label, String id) {
        return nodes.computeIfAbsent(label + id, key -> {
            Node node = tx.createNode(Label.label(label));
            node.setProperty("id", Long.parseLong(id));
            return node;
        });
    }

    private void load(String... files) throws IOException {
        try (Transaction tx = db.service.beginTx()) {
            Map<String, Node> nodes = new HashMap<>();
            for (String file : files) {
                String[] words = file.split(",");
                load(tx, nodes, words[0], words[1], words[2], words[3]);
            }
            tx.commit();
        }
    }

    private Map<String, Object> stats(String start, String arguments) {
        return db.run(
                        start + "CALL influence.greedy.stats(" + arguments
                                + ") YIELD followers, objective, peopleMoved, warnings RETURN followers, objective, peopleMoved, warnings")
                .get(0);
    }

    private static void assertSamePicks(Map<String, Object> actual, Map<String, Object> expected) {
        assertThat(actual.get("followers")).isEqualTo(expected.get("followers"));
        assertThat(Db.number(actual, "objective")).isCloseTo(Db.number(expected, "objective"), withinPercentage(1e-8));
    }

    @Test
    void tweets() throws IOException {
        load(
                "users,User,,User",
                "follows,User,FOLLOWS,User",
                "posts,Tweet,PUBLISH,User",
                "retweets,Tweet,RETWEETS,Tweet");
        assertThat(stats("", "'User', 'FOLLOWS', {k: 10}").get("warnings").toString())
                .doesNotContain("leaderShare", "pickNonListeners");
        db.assertRefused("CALL influence.greedy('User', 'RETWEETS', {k: 10})", "(:Tweet)-->(:Tweet)", "influence.ties");

        Map<String, Object> byPath =
                stats(RETWEETS + "WITH influence.ties(a, b) AS ties ", "'User', ties, {k: 10, stubbornShare: 0}");
        db.run(RETWEETS + "CREATE (a)-[:HEARS]->(b)");
        assertSamePicks(byPath, stats("", "'User', 'HEARS', {k: 10, stubbornShare: 0}"));
        assertThat(Db.number(byPath, "peopleMoved")).isGreaterThan(100);
    }

    @Test
    void streams() throws IOException {
        load("shared-audience,Stream,SHARED,Stream");
        String model = "'Stream', 'SHARED', {orientation: 'UNDIRECTED', relationshipWeightProperty: 'value', ";
        Map<String, Object> weights = stats("", model + "k: 10, stubbornness: 0}");
        Map<String, Object> shares = stats("", model + "k: 10, stubbornShare: 0}");
        assertThat(Db.number(weights, "peopleMoved")).isCloseTo(20, within(1.0));
        assertThat(Db.number(shares, "peopleMoved")).isCloseTo(1646, within(1.0));
        assertThat(weights.get("warnings").toString()).contains("meanOpinion is the limit");

        assertThat(shares.get("warnings").toString()).doesNotContain("meanOpinion");
    }

    @Test
    void pupils() throws IOException {
        load("school,Pupil,,Pupil");
        Map<String, Object> byType = stats(
                "",
                "'Pupil', {NAMED: {weightFactor: 3}, FACEBOOK: {orientation: 'UNDIRECTED'}}, {k: 5, leaderShare: 0.5, stubbornShare: 0.1}");
        db.run("MATCH (a)-[:FACEBOOK]-(b) CREATE (a)-[:HEARS {weight: 1}]->(b)");
        db.run("MATCH (a)-[:NAMED]->(b) CREATE (a)-[:HEARS {weight: 3}]->(b)");
        assertSamePicks(
                byType,
                stats(
                        "",
                        "'Pupil', 'HEARS', {k: 5, leaderShare: 0.5, stubbornShare: 0.1, relationshipWeightProperty: 'weight'}"));
    }
}
