package influence.docs;

import static org.assertj.core.api.Assertions.assertThat;

import influence.config.Key;
import influence.config.KeyGroup;
import influence.config.Keys;
import influence.config.Operation;
import influence.demo.Queries;
import influence.demo.Servers;
import influence.importer.KarateClub;
import influence.testing.Db;
import influence.testing.Scripts;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.harness.Neo4j;

/** Holds the README and the manual to the product. */
class ManualTest {

    private static final Pattern BLOCK = Pattern.compile("```cypher\n(.*?)```\\s*(```text\n(.*?)```)?", Pattern.DOTALL);

    static Stream<Path> pages() {
        return Stream.concat(
                Stream.of(Path.of("README.md"), Path.of("CHANGELOG.md")),
                Scripts.list(Path.of("docs"), ".md").stream());
    }

    /** Each block runs on the karate club or the sample tweets, and is followed by what its last statement returns. */
    @ParameterizedTest
    @MethodSource("pages")
    void everyCypherBlockGivesTheOutputShown(Path page) {
        Matcher blocks = BLOCK.matcher(Scripts.read(page));
        if (!blocks.find()) {
            assertThat(Scripts.read(page)).doesNotContain("```cypher");
            return;
        }
        SoftAssertions shown = new SoftAssertions();
        // A server of its own, since reused node ids would break ties differently.
        try (Neo4j server = (Scripts.read(page).contains("CALL gds.") ? Servers.withGds() : Servers.plain()).build()) {
            Db db = new Db(server).load(KarateClub.edges());
            if (Scripts.read(page).contains(":User")) {
                db.runExample("03-sample-tweets");
            }
            do {
                String output = "";
                for (String statement : Scripts.statements(blocks.group(1))) {
                    output = Queries.table(db.service, statement);
                }
                shown.assertThat(blocks.group(3)).as(blocks.group(1)).isEqualTo(output);
            } while (blocks.find());
            assertThat(db.one("greedy.stats", "k: 1"))
                    .as("what the page leaves behind")
                    .containsEntry("warnings", List.of());
        }
        shown.assertAll();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAFileAndItsHeading(Path page) {
        Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)")
                .matcher(Scripts.read(page))
                .results()
                .forEach(link -> {
                    Path file = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                    assertThat(file).exists();
                    if (link.group(2) != null) {
                        assertThat(Scripts.read(file).lines().filter(line -> line.startsWith("#")))
                                .map(heading -> heading.toLowerCase(Locale.ROOT)
                                        .replaceAll("[^\\w -]", "")
                                        .strip()
                                        .replace(' ', '-'))
                                .as("%s in %s", link.group(), page)
                                .contains(link.group(2));
                    }
                });
    }

    /** The cells of each row of the page's tables that have this header, by the first. */
    private static Map<String, List<String>> table(String page, String header) {
        return Arrays.stream(Scripts.read(Path.of("docs", page)).split("\n\n"))
                .filter(block -> block.startsWith(header))
                .flatMap(String::lines)
                .filter(line -> line.startsWith("| `"))
                .map(line -> Arrays.stream(line.replaceAll("\\[([^]`]*)]\\([\\w.#-]+\\)", "$1")
                                .replace("`", "")
                                .split("\\|"))
                        .skip(1)
                        .map(String::strip)
                        .toList())
                .collect(Collectors.toMap(cells -> cells.get(0), cells -> cells));
    }

    @Test
    void theReferenceListsEveryProcedureWithItsColumns() {
        Map<String, String> actual = Db.empty()
                .run(
                        "SHOW PROCEDURES YIELD name, returnDescription WHERE name STARTS WITH 'influence.' RETURN name, [c IN returnDescription | c.name] AS columns")
                .stream()
                .collect(Collectors.toMap(
                        row -> (String) row.get("name"),
                        row -> row.get("columns").toString().replaceAll("[\\[\\]]", "")));
        Map<String, String> documented = new HashMap<>();
        table("procedures.md", "| procedure | does | columns |")
                .forEach((names, cells) ->
                        Arrays.stream(names.split(", ")).forEach(name -> documented.put(name, cells.get(2))));
        assertThat(documented).isEqualTo(actual);
    }

    @Test
    void theReferenceListsEveryKeyWithItsDefaultAndProcedures() {
        Map<String, List<String>> documented = table("keys.md", "| key | default | used by | meaning |");
        assertThat(documented.keySet())
                .containsExactlyInAnyOrderElementsOf(
                        Keys.all().stream().map(Key::name).toList());
        for (Key<?> key : Keys.all()) {
            List<String> cells = documented.get(key.name());
            Set<Operation> using = EnumSet.copyOf(Operation.using(key));
            Set<Operation> others = EnumSet.complementOf(EnumSet.copyOf(using));
            others.remove(Operation.ESTIMATE);
            String users = others.isEmpty()
                    ? "all"
                    : others.size() <= 2
                            ? "all but " + names(others)
                            : names(using).replace("greedy, swap, relax, optimal", "selection");

            assertThat(cells.subList(1, 4))
                    .as(key.name())
                    .containsExactly(
                            key.defaultText(),
                            key.group() == KeyGroup.WRITING ? "writing mode" : users,
                            key.description());
        }
    }

    private static String names(Set<Operation> operations) {
        return operations.stream()
                .map(operation -> operation.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "));
    }
}
