package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import influence.importer.KarateClub;
import influence.testing.Db;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Calls whose result we know would be wrong, and the way out of each. */
class RefusalsTest {
    private final Db db = Db.empty().load(KarateClub.edges());

    @BeforeEach
    void describe() {
        db.run(
                "MATCH (p) SET p.view = CASE WHEN p.id > 4 THEN p.id % 5 / 5.0 END, p.answer = 1 + p.id % 5, "
                        + "p.coded = CASE p.id WHEN 7 THEN -99 ELSE p.id % 5 / 5.0 END, p.team = ['north', 'south'][p.id % 2], p.won = p.id < 3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            exclude: [1]                                    | gds.util.asNode(1)          | exclude: {property: 'won'}
            followers: 1                                    | element ids                 | followers: {property: 'won'}
            nonRespondents: ['1']                           | holds the number '1'        | nonRespondents: {property: 'won'}
            preference: [[1, 2]]                            | row 1                       | preference: 'answer'
            initialOpinion: 'view'                          | unknown on 4 nodes          | initialOpinion: {property: 'view', defaultValue: 'mean'}
            stubbornShare: 'view'                           | defaultValue: 'MEAN'        | stubbornShare: {property: 'view', defaultValue: 0.5}
            initialOpinion: 'coded'                         | range: [0, 0.8]             | initialOpinion: {property: 'coded', range: [-99, 1]}, leaderOpinion: 1
            initialOpinion: {property: 'coded', range: [0, 1]} | within its range         | initialOpinion: {property: 'coded', range: [0, 1], defaultValue: 0.5}
            initialOpinion: 'answer'                        | Set leaderOpinion           | initialOpinion: 'answer', leaderOpinion: 5
            initialOpinion: 4                               | Set leaderOpinion           | initialOpinion: 4, leaderOpinion: 1
            competitorShare: 0.1, competitorFollowers: null | collect()                   | competitorShare: 0.1
            competitorTrust: 1, competitorFollowers: null   | leave the key out           | competitorTrust: 0, competitorFollowers: null
            competitorOpinion: -1                           | Add competitorFollowers     | competitorOpinion: -1, competitorShare: 0.1
            group: 'team', maxPerGroup: {North: 0}          | Did you mean 'north'        | group: 'team', maxPerGroup: {north: 0}
            group: 'team', maxPerGroup: [['east', 0]]       | 'north', 'south'            | group: 'team', maxPerGroup: 1
            budget: 2, price: 'view', followers: {property: 'won'}, countFollowers: true | unknown for 2 followers | budget: 2, price: 'view', followers: {property: 'won'}
            stubbornShare: 0.2, stubbornness: 0             | Keep one                    | stubbornShare: 0.2
            exclude: {property: 'team'}                     | must be true or false       | exclude: {Property: 'won'}
            exclude: {property: 'wno'}                      | Did you mean 'won'          | exclude: []
            preference: {defaultValue: 1}                   | without property            | preference: {property: 'view', defaultValue: 1}
            preference: {property: 'view', default: 1}      | Did you mean 'defaultValue' | preference: 1
            leaderShare: {property: 'view', defaultValue: 2} | a share from 0 to 1        | leaderShare: {property: 'view', defaultValue: 1}
            preference: {property: 'view', range: [1, 0]}   | lowest and then the highest | preference: {property: 'view', range: [0, 1]}
            preference: {property: 'view', range: [5, 6]}   | unknown on every node       | preference: 2
            relationshipWeightProperty: true                | or false                    | relationshipWeightProperty: false
            """)
    void eachHasAWayOut(String wrong, String words, String right) {
        db.assertCallRefused("greedy", "k: 3, " + wrong, words);
        assertThat(db.call("greedy", "k: 3, " + right)).isNotEmpty();
    }

    private Object objective(String keys) {
        return Db.number(db.one("greedy.stats", "k: 2, " + keys), "objective");
    }

    @Test
    void theMapFormIsTheValuesFilledIn() {
        db.run(
                "MATCH (p) WHERE p.id <> 7 WITH avg(p.coded) AS mean MATCH (p) "
                        + "SET p.clean = CASE WHEN p.id = 7 THEN mean ELSE p.coded END, p.half = coalesce(p.view, 0.5), p.gaps = coalesce(p.view, ['NA', '', 0.0 / 0][p.id % 3])");
        for (String coded : List.of("'coded'", "COLLECT { MATCH (p) RETURN [p, p.coded] }")) {
            assertThat((double)
                            objective("initialOpinion: {property: " + coded + ", range: [0, 1], defaultValue: 'MEAN'}"))
                    .isCloseTo((double) objective("initialOpinion: 'clean'"), within(1e-12));
        }
        assertThat(objective("stubbornShare: {property: 'gaps', defaultValue: 0.5}"))
                .isEqualTo(objective("stubbornShare: 'half'"));
        assertThat(objective("followers: {property: 'won'}")).isEqualTo(objective("followers: " + Db.people("[1, 2]")));
    }

    @Test
    void aPropertyInAMapIsReadLikeAnyOther() {
        db.call("greedy", "k: 1");
        db.assertCallRefused("greedy", "k: 1, followers: {property: 'influenceFollower'}", "would overwrite");
        db.assertCallRefused("greedy", "k: 1, preference: {property: 'influenceCost'}", "would overwrite");
    }

    @ParameterizedTest
    @ValueSource(strings = {"greedy", "evaluate", "estimate"})
    void aNetworkWithoutTies(String procedure) {
        db.run("CREATE (:User)-[:WROTE]->(:Post), (:User)");
        String call =
                "CALL influence." + procedure + "('%s', '%s', {" + (procedure.equals("evaluate") ? "" : "k: 1") + "})";
        db.assertRefused(call.formatted("User", "WROTE"), "No 'WROTE' relationship joins", "(:User)-->(:Post)");
        db.run("MATCH ()-[t:TRUSTS]->() SET t.weight = 0");
        db.assertRefused(call.formatted("Person", "TRUSTS"), "Every tie weighs 0");
    }

    @Test
    void anUndirectedNamedGraphHasNoOtherOrientation() {
        db.run("CALL gds.graph.project('g', 'Person', {TRUSTS: {orientation: 'UNDIRECTED'}})");
        db.assertCallRefused("greedy", "k: 1, graphName: 'g', orientation: 'REVERSE'", "Project it directed");
        db.assertRefused(
                "CALL influence.greedy('*', {TRUSTS: {orientation: 'NATURAL'}}, {k: 1, graphName: 'g'})",
                "holds TRUSTS undirected");
        assertThat(Db.map(db.one("greedy.stats", "k: 1, graphName: 'g'"), "configuration"))
                .containsEntry("orientation", "UNDIRECTED");
    }
}
