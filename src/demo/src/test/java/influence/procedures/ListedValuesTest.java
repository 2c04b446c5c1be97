package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import influence.importer.KarateClub;
import influence.testing.Db;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Node values as lists and quotas by name, against the same stored as properties. */
class ListedValuesTest {
    private static final String PAIRS = "COLLECT { MATCH (p:Person) RETURN [p, p.some] }";

    private final Db db = Db.empty().load(KarateClub.edges());

    @BeforeEach
    void describePeople() {
        db.run(
                "MATCH (p:Person) SET p.some = CASE WHEN p.id % 3 > 0 THEN p.id / 40.0 END, p.one = CASE WHEN p.id < 9 THEN 1 END, p.team = ['red', 1, 2.5, null][p.id % 4]");
        db.run("CREATE (:Robot {id: 99})");
    }

    private List<Object> answer(String config) {
        Map<String, Object> row = db.one("greedy.stats", "k: 3, " + config);
        return List.of(row.get("followers"), row.get("objective"), row.get("totalPrice"));
    }

    private String warnings(String config) {
        return db.one("greedy.stats", "k: 3, " + config).get("warnings").toString();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "leaderTrust",
                "competitorTrust",
                "stubbornness",
                "leaderShare",
                "competitorShare",
                "stubbornShare",
                "initialOpinion",
                "preference",
                "price"
            })
    void aListIsTheStoredProperty(String key) {
        assertThat(answer(key + ": " + PAIRS))
                .isEqualTo(answer(key + ": {property: 'some'" + (key.equals("price") ? "}" : ", defaultValue: 0}")));
        assertThat(answer(key + ": [pair IN reverse(%s) | [elementId(pair[0]), pair[1]]] + %1$s".formatted(PAIRS)))
                .isEqualTo(answer(key + ": {property: 'some'" + (key.equals("price") ? "}" : ", defaultValue: 0}")));
        assertThat(answer(key + ": " + Db.people("range(1, 8)") + " + [null]"))
                .isEqualTo(answer(key + ": {property: 'one'" + (key.equals("price") ? "}" : ", defaultValue: 0}")));
    }

    @Test
    void whatAListLeavesOutOrAddsIsCounted() {
        assertThat(
                        warnings(
                                "stubbornness: COLLECT { MATCH (n) RETURN [n, coalesce(n.some, CASE WHEN n:Robot THEN 1 END)] }"))
                .contains("0 on 11 nodes", "Ignored 1 node of stubbornness");
        assertThat(warnings("leaderTrust: 1, preference: " + Db.people("[5]") + "[0]"))
                .isEqualTo("[]");
        assertThat(warnings("price: " + Db.people("[5, 6, 7]"))).contains("31 nodes");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            preference: [[p, 1], [q, 2], [p, 3]]        | row 3
            preference: [p, [p, 2]]                     | row 2
            preference: [p, 0.5]                        | row 2 is 0.5
            preference: [1, 2, 3]                       | row 1 is 1
            preference: [[p, 1, 2]]                     | a list of 3
            preference: [[0.5, p]]                      | row 1 is a node
            preference: [[p, 1], ['Ann', 1]]            | row 2
            preference: [[p, -1]]                       | at least 0
            preference: [{node: p}]                     | a map
            leaderShare: [[p, 1], [q, NaN]]             | row 2 is NaN
            stubbornness: []                            | no node
            price: [[p, null]]                          | no node
            group: 'team', maxPerGroup: {red: -1}       | maxPerGroup of 'red' must be
            group: 'team', maxPerGroup: {red: 1.5}      | whole number
            group: 'one', maxPerGroup: {`1`: 0}, candidates: p | quota
            candidates: [987654321]                     | element ids
            """)
    void badValuesAreRefused(String config, String words) {
        db.assertRefused(
                "MATCH (p {id: 1}), (q {id: 2}) CALL influence.greedy('Person', 'TRUSTS', {k: 1, " + config
                        + "}) YIELD rank RETURN rank",
                words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"greedy", "swap", "relax", "optimal"})
    void eachGroupHasItsOwnQuota(String method) {
        Map<String, Object> row = db.one(
                method + ".stats", "k: 34, stubbornness: 1, group: 'team', maxPerGroup: {red: 0, `1.0`: 1, `2.5`: 3}");
        assertThat(Db.list(row, "followers").stream()
                        .collect(Collectors.groupingBy(id -> (long) id % 4, Collectors.counting())))
                .isEqualTo(Map.of(1L, 1L, 2L, 3L, 3L, 8L));
        db.assertCallRefused(
                method,
                "k: 3, group: 'team', maxPerGroup: {Red: 0}",
                "1 group that no node has",
                "'Red'",
                "Did you mean 'red'");
    }

    @Test
    void peopleOutsideTheProjectionAreLeftOutWithAWarning() {
        List<Map<String, Object>> rows = db.call(
                "trace",
                "followers: " + Db.people("[1]")
                        + ", people: COLLECT { MATCH (n) WHERE n.id > 32 RETURN n ORDER BY n.id DESC }");
        assertThat(Db.column(rows, "node")).containsExactly(34L, 33L);
        assertThat(rows.get(0).get("warnings").toString()).contains("Ignored 1 node of people");
        db.assertCallRefused("trace", "followers: [], people: 'Robot'", "people has no node in the projection");
    }
}
