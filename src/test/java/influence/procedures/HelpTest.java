package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import influence.config.Key;
import influence.testing.Db;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HelpTest {
    private final Db db = Db.empty();

    private List<Object> names(String text) {
        return Db.column(db.run("CALL influence.help(" + text + ")"), "name");
    }

    @Test
    void itListsEveryProcedureFunctionAndKey() {
        List<Object> all = new ArrayList<>(Key.all().stream().map(Key::name).toList());
        Stream.of("PROCEDURES", "FUNCTIONS")
                .forEach(kind -> all.addAll(
                        Db.column(db.run("SHOW " + kind + " YIELD name WHERE name STARTS WITH 'influence.'"), "name")));

        assertThat(names("")).containsExactlyInAnyOrderElementsOf(all).isEqualTo(names("null"));
        assertThat(Db.column(db.run("CALL influence.help()"), "description"))
                .allSatisfy(text -> assertThat((String) text).endsWith(".").doesNotContain("`", "](", "The same"));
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
                        "name", "pickNonListeners",
                        "kind", "key",
                        "default", "true",
                        "usedBy",
                                Stream.of("greedy", "swap", "relax", "optimal", "evaluate", "compare")
                                        .map(name -> "influence." + name)
                                        .toList(),
                        "description", "With false, a node that listens to nobody else is no candidate."));
        assertThat(db.run("CALL influence.help('declined')")
                        .get(0)
                        .get("description")
                        .toString())
                .contains("A node set is a label");
    }
}
