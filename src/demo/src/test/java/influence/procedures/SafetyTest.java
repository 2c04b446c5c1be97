package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import influence.config.Operation;
import influence.demo.Servers;
import influence.testing.Db;
import influence.testing.Scripts;
import influence.testing.Shape;
import influence.testing.WorkerThreads;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** The plugin on a server that has other things to do. This one has no GDS. */
@Timeout(120)
@Tag("slow")
class SafetyTest {
    private static Db db;
    private static ExecutorService callers;

    @BeforeAll
    static void start() {
        db = new Db(Servers.plain()
                .withConfig(GraphDatabaseSettings.transaction_monitor_check_interval, Duration.ofMillis(100))
                .build());
        db.load(Shape.REGULAR.edgeList(3000));
        db.run("UNWIND range(1, 200000) AS i CREATE (:Crowd)");
        db.run("MATCH (p:Crowd) WITH p LIMIT 2 WITH collect(p) AS two WITH two[0] AS a, two[1] AS b "
                + "CREATE (a)-[:KNOWS]->(b)");
        db.run(
                "UNWIND range(0, 299) AS i CREATE (p:Member {id: i}) WITH collect(p) AS all UNWIND all AS p UNWIND [1, 7, p.id * p.id] AS step "
                        + "WITH p, all[(p.id + step) % 300] AS q CREATE (p)-[:KNOWS]->(q)");
        callers = Executors.newCachedThreadPool();
    }

    @AfterAll
    static void stop() {
        callers.shutdownNow();
        db.server.close();
    }

    private static <T> void set(Setting<T> setting, T value) {
        ((GraphDatabaseAPI) db.service)
                .getDependencyResolver()
                .resolveDependency(org.neo4j.configuration.Config.class)
                .setDynamic(setting, value, "test");
    }

    @AfterEach
    void nothingIsLeftBehind() {
        set(GraphDatabaseSettings.memory_transaction_max_size, 0L);
        assertThat(WorkerThreads.alive()).isEmpty();
        assertThat(db.value("SHOW TRANSACTIONS YIELD activeLockCount RETURN sum(activeLockCount)"))
                .isEqualTo(0L);
        assertThat(db.value("MATCH (p:Person) RETURN count(p.influenceFollower)"))
                .isEqualTo(0L);
    }

    @Test
    void graphNameWithoutGdsSaysSo() {
        db.assertCallRefused("greedy", "k: 1, graphName: 'g'", "Graph Data Science", "remove graphName");
    }

    @Test
    void onlyASelectionsRefusalPointsToTheEstimate() {
        set(GraphDatabaseSettings.memory_transaction_max_size, 4L << 20);
        Map.of(
                        "greedy.stream",
                        "k: 1",
                        "cut",
                        "k: 1",
                        "gains",
                        "",
                        "explain",
                        "followers: []",
                        "fit",
                        "before: 'a', after: 'b'")
                .forEach((procedure, keys) -> assertThatThrownBy(
                                () -> db.run("CALL influence." + procedure + "('Crowd', '*', {" + keys + "})"))
                        .hasMessageContaining("Not enough memory")
                        .matches(refusal ->
                                refusal.getMessage().contains("influence.estimate") == procedure.startsWith("greedy")));
    }

    @Test
    void oversizedCallsAreRefused() {
        db.assertRefused(
                "CALL influence.greedy('Crowd', '*', {k: 1, engine: 'DENSE'})", "20,000 nodes", "GiB", "'SPARSE'");
        db.assertRefused(
                "CALL influence.greedy('Crowd', '*', {k: 1, objective: 'VARIANCE'})",
                "20,000 nodes",
                "another objective");
        db.assertRefused(
                "CALL influence.relax('Crowd', '*', {k: 1, solver: 'INTERIOR_POINT'})", "4,000 people", "'GRADIENT'");
        assertThat((long) db.value("CALL influence.estimate('Crowd', '*', {engine: 'DENSE'}) YIELD bytes RETURN bytes"))
                .isGreaterThan(8L * 200_000 * 200_000);
        set(GraphDatabaseSettings.memory_transaction_max_size, 16L << 20);
        db.assertRefused("CALL influence.greedy('Crowd', '*', {k: 1})", "needs at least", "db.memory.transaction.max");
        db.assertCallRefused("greedy", "k: 1, engine: 'DENSE'", "MiB", "'SPARSE'");
        assertThat(db.run("CALL influence.estimate('Crowd', '*')")
                        .get(0)
                        .get("warnings")
                        .toString())
                .contains("counts alone");
        assertThat(db.run("CALL influence.greedy.stream('Member', 'KNOWS', {k: 2})"))
                .hasSize(2);
    }

