package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import influence.testing.Db;
import influence.testing.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who moved whom, against the update rule run directly, on graphs with closed groups and pins. */
class ExplainTest {

    private static final int N = 12;
    private static final List<Integer> FOLLOWERS = List.of(1, 4, 7);
    private static final int RIVAL = 2;

    private final Db db = Db.empty();
    private final double[][] weights = new double[N][N];
    private double trust;

    private String load(int seed, double leaderTrust) {
        trust = leaderTrust;
        db.run("UNWIND range(0, 11) AS id CREATE (:Person {id: id})");
        SplittableRandom random = new SplittableRandom(seed);
        for (int edge = 0; edge < 24; edge++) {
            int from = edge % (N - 2);
            int to = random.nextInt(N);
            double weight = 0.5 + random.nextDouble();
            weights[from][to] += weight;
            db.run(
                    "MATCH (a {id: $a}), (b {id: $b}) CREATE (a)-[:TRUSTS {weight: $w}]->(b)",
                    Map.of("a", from, "b", to, "w", weight));
        }
        return "relationshipWeightProperty: 'weight', competitorTrust: 1, competitorFollowers: "
                + Db.people(List.of(RIVAL)) + ", leaderTrust: " + trust;
    }

    private double total(int i) {
        return Arrays.stream(weights[i]).sum() + (FOLLOWERS.contains(i) ? trust : 0) + (i == RIVAL ? 1 : 0);
    }

    /** Everyone's limit when the leader says 1 to this follower alone. */
    private double[] shares(int follower) {
        double[] x = new double[N];
        for (int round = 0; round < 20_000; round++) {
            for (int i = 0; i < N; i++) {
                double sum = i == follower ? trust : 0;
                for (int j = 0; j < N; j++) {
                    sum += weights[i][j] * x[j];
                }
                x[i] = sum == Double.POSITIVE_INFINITY ? 1 : sum == 0 ? 0 : sum / total(i);
            }
        }
        return x;
    }

    private static int id(Object node) {
        return ((Long) node).intValue();
    }

    @ParameterizedTest
    @CsvSource({"1, 2, DENSE", "2, 0.3, SPARSE", "3, Infinity, SPARSE"})
    void sharesAreTheUpdateRulesAndAddUp(int seed, double leaderTrust, String engine) {
        String model = load(seed, leaderTrust) + ", engine: '" + engine + "', followers: ";
        Map<Integer, double[]> shares = FOLLOWERS.stream().collect(Collectors.toMap(v -> v, this::shares));
        List<Map<String, Object>> sources = db.call("sources", model + Db.people(FOLLOWERS));
        assertThat(sources).hasSize(N).allSatisfy(row -> {
            int i = id(row.get("node"));
            int best = Collections.max(FOLLOWERS, Comparator.comparingDouble(v -> shares.get(v)[i]));
            assertThat(row.get("source")).isEqualTo(shares.get(best)[i] > 0 ? (Object) (long) best : null);
            assertThat(Db.number(row, "fromSource")).isCloseTo(shares.get(best)[i], within(1e-8));
            assertThat(Db.number(row, "fromLeader"))
                    .isCloseTo(shares.values().stream().mapToDouble(x -> x[i]).sum(), within(1e-8));
            assertThat(Db.number(row, "fromLeader")
                            + Db.number(row, "fromCompetitor")
                            + Db.number(row, "fromFirstOpinions"))
                    .isCloseTo(1, within(1e-9));
        });
        double objective = Db.number(db.one("evaluate", model + Db.people(FOLLOWERS)), "objective");
        assertThat(db.call("explain", model + Db.people(FOLLOWERS))).hasSize(3).allSatisfy(row -> {
            int v = id(row.get("node"));
            List<Integer> others =
                    FOLLOWERS.stream().filter(other -> other != v).toList();
            assertThat(Db.number(row, "share"))
                    .isCloseTo(Arrays.stream(shares.get(v)).sum() / N, within(1e-8));
            assertThat(row.get("audience"))
                    .isEqualTo((long) Collections.frequency(Db.column(sources, "source"), row.get("node")));
            assertThat(Db.number(row, "loss"))
                    .isCloseTo(
                            Db.number(db.one("evaluate", model + Db.people(others)), "objective") - objective,
                            within(1e-8));
        });
    }

