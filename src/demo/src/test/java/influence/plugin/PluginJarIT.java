package influence.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import influence.testing.Db;
import influence.testing.Jvm;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;

/**
 * Loads the built jar from the plugins folder of a server that holds nothing else of the project, and calls every procedure
 * over Bolt. The properties server.classpath (a file) and server.java (a JDK) choose another Neo4j than the one built against.
 */
@Timeout(180)
class PluginJarIT {
    private static final Path JAR = Path.of(System.getProperty("plugin.jar"));
    private static final String VERSION = System.getProperty("server.version", "5.26");

    /** The 2026 line can announce itself to the local network. Neo4j 5 refuses these keys. */
    private static final String NO_FLEET = "server.fleet_discovery.enabled=false\ndbms.fleet_manager.enabled=false\n";

    @TempDir
    Path home;

    @Test
    void theJarHoldsOnlyThePluginAndItsRelocatedLibrary() throws IOException {
        try (JarFile jar = new JarFile(JAR.toFile())) {
            assertThat(jar.stream().map(Object::toString).filter(name -> name.endsWith(".class")))
                    .allMatch(name ->
                            name.startsWith("influence/") && !name.matches("influence/(cli|demo|benchmark|testing)/.*"))
                    .anyMatch(name -> name.startsWith("influence/shaded/ejml/"));
            assertThat(jar.getInputStream(jar.getEntry("META-INF/LICENSE-EJML")))
                    .asString(StandardCharsets.UTF_8)
                    .contains("END OF TERMS AND CONDITIONS");
        }
    }

