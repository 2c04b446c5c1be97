package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import influence.importer.KarateClub;
import influence.testing.Db;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Cuts against influence.evaluate on the network from which their relationships were deleted. */
class CutTest {
    private static final String RUMOUR = "competitorFollowers: 'Spreader', competitorOpinion: 1, leaderOpinion: 0, ";
    private static final String SHARES = RUMOUR + "competitorShare: 0.5, stubbornShare: 0.2";

    private final Db db = Db.empty();

    /** With parallel relationships, self-loops, a second type, and people whose only tie leads to a spreader. */
    private void generate(SplittableRandom random, int people) {
        List<Map<String, Object>> ties = IntStream.range(0, people + random.nextInt(2 * people))
                .mapToObj(tie -> Map.<String, Object>of(
                        "a",
                        tie < people ? tie : random.nextInt(people),
                        "b",
                        random.nextInt(1 + random.nextInt(people)),
                        "w",
                        0.1 + 3 * random.nextDouble(),
                        "knows",
                        random.nextBoolean()))
                .toList();
        db.run(
                "UNWIND range(0, $people - 1) AS id CREATE (p:Person {id: id, first: id % 4 / 10.0, pin: CASE id WHEN 5 THEN 1 ELSE 0.3 END}) WITH collect(p) AS all "
                        + "FOREACH (p IN all[..2] | SET p:Spreader) FOREACH (p IN all[3..4] | SET p:Ours) WITH all UNWIND $ties AS tie WITH all[tie.a] AS a, all[tie.b] AS b, tie "
                        + "FOREACH (_ IN CASE WHEN tie.knows THEN [1] ELSE [] END | CREATE (a)-[:KNOWS {w: tie.w}]->(b)) "
                        + "FOREACH (_ IN CASE WHEN tie.knows THEN [] ELSE [1] END | CREATE (a)-[:TRUSTS {w: tie.w}]->(b))",
                Map.of("people", people, "ties", ties));
    }

    static Stream<Arguments> questions() {
        List<String> networks = List.of(
                "'*'",
                "{TRUSTS: {orientation: 'UNDIRECTED'}, KNOWS: {orientation: 'UNDIRECTED'}}",
                "{TRUSTS: {orientation: 'REVERSE'}, KNOWS: {orientation: 'UNDIRECTED'}}");
        List<String> models = List.of(
                SHARES,
                SHARES
                        + ", relationshipWeightProperty: 'w', followers: 'Ours', leaderShare: 0.6, initialOpinion: 'first'",
                RUMOUR
                        + "relationshipWeightProperty: 'w', competitorTrust: Infinity, stubbornness: 0.5, followers: 'Ours', leaderTrust: 2, preference: 'pin'",
                RUMOUR + "competitorTrust: 3, stubbornShare: 'pin', initialOpinion: 'first', engine: 'SPARSE'");
        return networks.stream().flatMap(types -> models.stream().map(model -> Arguments.of(types, model)));
    }

    /** Only a share together with a fixed trust depends on the mean weight, and the one such model has no weights. */
    @ParameterizedTest
    @MethodSource("questions")
    void theObjectiveIsThatOfTheNetworkWithoutTheTies(String types, String model) {
        for (int seed = 0; seed < 6; seed++) {
            db.run("MATCH (n) DETACH DELETE n");
            generate(new SplittableRandom(seed), 8 + 12 * seed);
            String evaluate = "CALL influence.evaluate('Person', " + types + ", {" + model
                    + "}) YIELD objective RETURN objective";
            double before = (double) db.value(evaluate);
            List<Map<String, Object>> rows = db.run(
                    "CALL influence.cut('Person', " + types + ", {k: $k, " + model
                            + "}) YIELD source, target, relationships, gain, objective "
                            + "WITH *, all(r IN relationships WHERE source IN [startNode(r), endNode(r)] AND target IN [startNode(r), endNode(r)]) AS joins "
                            + "FOREACH (r IN relationships | DELETE r) RETURN gain, objective, joins",
                    Map.of("k", seed % 2 == 0 ? 1000 : 3 * seed));
            double after = (double) db.value(evaluate);

            assertThat(rows).isNotEmpty().allMatch(row -> Db.number(row, "gain") > 0 && (boolean) row.get("joins"));
            assertThat(Db.number(rows.get(rows.size() - 1), "objective")).isCloseTo(after, within(1e-9));
            assertThat(rows.stream().mapToDouble(row -> Db.number(row, "gain")).sum())
                    .isCloseTo(before - after, within(1e-9));
        }
    }

    private void chain() {
        db.run(
                "CREATE (s:Person:Spreader {id: 0}), (a:Person {id: 1})-[:TRUSTS {w: 1}]->(s), (a)-[:TRUSTS {w: 2}]->(s), "
                        + "(:Person {id: 2})-[:TRUSTS {w: 9}]->(a), (:Person:Lone {id: 3})-[:TRUSTS {w: 4}]->(s)");
    }