    @Test
    void aChainIsTheStrongestOne() {
        String model = load(1, 2) + ", followers: " + Db.people(FOLLOWERS);
        double[][] best = new double[N][N];
        for (int i = 0; i < N * N; i++) {
            best[i / N][i % N] = i / N == i % N ? 1 : weights[i / N][i % N] / Math.max(1e-9, total(i / N));
        }
        for (int via = 0; via < N; via++) {
            for (int i = 0; i < N * N; i++) {
                best[i / N][i % N] = Math.max(best[i / N][i % N], best[i / N][via] * best[via][i % N]);
            }
        }
        List<Map<String, Object>> rows = db.run(
                "CALL influence.trace('Person', 'TRUSTS', {people: 'Person', " + model + "}) "
                        + "YIELD node, source, chain, path, strength WHERE source IS NOT NULL RETURN node, source, chain, nodes(path) AS onPath, strength");
        assertThat(rows).hasSizeGreaterThan(6).allSatisfy(row -> {
            assertThat(Db.list(row, "chain")).startsWith(row.get("node")).endsWith(row.get("source"));
            assertThat(row.get("onPath")).isEqualTo(row.get("chain"));
            assertThat(Db.number(row, "strength"))
                    .isCloseTo(best[id(row.get("node"))][id(row.get("source"))], within(1e-12));
        });
    }

    @Test
    void sourcesAreWrittenAsRanksAndCleanedUp() {
        String model = load(1, 2) + ", k: 2, followers: " + Db.people(List.of(1));
        db.call("greedy", model + ", writeSources: true");
        assertThat(
                        db.run(
                                "MATCH (f {influenceFollower: true}) WITH collect(f) AS all CALL influence.sources('Person', 'TRUSTS', {"
                                        + model.replaceAll(", k: .*", "") + ", followers: all}) YIELD node, source "
                                        + "RETURN node.influenceSource AS written, CASE WHEN source IS NULL THEN null ELSE coalesce(source.influenceRank, 0) END AS rank"))
                .allSatisfy(row -> assertThat(row.get("written")).isEqualTo(row.get("rank")))
                .extracting(row -> row.get("written"))
                .contains(0L, 1L, 2L);
        db.call("greedy", model);
        assertThat(db.value("MATCH (p) RETURN count(p.influenceSource)")).isEqualTo(0L);
    }

    @Test
    void aNamedGraphGivesTheSameSources() {
        String model = load(2, 2) + ", followers: " + Db.people(FOLLOWERS);
        db.run("CALL gds.graph.project('g', 'Person', 'TRUSTS', {relationshipProperties: 'weight'})");
        assertThat(Db.column(db.call("sources", model + ", graphName: 'g'"), "source"))
                .isEqualTo(Db.column(db.call("sources", model), "source"));
    }

    /** Many nodes are equally far from two followers, and the furthest have shares of 1e-20. */
    @Test
    void faintSharesAreCompared() {
        db.run(
                "UNWIND range(0, 1727) AS id CREATE (p:Person {id: id}) WITH p ORDER BY id(p) WITH collect(p) AS all "
                        + "UNWIND range(0, 1727) AS i WITH all, i, all[i] AS p SET p.id = i WITH all, i, p UNWIND [1, 12, 144] AS stride "
                        + "WITH p, all[i + stride * ((i / stride + 1) % 12 - i / stride % 12)] AS next CREATE (p)-[:TRUSTS]->(next)");
        List<Map<String, Object>> rows = new ArrayList<>(db.call(
                "explain",
                "orientation: 'UNDIRECTED', stubbornShare: 0.9,  engine: 'SPARSE', followers: "
                        + Db.people("[0, 29, 450]")));
        rows.sort(Comparator.comparing(row -> (long) row.get("node")));

        assertThat(Db.column(rows, "audience")).containsExactly(696L, 452L, 580L);
        assertThat(Db.list(rows.get(0), "warnings")).isEmpty();
    }

    @Test
    void lossIsNullForEveryFollowerWhereTheObjectiveIsInfinite() {
        db.run("CREATE (:Person {id: 1, trust: 0})-[:TRUSTS]->(:Person {id: 2, trust: 1})");
        assertThat(db.one("explain", "leaderTrust: 'trust', followers: " + Db.people("[1]")))
                .containsEntry("loss", null);
    }

    /** A random graph has no small factors, and each step passes on a thousandth. */
    @Test
    @Tag("slow")
    void sourcesThatStayAGuessAreCounted() {
        db.load(Shape.REGULAR.edgeList(2600));
        String model = "stubbornShare: 0.999, followers: " + Db.people("[0, 29]") + ", engine: ";
        List<Map<String, Object>> guessed = db.call("sources", model + "'SPARSE'");
        List<Map<String, Object>> exact = db.call("sources", model + "'DENSE'");
        String warning = (String) Db.list(guessed.get(0), "warnings").get(0);
        assertThat(warning).contains("the source is a guess", "engine: 'DENSE'");
        assertThat(IntStream.range(0, 2600)
                        .filter(i -> !guessed.get(i)
                                .get("source")
                                .equals(exact.get(i).get("source")))
                        .count())
                .isBetween(1L, Long.parseLong(warning.split(" ")[1].replace(",", "")));
        assertThat(Db.list(exact.get(0), "warnings")).isEmpty();
        assertThat(Db.list(db.one("greedy", model + "'SPARSE', k: 1, writeSources: true"), "warnings"))
                .anyMatch(text -> text.toString().contains("a guess"));
    }
}