    @Test
    void theEstimateIsEnoughForNeo4jAndHalfOfItIsNot() {
        String arguments = "('Crowd', '*', {k: 5})";
        long bytes = (long) db.value("CALL influence.estimate" + arguments + " YIELD bytes RETURN bytes");
        // Neo4j grabs a transaction's memory in steps of 2 MiB.
        set(GraphDatabaseSettings.memory_transaction_max_size, bytes + (4L << 20));
        assertThat(db.run("CALL influence.greedy.stats" + arguments)).hasSize(1);
        set(GraphDatabaseSettings.memory_transaction_max_size, bytes / 2);
        db.assertRefused("CALL influence.greedy.stats" + arguments, "Not enough memory");
    }

    @Test
    void whatTheHeapCanNeverHoldIsRefusedForGoodInWordsThatNeo4jCanFormat() {
        ServerHost host = new ServerHost(Operation.GREEDY, () -> {}, null, null);
        assertThatThrownBy(() -> host.allocate(Runtime.getRuntime().maxMemory(), 0, "100% of it"))
                .isInstanceOfSatisfying(ServerHost.OutOfMemory.class, refusal -> {
                    assertThat(refusal.status().code().classification()).hasToString("ClientError");
                    assertThat(refusal.getMessage())
                            .contains("Not enough memory")
                            .doesNotContain("%");
                });
    }

    @Test
    void theManualsRecipeWritesWhatOneTransactionCannot() {
        String section = Scripts.read(Path.of("docs", "operations.md")).split("## Writing a large graph")[1];
        String recipe = section.split("```(cypher)?")[1].replace("'Person', 'TRUSTS'", "'Crowd', '*'");
        set(GraphDatabaseSettings.memory_transaction_max_size, 128L << 20);
        assertThatThrownBy(() -> db.run("CALL influence.greedy('Crowd', '*', {k: 3})"))
                .hasStackTraceContaining("db.memory.transaction.max");
        Scripts.statements(recipe).forEach(db::run);
        Object moved = db.value(
                "CALL influence.greedy.stats('Crowd', '*', {k: 3}) YIELD peopleMoved RETURN round(peopleMoved, 6)");
        assertThat(db.value("MATCH (p:Crowd) RETURN [count(p.influenceCost), round(sum(p.influenceOpinion), 6)]"))
                .isEqualTo(List.of(200_000L, moved));
    }

    /** Each of these would run for long, most for many minutes. */
    static Stream<String> endlessCalls() {
        return Stream.of(
                        "swap('Person', 'TRUSTS', {k: 50, engine: 'DENSE', restarts: 100000})",
                        "swap('Person', 'TRUSTS', {k: 50, restarts: 100000})",
                        "optimal('Person', 'TRUSTS', {k: 50, timeLimitSeconds: 3600})",
                        "relax('Person', 'TRUSTS', {k: 2, relaxation: 'L1', solver: 'INTERIOR_POINT'})",
                        "greedy('*', 'TRUSTS', {k: 200000})",
                        "gains('*', 'TRUSTS', {k: 200000})",
                        "compare('Person', 'TRUSTS', {k: range(1, 3000)})",
                        "simulate('*', 'TRUSTS', {steps: 1000000})",
                        "opinions('*', 'TRUSTS', {steps: 1000000})",
                        "fit('*', 'TRUSTS', {after: 'id', followers: 'Member', leaderOpinion: 9})")
                .map(call -> "CALL influence." + call);
    }

    @ParameterizedTest
    @MethodSource("endlessCalls")
    void terminationStopsACall(String call) throws Exception {
        Future<?> running = callers.submit(() -> db.run(call));
        List<Map<String, Object>> found = List.of();
        while (found.isEmpty() && !running.isDone()) {
            Thread.sleep(400);
            found = db.run(
                    "SHOW TRANSACTIONS YIELD transactionId, currentQuery WHERE currentQuery STARTS WITH 'CALL influence'");
        }
        db.run("TERMINATE TRANSACTION $transactionId", found.get(0));
        assertThatThrownBy(running::get).hasMessageContaining("terminated");
    }

    @Test
    void theTimeoutStopsACallThatHasLoggedItsProgress() {
        String call = "CALL influence.swap('Person', 'TRUSTS', {k: 50, restarts: 100000})";
        assertThatThrownBy(() -> db.service.executeTransactionally(call, Map.of(), Db::rows, Duration.ofSeconds(7)))
                .hasMessageContaining("timeout");
        ByteArrayOutputStream logs = new ByteArrayOutputStream();
        db.server.printLogs(new PrintStream(logs, true, StandardCharsets.UTF_8));
        assertThat(logs.toString(StandardCharsets.UTF_8)).containsPattern("influence.swap: [a-z0-9 ]+, \\d+ of \\d+");
    }

