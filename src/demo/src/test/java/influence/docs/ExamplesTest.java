package influence.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import influence.testing.Db;
import influence.testing.Scripts;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Runs every script in cypher-examples. The special cases are checked against their own models' update rules. */
class ExamplesTest {
    private static final int N = 48;
    private static final int ROUNDS = 3000;
    private static final Set<Integer> RIVALS = Set.of(1, 18, 33);

    private final Db db = Db.empty();
    private final Set<String> checked = new HashSet<>();
    /** By id, so row and column 0 are unused. */
    private final double[][] weights = new double[N + 1][N + 1];

    @BeforeEach
    void load() {
        assertThat(last(run("01-load-csv"))).containsEntry("people", (long) N);
        db.run("MATCH (a)-[t]->(b) RETURN a.id AS a, b.id AS b, t.weight AS w")
                .forEach(row -> weights[(int) Db.number(row, "a")][(int) Db.number(row, "b")] = Db.number(row, "w"));
    }

    private static Map<String, Object> last(List<List<Map<String, Object>>> results) {
        return results.get(results.size() - 1).get(0);
    }

    private List<List<Map<String, Object>>> run(String script) {
        checked.add(script + ".cypher");
        return db.runExample(script);
    }

    @Test
    void everyScriptGivesWhatItPromises() {
        stubbornAgents();
        theTourRunsInOrder();
        theCampaignScriptsKeepTheirLimits();

        assertThat(Scripts.list(Scripts.EXAMPLES, ".cypher"))
                .map(file -> file.getFileName().toString())
                .as("a new script needs a check here")
                .containsExactlyInAnyOrderElementsOf(checked);
    }

    private void theTourRunsInOrder() {
        var first = run("02-choose-followers");
        assertThat(Db.column(first.get(0), "person")).hasSize(5).isEqualTo(Db.column(first.get(1), "person"));
        assertThat(Db.column(first.get(2), "people")).hasSize(3).doesNotHaveDuplicates();
        Map<String, Object> contested = run("04-against-a-competitor").get(0).get(0);
        assertThat(Db.number(contested, "meanOpinion"))
                .isGreaterThan(0.5)
                .isCloseTo(1 - Db.number(contested, "objective"), within(1e-12));
        var added = first.subList(3, 6);
        assertThat(Db.list(last(added), "added")).hasSize(3).doesNotContain(5L, 20L);
        assertThat(Db.number(last(added), "baseline"))
                .isCloseTo(Db.number(added.get(1).get(0), "objective"), within(1e-9));
        assertThat(first.subList(6, 8).stream()
                        .map(rows -> Db.column(rows, "person").stream()
                                .map(id -> ((long) id - 1) / 16)
                                .distinct()
                                .toList()))
                .containsExactly(List.of(0L), List.of(1L));
        var proofs = run("06-compare-and-certify");
        var compared = proofs.get(0);
        assertThat(Db.column(compared, "method")).hasSize(10).endsWith("random");
        assertThat(Db.column(compared, "method").subList(5, 7)).containsExactlyInAnyOrder("swap", "greedy");
        var certified = proofs.subList(1, 3);
        assertThat(last(certified)).containsEntry("guarantee", 1.0);
        assertThat(Db.number(last(certified), "objective"))
                .isBetween(
                        Db.number(certified.get(0).get(0), "lowerBound"),
                        Db.number(certified.get(0).get(0), "objective") + 1e-9);
        assertThat(Db.column(run("07-gds-pipeline").get(3), "person"))
                .containsExactlyInAnyOrderElementsOf(
                        Db.column(db.run("MATCH (p {influenceFollower: true}) RETURN p"), "p"));
        assertThat(run("08-explore").get(3)).isNotEmpty();
        assertThat(
                        db.value(
                                "MATCH (p) WHERE p:ExampleFollower|ExampleCompetitor|ExampleLeansToUs|ExampleLeansToCompetitor RETURN count(p)"))
                .isEqualTo((long) N);
        assertThat(run("12-cut-a-rumour").get(2)).hasSize(6).allMatch(row -> Db.number(row, "prevented") > 0);
        run("11-clean-up");
        run("13-remove-examples");
        assertThat(db.value("MATCH ()-[r]->() RETURN collect(DISTINCT type(r))"))
                .isEqualTo(List.of("TRUSTS"));
        assertThat(db.run("MATCH (p) UNWIND labels(p) + keys(p) AS name RETURN DISTINCT name"))
                .hasSize(4);
    }

