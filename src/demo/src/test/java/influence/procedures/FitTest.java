package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import influence.importer.KarateClub;
import influence.runtime.Text;
import influence.testing.Db;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** influence.fit as it is called. FitPropertiesTest has its statistics. */
class FitTest {
    private static final String SURVEYS = "before: 'spring', after: 'autumn'";
    private final Db db = Db.empty().load(KarateClub.edges());

    @BeforeEach
    void survey() {
        db.run(
                "MATCH (p) SET p.spring = p.id * 7 % 10 / 10.0, p.same = 1 FOREACH (_ IN [1][..1 - sign(p.id % 5)] | SET p:Briefed)");
        db.run(
                "CALL influence.opinions('Person', 'TRUSTS', {initialOpinion: 'spring', stubbornShare: 0.37}) YIELD node, opinion "
                        + "SET node.exact = opinion, node.autumn = opinion + sin(1000 * node.id) / 50");
        db.run(
                "CALL influence.opinions('Person', 'TRUSTS', {initialOpinion: 2, leaderOpinion: -3, stubbornShare: 0.6, leaderShare: 0.45, followers: 'Briefed'}) "
                        + "YIELD node, opinion SET node.reached = opinion, node.bought = opinion < 1.7");
    }

    @Test
    void opinionsWithoutNoiseGiveTheirShares() {
        assertThat(db.one("fit", "before: 'spring', after: 'exact'"))
                .containsEntry("stubbornShare", 0.37)
                .containsEntry("stubbornShareLow", 0.37)
                .containsEntry("stubbornShareHigh", 0.37)
                .containsEntry("leaderShare", null)
                .containsEntry("observed", 34L)
                .containsEntry("warnings", List.of());
        for (String given : List.of("", ", leaderShare: 0.45", ", before: 'same'")) {
            assertThat(db.one("fit", "after: 'reached', followers: 'Briefed', leaderOpinion: -3" + given))
                    .containsEntry("stubbornShare", 0.6)
                    .containsEntry("leaderShare", 0.45);
        }
    }

    @Test
    void followersWhoArePinnedAreFoundSo() {
        db.run(
                "CALL influence.opinions('Person', 'TRUSTS', {stubbornShare: 0.3, leaderShare: 1, followers: 'Briefed'}) YIELD node, opinion SET node.won = opinion");
        for (String given : List.of("", ", leaderShare: 1")) {
            assertThat(db.one("fit", "after: 'won', followers: 'Briefed'" + given))
                    .containsEntry("stubbornShare", 0.3)
                    .containsEntry("leaderShare", 1.0);
        }
    }

    @Test
    void theVerdictSaysWhatThePValueAndTheIntervalDo() {
        Map<String, Object> listening = db.one("fit", SURVEYS);
        Map<String, Object> unchanged = db.one("fit", "before: 'spring', after: 'spring'");

        assertThat(listening.get("verdict").toString())
                .contains("The ties explain", "peopleMoved", Text.format("%.2f", listening.get("stubbornShareLow")));
        assertThat(Db.number(listening, "error")).isLessThan(Db.number(listening, "errorWithoutNetwork"));
        assertThat(unchanged).containsEntry("stubbornShare", 1.0).containsEntry("pValue", 1.0);
        assertThat(unchanged.get("verdict").toString()).contains("cannot tell", "peopleMoved");
    }

    @Test
    void aMissingValueIsUnknownAndItsNodeStaysInTheNetwork() {
        db.run("MATCH (p) WHERE p.id IN [1, 24] REMOVE p.exact");
        assertThat(db.one("fit", "before: 'spring', after: 'exact'"))
                .containsEntry("stubbornShare", 0.37)
                .containsEntry("observed", 32L);

        db.run("MATCH (p) WHERE p.id IN [2, 3] REMOVE p.spring, p.autumn");
        Map<String, Object> unknown = db.one("fit", SURVEYS);
        db.run("MATCH (p) WITH avg(p.spring) AS mean MATCH (p) WHERE p.id IN [2, 3] SET p.spring = mean");
        assertThat(Db.number(db.one("fit", SURVEYS), "error")).isCloseTo(Db.number(unknown, "error"), within(1e-9));

        db.run("MATCH (p) WHERE p.id > 15 REMOVE p.autumn");
        assertThat(db.one("fit", SURVEYS).get("warnings").toString()).contains("Only 13 of 34");
    }

    @Test
    void everyFormOfAValueAndOfANetworkGivesTheSame() {
        db.run("MATCH (p) SET p.number = toInteger(p.bought), p.text = toUpper(toString(p.bought))");
        db.run("CALL gds.graph.project('g', 'Person', 'TRUSTS', {nodeProperties: 'number'})");
        String campaign = "followers: 'Briefed', after: ";
        Map<String, Object> expected = db.one("fit", campaign + "'number'");

        for (String after : List.of(
                "'bought'",
                "'text'",
                "COLLECT { MATCH (p) RETURN [p, p.bought] }",
                "COLLECT { MATCH (p {bought: true}) RETURN p }",
                "'number', graphName: 'g'",
                "'number', concurrency: 1")) {
            assertThat(db.one("fit", campaign + after)).as(after).isEqualTo(expected);
        }
        assertThat(db.value("MATCH (a)-->(b) WITH influence.ties(a, b) AS ties CALL influence.fit('*', ties, {"
                        + campaign + "'bought'}) YIELD error RETURN error"))
                .isEqualTo(expected.get("error"));
        assertThat(db.written()).isZero();
    }

    @Test
    void theSeedChangesOnlyThePValue() {
        String weak = "before: 'spring', after: 'id', randomSeed: ";
        Map<String, Object> one = new HashMap<>(db.one("fit", weak + 1));
        Map<String, Object> other = new HashMap<>(db.one("fit", weak + 2));

        assertThat(one.remove("pValue")).isNotEqualTo(other.remove("pValue"));
        assertThat(one).isEqualTo(other);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        before: 'spring'                                         | needs after
        after: 'autumn'                                          | followers who were approached
        before: 'spring', after: 'same'                          | after is the same, 1.0, for all 34
        before: 'spring', after: 0.5                             | the same for everyone
        before: 'same', after: 'autumn'                          | before is the same for everyone
        after: 'autumn', followers: []                           | followers is empty
        before: 'sprnig', after: 'autumn'                        | Did you mean 'spring'?
        before: 'spring', after: COLLECT { MATCH (p) RETURN [p, p.id] LIMIT 9 } | Too few observations
        before: 'spring', after: COLLECT { MATCH (p) RETURN [p, 'yes'] } | true or false
        before: 'spring', after: 'autumn', leaderShare: 0.5      | ignored without followers
        before: 'spring', after: 'autumn', stubbornShare: 0.5    | finds stubbornShare itself
        before: 'spring', after: 'autumn', competitorTrust: 1    | has no competitor
        """)
    void badInputIsRefused(String config, String words) {
        db.assertCallRefused("fit", config, words);
    }

    @Test
    void aCampaignOnAnotherScaleNeedsItsOpinion() {
        db.assertCallRefused("fit", "after: 'reached', followers: 'Briefed'", "after runs from", "Set leaderOpinion");
        db.assertCallRefused("greedy", "k: 1, after: 'autumn'", "it is for influence.fit");
    }

    @Test
    void surveysOnDifferentScalesAreNamed() {
        db.run("MATCH (p) SET p.percent = 100 * p.autumn");
        assertThat(db.one("fit", "before: 'spring', after: 'percent'")
                        .get("warnings")
                        .toString())
                .contains("different scales");
        assertThat(db.one("fit", SURVEYS)).containsEntry("warnings", List.of());
    }
}