    private static boolean retryable(Throwable failure) {
        return failure instanceof QueryExecutionException query
                        && query.getStatusCode().contains("TransientError")
                || failure instanceof org.neo4j.graphdb.TransientFailureException
                || failure instanceof org.neo4j.kernel.DeadlockDetectedException;
    }

    @Test
    void eightCallersGetWhatALoneOneGets() throws Exception {
        String state = "MATCH (p:Member) RETURN p.id, properties(p), p:Chosen ORDER BY p.id";
        List<String> calls = IntStream.range(0, 8)
                .mapToObj(i -> i % 4 == 3
                        ? "CALL influence.swap.stream('Member', 'KNOWS', {k: 4, concurrency: 64})"
                        : "CALL influence.greedy('Member', 'KNOWS', {k: %d, stubbornness: %d, writeOpinions: %b, followerLabel: 'Chosen', concurrency: 64})"
                                .formatted(2 + i, i, i % 2 == 0))
                .toList();
        List<Object> alone = new ArrayList<>();
        Set<Object> wholeStates = new HashSet<>();
        for (String call : calls) {
            alone.add(db.run(call));
            wholeStates.add(db.run(state));
        }
        for (int round = 0; round < 10; round++) {
            List<Future<?>> running = calls.stream()
                    .<Future<?>>map(call -> callers.submit(() -> db.run(call)))
                    .toList();
            for (int i = 0; i < calls.size(); i++) {
                assertThat(WorkerThreads.alive())
                        .hasSizeLessThanOrEqualTo(2 * Runtime.getRuntime().availableProcessors());
                try {
                    assertThat(running.get(i).get()).isEqualTo(alone.get(i));
                } catch (ExecutionException e) {
                    assertThat(e.getCause()).matches(SafetyTest::retryable);
                }
            }
            assertThat(wholeStates.contains(db.run(state))).isTrue();
        }
    }

    @Test
    void nodesDeletedDuringACallLeaveNoPartialWrite() throws Exception {
        db.run(
                "UNWIND range(0, 2999) AS i CREATE (p:Fleeting {id: i}) WITH collect(p) AS all UNWIND all AS p UNWIND [1, 2, 3] AS j "
                        + "WITH p, all[p.id * j / 7] AS q CREATE (p)-[:HEARS {weight: 1}]->(q)");
        AtomicBoolean done = new AtomicBoolean();
        Future<?> deleting = callers.submit(() -> IntStream.range(0, 1500)
                .takeWhile(i -> !done.get())
                .forEach(i -> {
                    Throwable failure = catchThrowable(
                            () -> db.run("MATCH (p:Fleeting {id: $id}) DETACH DELETE p", Map.of("id", i * 7 % 3000)));
                    assertThat(failure == null || retryable(failure)).isTrue();
                }));
        for (int run = 0; run < 12; run++) {
            String call =
                    "CALL influence.greedy('Fleeting', 'HEARS', {k: 5, relationshipWeightProperty: 'weight', preference: 'id', writePrefix: 'run"
                            + run + "'}) YIELD rank RETURN rank";
            Throwable failure = catchThrowable(() -> db.run(call));
            if (failure != null && !retryable(failure)) {
                assertThat(failure).hasMessageContaining("deleted while this call ran");
            }
            String wrong = "MATCH (p:Fleeting) WHERE p.id IS NOT NULL AND p.run" + run + "Cost IS "
                    + (failure == null ? "" : "NOT ") + "NULL RETURN collect(p.id) AS ids";
            // A node that is being deleted loses its properties first, so look again.
            assertThat(db.run(
                            "MATCH (p:Fleeting) WHERE p.id IN $ids RETURN p.id",
                            db.run(wrong).get(0)))
                    .isEmpty();
        }
        done.set(true);
        deleting.get();
    }

    @Test
    void aRunawayMatchIsRefusedAndFinishedTiesHoldNothing() {
        set(GraphDatabaseSettings.memory_transaction_max_size, 16L << 20);
        db.assertRefused(
                "MATCH (a:Crowd), (b:Crowd) WITH influence.ties(a, b) AS ties CALL influence.greedy('*', ties, {k: 1}) YIELD rank RETURN rank",
                "Not enough memory",
                "influence.ties");
        try (Transaction tx = db.service.beginTx()) {
            for (int query = 0; query < 30; query++) {
                assertThat(tx.execute(
                                        "MATCH (a:Member), (b:Member) RETURN influence.ties(a, b, 0.5) IS NOT NULL AS made")
                                .next())
                        .containsEntry("made", true);
            }
        }
    }
}
