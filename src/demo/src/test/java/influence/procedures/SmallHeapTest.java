package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import influence.testing.SmallServer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What grows with followers, rows or groups is refused or fits, and never exhausts the heap. The sizes range from what fits to
 * what does not. {@code -Dheaps=320,512,768} tries other heaps, in megabytes, with graphs in proportion. Below 320,
 * Neo4j's default limit leaves too little for the server itself, and plain Cypher exhausts the heap too.
 */
@Tag("slow")
class SmallHeapTest {
    private static final String REFUSED = "(?s).*(Not enough memory|memory pool limit was exceeded).*";

    static IntStream heaps() {
        return Arrays.stream(System.getProperty("heaps", "320").split(",")).mapToInt(Integer::parseInt);
    }

    @ParameterizedTest
    @MethodSource("heaps")
    void theServerStaysUp(int heap) throws Exception {
        int n = 450 * (heap - 64);
        try (SmallServer server = new SmallServer(heap)) {
            assertThat(server.run("UNWIND range(0, %d) AS i CALL (i) { CREATE (:P {id: i}) } IN TRANSACTIONS"
                            .formatted(n - 1)))
                    .isEqualTo("ok");
            assertThat(
                            server.run(
                                    "MATCH (a:P) UNWIND [1, 2] AS j CALL (a, j) { MATCH (b) WHERE id(b) = a.id * j / 3 CREATE (a)-[:T]->(b) } IN TRANSACTIONS"))
                    .isEqualTo("ok");

            assertThat(
                            server.run(
                                    "MATCH (a:P) UNWIND range(1, 1000000) AS g WITH g, influence.ties(a, a) AS t RETURN count(t)"))
                    .contains("Not enough memory", "stray column");
            assertThat(
                            server.run(
                                    "MATCH (a)-[:T]->(b) UNWIND [1, 2] AS twice WITH collect({source: a, target: b}) AS ties CALL influence.greedy.stats('P', ties, {k: 1}) YIELD objective RETURN objective"))
                    .contains("Not enough memory", "influence.ties");
            String batched = "batched: true, stubbornShare: 0.2";
            for (int k : new int[] {n / 3, 2 * n / 3}) {
                assertThat(server.run("CALL influence.greedy('P', 'T', {%s, k: %d, followerLabel: 'F'})"
                                .formatted(batched, k)))
                        .matches("ok|" + REFUSED);
            }
            assertThat(server.run(
                            "CALL influence.greedy('P', 'T', {%s, k: %d, group: 'id', maxPerGroup: 1, writeOpinions: false})"
                                    .formatted(batched, n)))
                    .matches("ok|" + REFUSED);
            assertThat(server.run(
                            "CALL influence.compare('P', 'T', {stubbornShare: 0.2, k: range(%d, %d), methods: ['batched', 'random', 'degree', 'pagerank']})"
                                    .formatted(n - 100, n)))
                    .contains("Not enough memory");
            assertThat(server.run("CALL influence.greedy.stream('P', 'T', {%s, k: 100})".formatted(batched)))
                    .isEqualTo("ok");
        }
    }
}
