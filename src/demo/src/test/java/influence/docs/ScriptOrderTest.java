package influence.docs;

import static org.assertj.core.api.Assertions.assertThat;

import influence.importer.KarateClub;
import influence.testing.Db;
import influence.testing.Scripts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every script gives the same results and the same picture, whatever ran before it, itself included. */
@Tag("slow")
class ScriptOrderTest {
    private static final String PICTURE =
            "MATCH (p:Person) RETURN p.id AS id, COLLECT { UNWIND labels(p) AS label RETURN label ORDER BY label } AS labels, "
                    + "COUNT { (p)-->() } AS ties ORDER BY id";

    private final Db db = Db.empty();

    private static List<String> scripts() {
        return Scripts.list(Scripts.EXAMPLES, ".cypher").stream()
                .map(file -> file.getFileName().toString().replace(".cypher", ""))
                .toList();
    }

    /** What a script shows, without the pictures' own rows, whose order is the store's. */
    private String shown(String script) {
        List<Map<String, Object>> rows = db.runExample(script).stream()
                .flatMap(List::stream)
                .filter(row -> !row.containsKey("t") && !row.containsKey("path"))
                .toList();
        assertThat(Db.column(rows, "warnings").toString()).as(script).doesNotContain("eight");
        // The last digits follow the order of reused node ids, and a hint lists the store's property names.
        return rows.toString().replaceAll("(\\.\\d{6})\\d+|Choose from[^.]*", "$1")
                + (script.matches(".*(explore|whom|rumour)") ? db.run(PICTURE).toString() : "");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void twiceAndInAnyOrder(boolean club) {
        if (club) {
            db.load(KarateClub.edges());
        } else {
            db.runExample("01-load-csv");
        }
        Map<String, String> first = new HashMap<>();
        List<String> order = new ArrayList<>(scripts());
        order.forEach(script -> first.put(script, shown(script)));
        Collections.shuffle(order, new Random(club ? 1 : 2));

        for (String script : order) {
            assertThat(List.of(shown(script), shown(script)))
                    .as("%s in %s", script, order)
                    .containsOnly(first.get(script));
        }
        assertThat(db.value("RETURN [COUNT { (:Person) }, COUNT { ()-[:TRUSTS]->() }]"))
                .isEqualTo(club ? List.of(34L, 156L) : List.of(48L, 129L));
    }

    @Test
    void eachSaysFirstWhatItNeeds() {
        assertThat(scripts())
                .allSatisfy(script -> assertThat(Scripts.read(Scripts.EXAMPLES.resolve(script + ".cypher")))
                        .startsWith("// Needs "));
    }
}
