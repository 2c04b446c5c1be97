package influence.cli;

import static influence.cli.PasswordServer.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import influence.demo.Queries;
import influence.importer.DatabaseReader;
import influence.importer.ServerAddress;
import influence.projection.source.EdgeList;
import influence.runtime.InfluenceException;
import influence.testing.CommandOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.apache.commons.io.IOUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.harness.Neo4j;

/** --uri and --query, on a server that has a password and no plugin. */
class DatabaseSourceTest {
    private static final String TIES =
            "MATCH (a:Member) OPTIONAL MATCH (a)-[t:ASKS]->(b) RETURN a, b, coalesce(t.hours, 1)";
    private static final String CONTENT =
            "MATCH (n) RETURN labels(n), properties(n), COUNT { (n)--() } ORDER BY n.name";

    private static Neo4j server;
    private static List<Map<String, Object>> stored;

    @BeforeAll
    static void start() {
        server = PasswordServer.start();
        server.defaultDatabaseService()
                .executeTransactionally(
                        "CREATE (a:Member {name: 'red', team: 1, tags: ['x']}), (b:Member {name: 'blue', team: 1}), (c:Member {name: 'hub', team: 2, since: date('2020-01-02')}), (:Member {name: 'alone'}), "
                                + "(a)-[:ASKS {hours: 2}]->(c), (b)-[:ASKS {hours: 0.5}]->(c), (c)-[:ASKS]->(a)");
        stored = Queries.run(server.defaultDatabaseService(), CONTENT, Map.of());
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @AfterEach
    void nothingIsWritten() {
        assertThat(Queries.run(server.defaultDatabaseService(), CONTENT, Map.of()))
                .usingRecursiveComparison()
                .isEqualTo(stored);
    }

    private static EdgeList read(String uri, String database, String password, String query) {
        return new DatabaseReader(new ServerAddress(uri, false), "neo4j", database)
                .read(query, () -> password, line -> {});
    }

    private static EdgeList read(String query) {
        return read(server.boltURI().toString(), null, PASSWORD, query);
    }

    @Test
    void nodesBringTheirPropertiesAndANullSpeakerKeepsTheListener() {
        EdgeList edges = read(TIES);

        assertThat(edges.summary()).isEqualTo("Read 4 people and 3 directed relationships with a total weight of 3.5.");
        assertThat(edges.ids()).containsExactlyInAnyOrder("red", "blue", "hub", "alone");
        assertThat(edges.attributes().get("team"))
                .containsEntry(edges.ids().indexOf("hub"), 2L)
                .hasSize(3);
        assertThat(edges.attributes().get("since")).containsValue("2020-01-02");
        assertThat(edges.notes()).anyMatch(note -> note.contains("Not used") && note.contains("tags"));
    }

    @Test
    void idsServeInPlaceOfNodes() {
        EdgeList edges = read("MATCH (a)-->(b) RETURN a.name, b.name;");

        assertThat(edges.weights()).isNull();
        assertThat(edges.ids()).containsExactlyInAnyOrder("red", "blue", "hub");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "MATCH (a)-->(b) SET a.seen = true RETURN a, b | would write",
                "MATCH (a)-->(b) CALL db.createLabel('X') RETURN a, b | would write",
                "MATCH (a)-->(b) RETRUN a, b | refused the query",
                "MATCH (a) RETURN a | returns 1 column",
                "MATCH (a)-[t]->(b) RETURN a, t, b | has a RELATIONSHIP where a person belongs",
                "MATCH (a)-->(b) RETURN a, b, a.name | not a plain number",
                "MATCH (a)-->(b) RETURN a, b.name | both nodes and ids",
                "MATCH (a)-[t]->(b) RETURN a, b, t.hours | the weight NULL",
                "MATCH (a)-[t]->(b) RETURN a, b, coalesce(t.huors, 1) | huors",
                "MATCH (a:Nobody)-->(b) RETURN a, b | returns no tie"
            })
    void aWrongQueryIsRefusedWithItsCause(String query, String cause) {
        assertThatThrownBy(() -> read(query))
                .isInstanceOf(InfluenceException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aWrongPasswordOrDatabaseIsNamedAndNoPasswordIsShown() {
        String uri = server.boltURI().toString();

        assertThatThrownBy(() -> read(uri, null, "wrong-secret", TIES))
                .hasMessageContaining("refused the user 'neo4j' with this password")
                .hasMessageNotContaining("wrong-secret");
        assertThatThrownBy(() -> read(uri, null, null, TIES)).hasMessageContaining("without a password");
        assertThatThrownBy(() -> read(uri, "other", PASSWORD, TIES)).hasMessageContaining("has no database 'other'");
        assertThatThrownBy(() -> read(uri.replace("//", "//neo4j:" + PASSWORD + "@"), null, null, TIES))
                .hasMessageContaining("--uri must look like")
                .hasMessageNotContaining(PASSWORD);
    }

    @Test
    void anAddressWithoutNeo4jIsNamed() throws IOException {
        try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            new Thread(() -> {
                        try {
                            other.accept().close();
                        } catch (IOException closed) {
                            // The test has ended.
                        }
                    })
                    .start();

            assertThatThrownBy(() -> read("bolt://127.0.0.1:" + other.getLocalPort(), null, PASSWORD, TIES))
                    .hasMessageContaining("No Neo4j answered at");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--query x | need --uri",
                "--unencrypted | need --uri",
                "--uri URI | needs --query",
                "ties.csv --uri URI --query x | The file would be ignored",
                "--uri URI --query x --matrix | --matrix would be ignored"
            })
    void optionsThatDoNotGoTogetherAreRefused(String options, String cause) {
        CommandOutput output = new CommandOutput();

        assertThat(output.run(
                        options.replace("URI", server.boltURI().toString()).split(" ")))
                .isEqualTo(1);
        assertThat(output.text()).contains(cause);
    }

    @Test
    void aRoutingAddressOnThisMachineIsRead() {
        assertThat(read("neo4j://localhost:" + server.boltURI().getPort() + "?policy=any", null, PASSWORD, TIES)
                        .size())
                .isEqualTo(3);
    }

    @Test
    void textThatStandsForNobodyInAFileIsNobody() {
        EdgeList edges = read("UNWIND [['a', 'b'], ['a', ''], ['c', 'NA']] AS tie RETURN tie[0], tie[1]");

        assertThat(edges.ids()).containsExactly("a", "b", "c");
        assertThat(edges.size()).isOne();
        assertThat(edges.notes()).anyMatch(note -> note.contains("'NA'"));
    }

    @Test
    void theServersMemoryLimitIsNamed() {
        assertThatThrownBy(() -> read("UNWIND range(1, 5000000) AS a WITH a ORDER BY -a RETURN a, a + 1"))
                .hasMessageContaining("needs more memory than");
    }

    @Test
    void aConnectionThatBreaksOffIsNamed() throws IOException {
        try (ServerSocket relay = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            CompletableFuture.runAsync(() -> relayTheFirstRows(relay));

            assertThatThrownBy(() -> read(
                            "bolt://127.0.0.1:" + relay.getLocalPort(),
                            null,
                            PASSWORD,
                            "UNWIND range(1, 100000) AS a RETURN a, a + 1"))
                    .hasMessageContaining("was lost before all rows were read");
        }
    }

    private static void relayTheFirstRows(ServerSocket relay) {
        try (Socket client = relay.accept();
                Socket bolt = new Socket(
                        InetAddress.getLoopbackAddress(), server.boltURI().getPort())) {
            new Thread(() -> catchThrowable(() -> client.getInputStream().transferTo(bolt.getOutputStream()))).start();
            IOUtils.copyLarge(bolt.getInputStream(), client.getOutputStream(), 0, 50_000);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void aCertificateThatNobodyVouchesForIsNamed(@TempDir Path folder) throws Exception {
        try (ServerSocket tls = selfSigned(folder)
                .getServerSocketFactory()
                .createServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            new Thread(() -> catchThrowable(() -> tls.accept().getInputStream().read())).start();

            assertThatThrownBy(() -> read("bolt+s://127.0.0.1:" + tls.getLocalPort(), null, PASSWORD, TIES))
                    .hasMessageContainingAll("is not trusted", "+ssc");
        }
    }

    private static SSLContext selfSigned(Path folder) throws Exception {
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        new ProcessBuilder(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=test",
                        "-keystore",
                        "keys",
                        "-storepass",
                        "secret")
                .directory(folder.toFile())
                .start()
                .waitFor();
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(
                KeyStore.getInstance(folder.resolve("keys").toFile(), "secret".toCharArray()), "secret".toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        return context;
    }
}
