package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import influence.importer.KarateClub;
import influence.testing.Db;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The column peopleMoved, against the update rule run here. */
class PeopleMovedTest {
    private static final int ROUNDS = 3000;

    /** Everyone's opinions together: in the end, or under a discount on average over the rounds. Node 0 has the rival's ear. */
    private static double held(double[][] weights, double[] first, List<Object> followers, Double discount) {
        int n = first.length;
        double[] x = first;
        double average = 0;
        for (int round = 0; round < ROUNDS; round++) {
            double[] next = new double[n];
            for (int i = 0; i < n; i++) {
                double leader = followers.contains((long) i) ? 2 : 0;
                double own = discount == null ? 0.25 : 0;
                double heard = leader + own * first[i];
                double total = leader + own + (discount == null && i == 0 ? 3 : 0);
                for (int j = 0; j < n; j++) {
                    heard += weights[i][j] * x[j];
                    total += weights[i][j];
                }
                next[i] = heard / total;
            }
            x = next;
            average += discount == null
                    ? 0
                    : (1 - discount)
                            * Math.pow(discount, round)
                            * Arrays.stream(x).sum();
        }
        return discount == null ? Arrays.stream(x).sum() : average;
    }

    @Property(tries = 12, seed = "18", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void itIsTheOpinionThatChangedSides(@ForAll long seed, @ForAll boolean discounted) {
        Random random = new Random(seed);
        int n = 6 + random.nextInt(10);
        double[] first = random.doubles(n).toArray();
        double[][] weights = new double[n][n];
        IntStream.range(0, 2 * n).forEach(e -> weights[e % n][random.nextInt(n)] += 0.1 + random.nextDouble());
        Db db = Db.empty();
        db.run(
                "UNWIND range(0, size($first) - 1) AS id CREATE (:Person {id: id, first: $first[id]})",
                Map.of("first", first));
        db.run(
                "MATCH (a), (b) CREATE (a)-[:TRUSTS {weight: $weights[a.id][b.id]}]->(b)",
                Map.of("weights", List.of(weights)));
        Double discount = discounted ? 0.9 : null;
        String model = "relationshipWeightProperty: 'weight', initialOpinion: 'first', leaderTrust: 2, "
                + (discounted
                        ? "discount: 0.9"
                        : "stubbornness: 0.25, competitorTrust: 3, competitorFollowers: " + Db.people("[0]"));
        String question = model + ", k: 3, followers: " + Db.people("[1]");
        ToDoubleFunction<List<Object>> with = picks -> held(
                weights, first, Stream.concat(Stream.of(1L), picks.stream()).toList(), discount);

        List<Map<String, Object>> rows = db.call("greedy.stream", question);
        List<Object> picks = Db.column(rows, "node");
        for (int rank = 0; rank < 3; rank++) {
            assertMoved(
                    rows.get(rank),
                    with.applyAsDouble(picks.subList(0, rank + 1)) - with.applyAsDouble(picks.subList(0, rank)));
        }
        Stream.concat(
                        db.call("swap.stats", question).stream(),
                        db.call("compare", question + ", methods: ['greedy', 'random']").stream())
                .forEach(row -> assertMoved(
                        row, with.applyAsDouble(Db.list(row, "followers")) - with.applyAsDouble(List.of())));
        assertMoved(
                db.one("evaluate", model + ", followers: " + Db.people("[1, 2]")),
                with.applyAsDouble(List.of(2L)) - held(weights, first, List.of(), discount));
    }

    private static void assertMoved(Map<String, Object> row, double people) {
        assertThat(Db.number(row, "peopleMoved"))
                .isCloseTo(people, within(1e-8))
                .isEqualTo(row.get("valueMoved"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"discount: 1", "objective: 'VARIANCE'", "stubbornness: 1, initialOpinion: 'id', leaderOpinion: 9"
            })
    void itIsNullWhereTheObjectiveCountsNoPeople(String model) {
        Db db = Db.empty().load(KarateClub.edges());
        for (String call : List.of("greedy.stream", "greedy.stats", "compare")) {
            assertThat(db.call(call, "k: 2, " + model))
                    .allSatisfy(row ->
                            assertThat(row).containsEntry("peopleMoved", null).containsEntry("valueMoved", null));
        }
        assertThat(db.one("evaluate", model + ", followers: " + Db.people("[1]")))
                .containsEntry("peopleMoved", null);
    }

    @Test
    void evaluateAlsoHeedsTheOpinionsThatOnlyLastWithoutFollowers() {
        Db db = Db.empty();
        db.run("CREATE (:Person {id: 0})-[:TRUSTS]->(:Person {id: 2}), (:Person {id: -1})");
        assertThat(db.one(
                        "evaluate",
                        "objective: 'STEADY_STATE', stubbornShare: 0, leaderOpinion: 1, initialOpinion: 'id', followers: "
                                + Db.people("[2]")))
                .containsEntry("peopleMoved", null);
    }

    @ParameterizedTest
    @CsvSource({"p.id % 3 * 10, false", "toInteger(p.id <= 4), true"})
    void valueMovedCountsEachNodeAtItsPreference(String worth, boolean warned) {
        Db db = Db.empty().load(KarateClub.edges());
        db.run("MATCH (p) SET p.worth = " + worth);
        String model = "preference: 'worth', leaderShare: 0.5, stubbornShare: 0.2";
        Map<String, Object> stats = db.one("greedy.stats", model + ", k: 3");
        String picked = model + ", followers: " + Db.people(stats.get("followers"));
        double value = (double) db.value("CALL influence.opinions('Person', 'TRUSTS', {" + picked
                + "}) YIELD node, opinion RETURN sum(node.worth * opinion)");

        for (List<Map<String, Object>> rows : List.of(
                List.of(stats),
                db.call("greedy.stream", model + ", k: 3"),
                db.call("compare", model + ", k: 3, methods: 'greedy'"),
                db.call("evaluate", picked))) {
            assertThat(rows.stream()
                            .mapToDouble(row -> Db.number(row, "valueMoved"))
                            .sum())
                    .isCloseTo(value, within(1e-9));
            assertThat(rows.get(0).get("warnings").toString().contains("only 4 have a preference. valueMoved"))
                    .isEqualTo(warned);
        }
    }
}
