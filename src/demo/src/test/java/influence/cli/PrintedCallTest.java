package influence.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import influence.importer.EdgeListReader;
import influence.importer.network.ReadOptions;
import influence.plan.Cypher;
import influence.plan.Plan;
import influence.testing.BrowserDemo;
import influence.testing.CommandOutput;
import influence.testing.Db;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;

/** What the demo prints, against what it ran. */
@Tag("slow")
class PrintedCallTest {
    private static final String ESCAPE = String.valueOf((char) 27);

    /** They try to end a string, a quoted name or a line, and to colour the terminal. */
    private static final List<String> NAMES =
            List.of("O'Neil", "back\\", "\\" + "u0027}) //", "a`b", ESCAPE + "[31mred", "Ada", "Bo", "Bo");

    private final CommandOutput output = new CommandOutput();

    @TempDir
    private Path folder;

    private Path ties;
    private Path people;

    @BeforeEach
    void write() throws IOException {
        ties = Files.write(
                folder.resolve("ties.csv"),
                Stream.concat(
                                Stream.of("source,target"),
                                IntStream.range(0, 24).mapToObj(tie -> (7 - tie % 8) + "," + (tie * tie + tie / 8) % 8))
                        .toList());
        people = Files.write(
                folder.resolve("people.csv"),
                Stream.concat(
                                Stream.of("id,Name,team,declined"),
                                IntStream.range(0, 8)
                                        .mapToObj(id -> id + "," + NAMES.get(id) + "," + NAMES.get(id % 5) + ","
                                                + (id == 2 ? "yes" : "no")))
                        .toList());
    }

    private String demo(int exit, String... keys) {
        output.reset();
        int code = output.run(Stream.concat(
                        Stream.of(
                                ties.toString(),
                                "--people",
                                people.toString(),
                                "--config",
                                "{leaderShare: 0.5, stubbornShare: 0.2}"),
                        Arrays.stream(keys).flatMap(key -> Stream.of("--config", key)))
                .toArray(String[]::new));
        String text = output.text();
        assertThat(code).as(text).isEqualTo(exit);
        assertThat(text).doesNotContain(ESCAPE);
        return text;
    }

    private Db loaded() {
        ReadOptions options = new ReadOptions();
        options.people = people;
        return Db.empty().load(EdgeListReader.read(ties, options, line -> {}));
    }

    private static String part(String text, String pattern) {
        Matcher matcher = Pattern.compile(pattern).matcher(text);
        assertThat(matcher.find()).as("%s in %s", pattern, text).isTrue();
        return matcher.group(1);
    }

    @Test
    void thePrintedCallGivesThePrintedPicksAndFigures() throws IOException {
        String quotas = new ObjectMapper()
                .writeValueAsString(Map.of(
                        "maxPerGroup", NAMES.stream().limit(5).collect(Collectors.toMap(name -> name, name -> 1))));
        String text = demo(
                0,
                "k=3",
                "exclude=[0]",
                "followers=Ada",
                "competitorFollowers=declined",
                "preference=[[1, 3], [\"O'Neil\", 2], 4, 6, 7]",
                "group=team",
                quotas);
        Db db = loaded();
        List<Map<String, Object>> picks = db.run(part(text, "(?m)^(CALL .*)$"));

        assertThat(Pattern.compile("(?m)^ +\\d +(\\d) ").matcher(text).results().map(row ->
                        (Object) Long.valueOf(row.group(1))))
                .hasSize(3)
                .containsExactlyElementsOf(Db.column(picks, "node"));
        assertThat(picks).allSatisfy(pick -> assertThat(text).contains(Table.cell(pick.get("peopleMoved"))));
        assertThat(picks.get(0).get("warnings").toString()).doesNotContain("id(n)", "that no node has");
        assertThat(Double.parseDouble(part(text, "Together they move (\\S+)")))
                .isGreaterThan(Double.parseDouble(part(text, "new picks add (\\S+)")));
    }

    @Test
    void everyTextSurvivesAsAStringAndAsAKey() {
        Db db = Db.empty();
        for (String text : Stream.concat(NAMES.stream(), Stream.of("two\nlines", "\\\\" + "u0060", "\\" + ESCAPE))
                .toList()) {
            assertThat(db.value("RETURN " + Cypher.literal(Map.of(text, text)))).isEqualTo(Map.of(text, text));
        }
    }

    @Test
    void aLossIsInPeopleAndATargetHasItsLeastPrice() {
        String text = demo(0, "targetOpinion=0.1");

        // The only follower loses all that it moves.
        assertThat(text)
                .containsPattern("(?m)^ +1 .* (\\d\\.\\d{4}) +\\1 ")
                .contains("no list of fewer than 1 reaches", "Name")
                .doesNotContain("improvement");
    }

    @Test
    void anUnknownOrSharedNameIsRefusedBeforeTheServerStarts() {
        assertThat(demo(1, "exclude=[Ada, Cy]"))
                .contains("nobody is called 'Cy'")
                .doesNotContain("Starting");
        assertThat(demo(1, "followers=Bo")).contains("2 people are called 'Bo'").doesNotContain("Starting");
        assertThat(demo(1, "exclude=team")).contains("marks nobody").doesNotContain("Starting");
    }

    @Test
    void aFitsSeedGoesOnToAMethodThatDraws() {
        Map<String, Object> keys = new HashMap<>(Map.of("after", "a", "before", "b", "randomSeed", 7L, "k", 2L));

        assertThat(Plan.of(keys, false).selection()).doesNotContainKey("randomSeed");
        keys.put("restarts", 2L);
        assertThat(Plan.of(keys, false).selection()).containsEntry("randomSeed", 7L);
    }

    @Test
    void browsersFirstQueryShowsThePicksOfAUsersFile() throws InterruptedException {
        try (BrowserDemo demo = new BrowserDemo(ties.toString(), "-k", "2")) {
            String text = demo.awaitOutput();
            try (Driver driver = GraphDatabase.driver(part(text, "dbms=(\\S+)"), BrowserDemo.login(text))) {
                assertThat(driver.executableQuery(part(text, "first:\\s+(.*)")).execute().records().stream()
                                .map(row -> row.get("p").get("influenceRank").asInt())
                                .distinct())
                        .containsExactlyInAnyOrder(1, 2);
            }
            assertThat(text).doesNotContain("08-explore");
        }
    }
}
