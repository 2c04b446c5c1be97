package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import influence.graph.Sets;
import influence.testing.Db;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Assumed ties against the same ties stored, and what they do for real surveys. */
class NonRespondentsTest {
    private static final String SHARES = "leaderShare: 0.5, stubbornShare: 0.2";

    private static final String STORE_THEM =
            "MATCH (a)-[r:TRUSTS]->(s:Silent) WHERE a <> s AND r.w > 0 AND NOT EXISTS { (s)-[o:TRUSTS]->(b) WHERE b <> s AND o.w > 0 } "
                    + "WITH collect([s, a, r.w]) AS ties UNWIND ties AS tie WITH tie[0] AS s, tie[1] AS a, tie[2] AS w "
                    + "CREATE (s)-[:TRUSTS {w: w}]->(a) SET s:Completed";

    /** With parallel relationships, self-loops, weights of 0, and people in Silent who have ties of their own. */
    private static Db generate(SplittableRandom random) {
        int people = 12 + random.nextInt(30);
        List<List<Object>> ties = IntStream.range(0, 3 * people)
                .mapToObj(tie -> List.<Object>of(
                        random.nextInt(people), random.nextInt(people), Math.max(0, random.nextDouble(-0.2, 3))))
                .toList();
        Db db = Db.empty();
        db.run(
                "UNWIND range(0, $people - 1) AS id CREATE (p:Person {id: id, first: id % 5 / 5.0, later: id * id % 7 / 7.0}) WITH collect(p) AS all "
                        + "FOREACH (p IN [p IN all WHERE p.id % 2 = 0] | SET p:Silent) FOREACH (p IN all[1..3] | SET p:Ours) "
                        + "CREATE (:Person {id: -1})-[:TRUSTS {w: 2}]->(p:Person:Silent {id: -2})-[:TRUSTS {w: 1}]->(p) WITH all "
                        + "UNWIND $ties AS tie WITH all[tie[0]] AS a, all[tie[1]] AS b, tie[2] AS w WHERE a.id % 4 > 0 OR a = b OR w = 0 "
                        + "CREATE (a)-[:TRUSTS {w: w}]->(b)",
                Map.of("people", people, "ties", ties));
        return db;
    }

    private static List<Object> answers(Db db, String nonRespondents, String uncut) {
        String network = nonRespondents + ", relationshipWeightProperty: 'w', ";
        String given = SHARES + ", followers: 'Ours'";
        return Stream.of(
                        db.call("greedy.stream", network + "k: 4, " + SHARES),
                        db.call("greedy.stream", network + "k: 3, stubbornness: 1, pickNonListeners: false"),
                        db.call(
                                "swap.stream",
                                network + "k: 1, component: 'LARGEST', leaderTrust: 1, objective: 'STEADY_STATE'"),
                        db.call("opinions", network + given),
                        db.call("explain", network + given),
                        db.call("simulate", network + given + ", steps: 3"),
                        db.call("fit", network + "before: 'first', after: 'later'"),
                        Db.column(db.call("estimate", network + "k: 1"), "relationshipCount"),
                        Db.column(
                                db.call(
                                        "cut",
                                        network + given + ", k: 9, initialOpinion: {property: 'first', defaultValue: 0}"
                                                + uncut),
                                "objective"))
                .map(Object.class::cast)
                .toList();
    }

    @Property(tries = 10, seed = "34")
    void theResultsAreThoseOfTheStoredTies(@ForAll long seed) {
        Db db = generate(new SplittableRandom(seed));
        List<Object> assumed = answers(db, "nonRespondents: 'Silent'", "");
        db.run(STORE_THEM);

        assertThat(assumed).isEqualTo(answers(db, "nonRespondents: []", ", exclude: 'Completed'"));
    }

    @Test
    void everyFormOfANetworkGivesTheSame() {
        Db db = generate(new SplittableRandom(1));
        db.run("CALL gds.graph.project('g', 'Person', 'TRUSTS', {relationshipProperties: 'w'})");
        db.run("MATCH (a)-[r:TRUSTS]->(b) CREATE (b)-[:ADVISES {w: r.w}]->(a)");
        String keys = "k: 5, nonRespondents: 'Silent', " + SHARES
                + "}) YIELD followers, objective, relationshipCount RETURN followers, objective, relationshipCount";
        String call = "CALL influence.greedy.stats('Person', ";
        String weighted = ", {relationshipWeightProperty: 'w', ";
        String match = "MATCH (a)-[r:TRUSTS]->(b) WITH ";
        List<List<Map<String, Object>>> results = Stream.of(
                        call + "'TRUSTS'" + weighted + "graphName: 'g', ",
                        call + "'ADVISES'" + weighted + "orientation: 'REVERSE', ",
                        call + "{TRUSTS: {relationshipWeightProperty: 'w'}}, {",
                        match + "influence.ties(a, b, r.w) AS ties " + call + "ties, {",
                        match + "collect({source: a, target: b, weight: r.w}) AS ties " + call + "ties, {",
                        match + "collect(r) AS ties " + call + "ties" + weighted)
                .map(start -> db.run(start + keys))
                .toList();
        db.run(STORE_THEM);

        assertThat(results).containsOnly(db.run(call + "'TRUSTS'" + weighted + keys));
    }