    private void theCampaignScriptsKeepTheirLimits() {
        var limited = run("05-budgets-quotas-targets");
        var bought = limited.get(0);
        assertThat(bought.stream().mapToDouble(row -> Db.number(row, "price")).sum())
                .isBetween(100.0, 150.0)
                .isEqualTo(bought.get(bought.size() - 1).get("totalPrice"));
        Map<String, Object> reached = limited.get(1).get(0);
        assertThat(Db.number(reached, "meanOpinion")).isGreaterThanOrEqualTo(0.6);
        assertThat(Db.list(reached, "people")).hasSize((int) Db.number(reached, "leastPrice"));
        var spread = limited.get(5);
        assertThat(Db.column(spread, "community")).doesNotHaveDuplicates().hasSize((int)
                Db.number(spread.get(0), "communityCount"));
        assertThat(limited.get(2)).hasSize(5).allMatch(row -> Db.number(row, "kept") > 0.85);
        assertThat(Db.number(limited.get(2).get(2), "kept")).isCloseTo(1, within(1e-9));
        Map<String, Object> reply = last(run("04-against-a-competitor"));
        assertThat(Db.list(reply, "theirReply")).hasSize(2);
        assertThat(Db.number(reply, "after")).isBetween(0.1, Db.number(reply, "before") - 0.01);
        assertThat(Db.number(last(run("03-sample-tweets")), "peopleMoved")).isBetween(4.0, 4.5);
        assertThat(run("09-who-moved-whom").get(4)).hasSize(1);
        assertThat(db.value("MATCH (p:ExampleTerritory1|ExampleTerritory2|ExampleTerritory3) RETURN count(p)"))
                .isEqualTo((long) N);
        run("11-clean-up");
        run("13-remove-examples");
        assertThat(db.run("MATCH (p) UNWIND labels(p) + keys(p) AS name RETURN DISTINCT name"))
                .hasSize(4);
    }

    /** The statement's result is the model's own, and its followers are the model's own greedy choice. */
    private void assertSpecialCase(int statement, ToDoubleFunction<Set<Integer>> model, int direction) {
        Map<String, Object> row = run("10-other-models").get(statement).get(0);
        List<Integer> people = Db.list(row, "people").stream()
                .map(id -> ((Long) id).intValue())
                .toList();
        double result = model.applyAsDouble(Set.copyOf(people));
        assertThat(Db.number(row, "result")).isCloseTo(result, withinPercentage(1e-4));
        for (int other = 1; other <= N; other += 4) {
            Set<Integer> alternative = new HashSet<>(List.of(people.get(0), people.get(1), other));
            assertThat(direction * (result - model.applyAsDouble(alternative))).isGreaterThan(-1e-6);
        }
    }

    private double neighbourMean(int i, double[] x) {
        double sum = 0;
        double total = 0;
        for (int j = 1; j <= N; j++) {
            sum += weights[i][j] * x[j];
            total += weights[i][j];
        }
        return sum / total;
    }

    /** The sum of all opinions after each round. */
    private static double[] totals(IntToDoubleFunction start, BiFunction<Integer, double[], Double> rule) {
        double[] totals = new double[ROUNDS];
        double[] x = IntStream.rangeClosed(0, N).mapToDouble(start).toArray();
        for (int round = 0; round < ROUNDS; round++) {
            double[] before = x;
            totals[round] = Arrays.stream(x).skip(1).sum();
            x = IntStream.rangeClosed(0, N)
                    .mapToDouble(i -> i == 0 ? 0 : rule.apply(i, before))
                    .toArray();
        }
        return totals;
    }

    private void stubbornAgents() {
        assertSpecialCase(
                0,
                ours -> totals(i -> 0.5, (i, x) -> RIVALS.contains(i) ? 0 : ours.contains(i) ? 1 : neighbourMean(i, x))[
                                ROUNDS - 1]
                        / N,
                1);
    }

    @Test
    void friedkinJohnsen() {
        assertSpecialCase(
                1,
                ours -> totals(i -> 0, (i, x) -> {
                            double sigma = 0.1 + i % 3 / 10.0;
                            return ours.contains(i) ? 1 : sigma * (i % 5 / 5.0) + (1 - sigma) * neighbourMean(i, x);
                        })[ROUNDS - 1]
                        / N,
                1);
    }

    @Test
    void anchoredLeaders() {
        assertSpecialCase(
                2,
                ours -> Arrays.stream(totals(i -> 1, (i, error) -> ours.contains(i) ? 0 : neighbourMean(i, error)))
                        .sum(),
                -1);
    }

    /** Integrates the covariance of dx = -(L + leaders) x dt + dW until it rests. */
    @Test
    void noisyLeaders() {
        assertSpecialCase(
                3,
                ours -> {
                    DMatrixRMaj drift = new DMatrixRMaj(N, N);
                    for (int i = 1; i <= N; i++) {
                        drift.add(i - 1, i - 1, ours.contains(i) ? -1 : 0);
                        for (int j = 1; j <= N; j++) {
                            double ties = Math.signum(weights[i][j]) + Math.signum(weights[j][i]);
                            drift.add(i - 1, j - 1, ties);
                            drift.add(i - 1, i - 1, -ties);
                        }
                    }
                    // Each pass doubles the time covered: the second half's noise is the first half's, carried forward.
                    double step = 1e-9;
                    DMatrixRMaj carry = CommonOps_DDRM.add(CommonOps_DDRM.identity(N), step, drift, null);
                    DMatrixRMaj covariance = CommonOps_DDRM.identity(N);
                    CommonOps_DDRM.scale(step, covariance);
                    for (int pass = 0; pass < 42; pass++) {
                        CommonOps_DDRM.multAddTransB(CommonOps_DDRM.mult(carry, covariance, null), carry, covariance);
                        carry = CommonOps_DDRM.mult(carry, carry, null);
                    }
                    return CommonOps_DDRM.trace(covariance);
                },
                -1);
    }
}