    @Test
    void everyProcedureRunsInAStockServer() throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            port = free.getLocalPort();
        }
        Process server = start(port);
        try {
            List<String> startUp = new ArrayList<>();
            Optional<String> status = server.inputReader()
                    .lines()
                    .peek(startUp::add)
                    .filter(line -> line.startsWith("STATUS"))
                    .findFirst();
            assertThat(status).as("%s", startUp).contains("STATUS 0");
            try (Driver driver = GraphDatabase.driver("bolt://127.0.0.1:" + port, AuthTokens.none());
                    Session session = driver.session()) {
                session.run(
                                "UNWIND range(0, 299) AS i CREATE (p:Person {id: i}) WITH collect(p) AS all UNWIND all AS p "
                                        + "UNWIND [p.id + 1, p.id / 3, p.id * p.id] AS j WITH p, all[j % 300] AS q CREATE (p)-[:TRUSTS {weight: 1 + p.id % 3}]->(q)")
                        .consume();
                String version = session.run(
                                "CALL dbms.components() YIELD name, versions WHERE name = 'Neo4j Kernel' RETURN versions[0]")
                        .single()
                        .get(0)
                        .asString();
                assertThat(version).startsWith(VERSION);
                for (String language :
                        version.startsWith("5.") ? List.of("CYPHER 5 ") : List.of("CYPHER 5 ", "CYPHER 25 ")) {
                    callEverything(session, language);
                }
            }
        } finally {
            server.destroyForcibly().waitFor();
        }
    }

    private Process start(int port) throws IOException {
        Files.copy(JAR, Files.createDirectory(home.resolve("plugins")).resolve(JAR.getFileName()));
        Files.writeString(home.resolve("neo4j.conf"), """
                server.bolt.enabled=true
                server.bolt.listen_address=127.0.0.1:%d
                server.http.enabled=false
                dbms.security.auth_enabled=false
                dbms.usage_report.enabled=false
                client.allow_telemetry=false
                """.formatted(port) + (VERSION.startsWith("5.") ? "" : NO_FLEET));
        Path launcher = Files.createDirectories(home.resolve("launcher/influence/plugin"))
                .resolve("StockServer.class");
        try (InputStream bytes = StockServer.class.getResourceAsStream("StockServer.class")) {
            Files.copy(bytes, launcher);
        }
        String libraries = System.getProperty("server.classpath") != null
                ? Files.readString(Path.of(System.getProperty("server.classpath")))
                : Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                        .filter(entry -> entry.endsWith(".jar")
                                && !entry.replace('\\', '/')
                                        .matches(".*(/influence-[^/]*|/org/ejml/.*|/neo4j/gds/.*|/jspecify/.*)"))
                        .collect(Collectors.joining(File.pathSeparator));

        return Jvm.start(
                System.getProperty("server.java", System.getProperty("java.home")),
                Stream.concat(Jvm.NEO4J_OPTIONS.stream(), Stream.of("-XX:+BytecodeVerificationRemote"))
                        .toList(),
                home.resolve("launcher") + File.pathSeparator + libraries,
                StockServer.class.getName(),
                home.toString());
    }

    private static void callEverything(Session session, String language) {
        assertThat(JAR.toString())
                .endsWith(session.run(language + "RETURN influence.version()")
                                .single()
                                .get(0)
                                .asString() + ".jar");
        List<Record> main = session.run(language + "CALL influence.greedy('Person', 'TRUSTS', {k: 20})")
                .list();
        assertThat(main).hasSize(20);
        assertThat(session.run("MATCH (p:Person) RETURN avg(p.influenceCost)")
                        .single()
                        .get(0)
                        .asDouble())
                .isCloseTo(main.get(19).get("objective").asDouble(), withinPercentage(1e-6));
        assertThat(session.run(
                                language
                                        + "MATCH (a)-[t:TRUSTS]->(b) WITH influence.ties(a, b, t.weight) AS ties CALL influence.greedy.stream('*', ties, {k: 20}) YIELD objective RETURN objective")
                        .list(row -> row.get(0)))
                .isEqualTo(main.stream().map(row -> row.get("objective")).toList());
        assertDistinctDoesNotCountAPairOnce(session, language);
        String rival = "relationshipWeightProperty: 'weight', competitorFollowers: " + Db.people("[7]");
        List<String> names = session.run(
                        "SHOW PROCEDURES YIELD name WHERE name STARTS WITH 'influence.' AND name <> 'influence.help'")
                .list(row -> row.get(0).asString());
        assertThat(names).hasSize(27);
        assertThat(session.run(
                                language
                                        + "CALL influence.help('dense') YIELD name, kind, defaultValue WHERE name = 'engine' AND kind = 'key' RETURN defaultValue")
                        .single()
                        .get(0)
                        .asString())
                .isEqualTo("'AUTO'");
        for (String name : names) {
            String keys = name.matches(".*(evaluate|opinions|simulate|explain|sources|trace)")
                    ? "followers: " + Db.people("[0]")
                    : "k: 3";
            keys += name.endsWith("trace") ? ", people: " + Db.people("[1, 2, 3]") : "";
            keys += name.endsWith("cut") ? ", stubbornShare: 0.2, leaderOpinion: 0, competitorOpinion: 1" : "";
            keys += name.endsWith("relax.stats") ? ", solver: 'INTERIOR_POINT', engine: 'DENSE'" : "";
            keys = name.endsWith("fit")
                    ? "after: 'id', leaderOpinion: 300, followers: " + Db.people("[1, 2, 3]")
                    : rival + ", " + keys;
            int rows = name.matches(".*(stats|evaluate|estimate|explain|fit)")
                    ? 1
                    : Map.of(
                                    "influence.opinions",
                                    300,
                                    "influence.sources",
                                    300,
                                    "influence.gains",
                                    300,
                                    "influence.simulate",
                                    100,
                                    "influence.compare",
                                    9)
                            .getOrDefault(name, 3);
            assertThat(session.run(language + "CALL " + name + "('Person', 'TRUSTS', {" + keys + "})")
                            .list())
                    .as(name)
                    .hasSize(rows);
        }
        assertRefusalsAreReadable(session, language);
    }

    private static void assertRefusalsAreReadable(Session session, String language) {
        Map.of(
                        "orientaton: 1",
                        "Did you mean 'orientation'?",
                        "graphName: 'g'",
                        "Graph Data Science",
                        "followers: [987654]",
                        "element ids")
                .forEach((keys, words) -> assertThatThrownBy(() -> session.run(
                                        language + "CALL influence.greedy('Person', 'TRUSTS', {k: 1, " + keys + "})")
                                .consume())
                        .hasMessageContaining(words)
                        .hasMessageNotContaining("Exception"));
    }

    /** As the manual warns. */
    private static void assertDistinctDoesNotCountAPairOnce(Session session, String language) {
        String twice = language
                + "MATCH (a:Person {id: 0}), (b:Person {id: 1}) UNWIND [1, 2] AS again WITH influence.ties(DISTINCT a, b) AS ties "
                + "CALL influence.evaluate('*', ties) YIELD relationshipCount RETURN relationshipCount";
        if (VERSION.startsWith("5.")) {
            assertThatThrownBy(() -> session.run(twice).consume()).hasMessageContaining("DISTINCT");
        } else {
            assertThat(session.run(twice).single().get(0).asInt()).isEqualTo(2);
        }
    }
}