    @Test
    void parallelRelationshipsAreOneTieAndALastOneLeavesTheFirstOpinion() {
        chain();
        List<Map<String, Object>> rows = db.call("cut", SHARES + ", k: 5, relationshipWeightProperty: 'w'");

        // The spreader listens to nobody and ends at 4/9, and each listener at 0.8 of what it hears.
        assertThat(Db.column(rows, "source")).containsExactly(1L, 3L);
        assertThat(rows.get(0)).containsEntry("target", 0L).containsEntry("weight", 3.0);
        assertThat(Db.list(rows.get(0), "relationships")).hasSize(2);
        assertThat(Db.number(rows.get(0), "peopleMoved")).isCloseTo((0.8 + 0.64) * 4 / 9, within(1e-9));
        assertThat(Db.number(rows.get(1), "objective")).isCloseTo(1.0 / 9, within(1e-9));
        assertThat(rows.get(0).get("warnings").toString()).contains("k is 5, but after 2 ties");
    }

    @Test
    void theBridgeToASpreaderIsCutOnUndirectedTies() {
        db.run(
                "CREATE (hub:Person {id: 0})-[:TRUSTS]->(:Person:Spreader {id: 1}) WITH hub UNWIND [2, 3, 4] AS id CREATE (hub)-[:TRUSTS]->(:Person {id: id})");

        Map<String, Object> cut = db.one("cut", SHARES + ", k: 1, nonRespondents: [], orientation: 'UNDIRECTED'");
        assertThat(cut).containsEntry("source", 0L).containsEntry("target", 1L);
        assertThat(Db.number(cut, "peopleMoved")).isCloseTo(0.437, within(5e-4));
    }

    @Test
    void aHubsManySlightTiesCountTogether() {
        db.run(
                "CREATE (hub:Person {first: 0}) WITH hub UNWIND range(0, 49999) AS id CREATE (hub)-[:TRUSTS]->(:Person {first: id % 2})");

        // The hub ends at 0.8 of the mean of those whom it still hears.
        assertThat((double) db.value(
                        "CALL influence.cut('Person', 'TRUSTS', {k: 12500, stubbornShare: 0.2, initialOpinion: 'first'}) "
                                + "YIELD peopleMoved RETURN sum(peopleMoved)"))
                .isCloseTo(0.8 * (2.0 / 3 - 0.5), within(1e-6));
    }

    @Test
    void theMeanWeightStaysThatOfTheWholeNetwork() {
        chain();
        String model = RUMOUR + "relationshipWeightProperty: 'w', stubbornShare: 0.2, competitorTrust: 1, k: 1";

        // The spreader listens to nobody, so its own opinion weighs the mean weight, 4, and a quarter of that.
        assertThat(Db.number(db.one("cut", model), "objective")).isCloseTo((1 + 0.8) / 6 / 4, within(1e-9));
    }

    @Test
    void candidatesAndExcludeLimitTheListeners() {
        chain();

        assertThat(Db.column(db.call("cut", SHARES + ", k: 5, candidates: 'Lone'"), "source"))
                .containsExactly(3L);
        assertThat(Db.column(db.call("cut", SHARES + ", k: 5, exclude: " + Db.people("[1]")), "source"))
                .containsExactly(3L, 2L);
    }

    @Test
    void everyFormOfANetworkGivesTheSameCuts() {
        db.load(KarateClub.edges()).run("MATCH (p) WHERE p.id IN [6, 25] SET p:Spreader");
        db.run("MATCH (a)-[t]->(b) WHERE a.id > b.id DELETE t");
        db.run("CALL gds.graph.project('club', ['Person', 'Spreader'], {TRUSTS: {orientation: 'UNDIRECTED'}})");
        String columns =
                ", k: 6}) YIELD source, target, objective, relationships RETURN [source, target, round(objective, 9)] AS cut, size(relationships) AS count";
        String undirected = ", {orientation: 'UNDIRECTED', " + SHARES + columns;
        List<Map<String, Object>> stored = db.run("CALL influence.cut('Person', 'TRUSTS'" + undirected);
        List<Map<String, Object>> queried = db.run(
                "MATCH (a)-->(b) WITH influence.ties(a, b) AS ties CALL influence.cut('Person', ties" + undirected);

        assertThat(Db.column(stored, "count")).hasSize(6).containsOnly(1L);
        assertThat(db.run("CALL influence.cut('*', '*', {graphName: 'club', " + SHARES + columns))
                .isEqualTo(stored);
        assertThat(db.run("CALL influence.cut('Person', 'TRUSTS', {component: 'LARGEST'," + undirected.substring(3)))
                .isEqualTo(stored);
        assertThat(Db.column(queried, "cut")).isEqualTo(Db.column(stored, "cut"));
        assertThat(Db.column(queried, "count")).containsOnlyNulls();
    }

    @Test
    void whatCannotBeCutIsRefused() {
        chain();
        db.assertCallRefused(
                "cut", RUMOUR + "k: 1, stubbornShare: 0", "stubbornness for everyone", "4 nodes", "stubbornShare");
        db.assertCallRefused("cut", "k: 1, stubbornShare: 0.5", "No cut can change anything");
        db.assertCallRefused("cut", SHARES, "needs k");
        db.assertCallRefused("cut", SHARES + ", k: 1, budget: 3", "budget would be ignored");
    }
}