    @Test
    void aTraceWalksTheStoredRelationshipBackwards() {
        Db db = Db.empty();
        db.run(
                "CREATE (:Person:Asked {id: 1})-[:TRUSTS {n: 1}]->(:Person {id: 2})<-[:TRUSTS {n: 2}]-(:Person:Ours {id: 3})");

        assertThat(db.run(
                        "CALL influence.trace('Person', 'TRUSTS', {followers: 'Ours', people: 'Asked', nonRespondents: 'Person', "
                                + SHARES
                                + "}) YIELD chain, path RETURN chain, [r IN relationships(path) | r.n] AS steps"))
                .containsExactly(Map.of("chain", List.of(1L, 2L, 3L), "steps", List.of(1L, 2L)));
        db.assertCallRefused(
                "greedy", "k: 1, nonRespondents: 'Asked', followerLabel: 'Asked'", "a label that this call reads");
    }

    /** Two silent hubs with five listeners each, and eight people without any tie. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            greedy.stream | k: 2, discount: 0.8                       | 2 of the 2 picks
            swap.stats    | k: 8, stubbornness: 1                     | 2 of the 8 picks
            compare       | k: 2, discount: 0.8, methods: 'greedy'    | 2 of the 2 picks
            greedy.stream | k: 2, discount: 0.8, nonRespondents: null | 2 of the 2 picks
            greedy.stream | k: 1, discount: 0.8                       |
            greedy.stream | k: 9, discount: 0.8                       |
            greedy.stream | k: 2, discount: 0.8, nonRespondents: []   |
            greedy.stream | k: 2                                      |
            """)
    void twoSilentPicksAndAQuarterOfAllAreNamed(String procedure, String config, String words) {
        Db db = Db.empty();
        db.run(
                "UNWIND [1, 2] AS id CREATE (hub:Person {id: id}) WITH hub UNWIND range(1, 5) AS i CREATE (:Person)-[:TRUSTS]->(hub)");
        db.run("UNWIND range(1, 8) AS i CREATE (:Person)");

        String warnings = db.call(procedure, config).get(0).get("warnings").toString();

        assertThat(warnings.contains("nonRespondents")).isEqualTo(words != null);
        assertThat(warnings).contains(Objects.requireNonNullElse(words, "")).doesNotContain("pickNonListeners");
    }

    @ParameterizedTest
    @CsvSource({"pupil, 10, 0.97", "farmer, 40, 0.92"})
    @Tag("slow")
    void withAFifthSilencedTheListKeepsItsEffect(String data, int k, double least) {
        Db db = Db.programme(data);
        double full = Db.number(db.one("greedy.stats", SHARES + ", k: " + k), "peopleMoved");
        int people = ((Long) db.value("MATCH (p) RETURN count(p)")).intValue();
        double[] kept = new double[2];
        int draws = 8;
        for (int draw = 0; draw < draws; draw++) {
            int[] silent = Sets.sample(IntStream.range(0, people).toArray(), people / 5, new SplittableRandom(draw));
            db.run("MATCH (p) REMOVE p:Silent WITH p WHERE p.id IN $ids SET p:Silent", Map.of("ids", silent));
            for (int listed = 0; listed < 2; listed++) {
                kept[listed] += (double) db.value("MATCH (a:!Silent)-[r]->() WITH collect(r) AS ties "
                                + "CALL influence.greedy.stats('Person', ties, {k: " + k + ", nonRespondents: "
                                + (listed == 1 ? "'Silent', " : "[], ") + SHARES + "}) YIELD followers "
                                + "CALL influence.evaluate('Person', 'TRUSTS', {followers: followers, " + SHARES
                                + "}) YIELD peopleMoved RETURN peopleMoved")
                        / full
                        / draws;
            }
        }

        assertThat(kept[0]).isLessThan(0.88);
        assertThat(kept[1]).isGreaterThan(least);
    }

    /** A fifth of those who name somebody are silenced, and each list is scored on the full data, in which nobody's ties are missing. */
    @ParameterizedTest
    @CsvSource({"pupil, 10, 0.95", "tweeter, 27, 0.95", "farmer, 40, 0.9"})
    @Tag("slow")
    void thePlainCallBeatsDegreeWithAFifthSilenced(String data, int k, double least) {
        Db db = Db.programme(data);
        double full = Db.number(db.one("greedy.stats", "nonRespondents: [], k: " + k), "peopleMoved");
        int[] respondents = db.run("MATCH (p) WHERE EXISTS { (p)-->() } RETURN p.id AS id ORDER BY id").stream()
                .mapToInt(row -> (int) Db.number(row, "id"))
                .toArray();
        double[] kept = new double[2];
        int draws = 8;
        for (int draw = 0; draw < draws; draw++) {
            List<Map<String, Object>> rows = db.run(
                    "MATCH (a)-[r]->() WHERE NOT a.id IN $silent WITH collect(r) AS ties "
                            + "CALL influence.compare('Person', ties, {k: $k, methods: ['greedy', 'degree']}) YIELD followers "
                            + "CALL influence.evaluate('Person', 'TRUSTS', {followers: followers, nonRespondents: []}) YIELD peopleMoved RETURN peopleMoved",
                    Map.of(
                            "k",
                            k,
                            "silent",
                            Sets.sample(respondents.clone(), respondents.length / 5, new SplittableRandom(draw))));
            Arrays.setAll(kept, method -> kept[method] + Db.number(rows.get(method), "peopleMoved") / full / draws);
        }

        assertThat(kept[0]).isGreaterThan(least).isGreaterThan(kept[1]);
    }
}
