package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import influence.config.Key;
import influence.config.Keys;
import influence.testing.Db;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HelpTest {
    private final Db db = Db.empty();

    private List<Object> names(String text) {
        return Db.column(db.run("CALL influence.help(" + text + ")"), "name");
    }

    @Test
    void itListsEveryProcedureFunctionAndKey() {
        List<Object> all = new ArrayList<>(Keys.all().stream().map(Key::name).toList());
        Stream.of("PROCEDURES", "FUNCTIONS")
                .forEach(kind -> all.addAll(
                        Db.column(db.run("SHOW " + kind + " YIELD name WHERE name STARTS WITH 'influence.'"), "name")));

        assertThat(Db.column(
                        db.run("CALL influence.help() YIELD name, kind WHERE kind <> 'column' RETURN name"), "name"))
                .containsExactlyInAnyOrderElementsOf(all);
        assertThat(names("")).isEqualTo(names("null"));
        assertThat(Db.column(db.run("CALL influence.help()"), "description"))
                .allSatisfy(text -> assertThat((String) text)
                        .endsWith(".")
                        .doesNotContain("`", "](", "The same")
                        .doesNotContainPattern("\\. [A-Z'].*\\. [A-Z']"));
    }

    @Test
    void aTextKeepsWhatMentionsIt() {
        assertThat(names("'Rival'"))
                .contains("competitorFollowers", "competitorShare", "competitorTrust", "competitorOpinion")
                .doesNotContain("budget");
        assertThat(names("'no such thing'")).isEmpty();
        assertThat(db.run("CALL influence.help('pickNon')"))
                .singleElement()
                .isEqualTo(Map.of(
                        "name",
                        "pickNonListeners",
                        "kind",
                        "key",
                        "defaultValue",
                        "true",
                        "usedBy",
                        Stream.concat(
                                        Stream.of("greedy", "swap", "relax", "optimal")
                                                .flatMap(name -> Stream.of(
                                                        name, name + ".write", name + ".stream", name + ".stats")),
                                        Stream.of("evaluate", "gains", "compare", "estimate"))
                                .map(name -> "influence." + name)
                                .toList(),
                        "description",
                        "With false, a node that listens to nobody else is no candidate."));
        assertThat(db.run("CALL influence.help('declined')")
                        .get(0)
                        .get("description")
                        .toString())
                .contains("A node set is a label");
    }

    @ParameterizedTest
    @CsvSource({
        "fairness, fairTo",
        "minimum, minPerGroup",
        "edge, orientation",
        "edge, influence.cut",
        "missing, nonRespondents",
        "survey, before",
        "campaign, budget",
        "seed, k",
        "seed, followers",
        "community, group",
        "fit, after",
        "fit, orientation",
        "influence.fit, leaderShare",
        "greedy.stream, batched"
    })
    void aUsersWordOrAProcedureFindsItsKeys(String word, String name) {
        assertThat(names("'" + word + "'")).contains(name).doesNotContain("gamma");
    }

    @Test
    void theFourMethodsAreToldApart() {
        assertThat(Db.column(
                        db.run(
                                "CALL influence.help('.stream') YIELD kind, description WHERE kind = 'procedure' RETURN description"),
                        "description"))
                .hasSize(4)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        followerLabel | 'X'
        maxCycles     | 2
        tolerance     | 1e-8
        """)
    void usedByNamesExactlyTheProceduresThatTakeTheKey(String key, String value) {
        List<Object> accepting = Db.column(
                        db.run(
                                "SHOW PROCEDURES YIELD name WHERE name STARTS WITH 'influence.' AND name <> 'influence.help'"),
                        "name")
                .stream()
                .filter(name -> !catchThrowable(
                                () -> db.run("CALL " + name + "('*', '*', {" + key + ": " + value + "})"))
                        .getMessage()
                        .contains("would be ignored"))
                .toList();

        assertThat(Db.list(
                        db.run(
                                        "CALL influence.help() YIELD name, usedBy WHERE name = $key RETURN usedBy",
                                        Map.of("key", key))
                                .get(0),
                        "usedBy"))
                .containsExactlyInAnyOrderElementsOf(accepting);
    }

    @Test
    void itExplainsEveryColumnOfEveryProcedure() {
        assertThat(db.run("CALL influence.help() YIELD name, kind, usedBy, description WHERE kind = 'column' "
                        + "UNWIND usedBy AS procedure RETURN procedure, name, description"))
                .containsExactlyInAnyOrderElementsOf(db
                        .run("SHOW PROCEDURES YIELD name AS procedure, returnDescription "
                                + "WHERE procedure STARTS WITH 'influence.' RETURN procedure, returnDescription")
                        .stream()
                        .flatMap(row -> Db.list(row, "returnDescription").stream()
                                .map(column -> (Map<?, ?>) column)
                                .map(column -> Map.of(
                                        "procedure",
                                        row.get("procedure"),
                                        "name",
                                        column.get("name"),
                                        "description",
                                        column.get("description"))))
                        .toList());
        assertThat(names("'peoplemoved'")).first().isEqualTo("peopleMoved");
    }

    @Test
    void theMeaningComesSecondAndOnlyWholeWordsMatch() {

        assertThat(
                        db.value(
                                "SHOW PROCEDURES YIELD name, returnDescription WHERE name = 'influence.help' RETURN [c IN returnDescription | c.name]"))
                .isEqualTo(List.of("name", "description", "kind", "defaultValue", "usedBy"));
        assertThat(names("'against'")).contains("countFollowers");
        assertThat(names("'gain'")).contains("gain").doesNotContain("countFollowers");
        assertThat(names("'gains'")).contains("gain");
    }
}
