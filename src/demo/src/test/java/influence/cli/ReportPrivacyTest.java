package influence.cli;

import static org.assertj.core.api.Assertions.assertThat;

import influence.demo.Loader;
import influence.demo.Servers;
import influence.importer.KarateClub;
import influence.runtime.Text;
import influence.testing.CommandOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.harness.Neo4j;

/** The page tells a client nothing about the people who are not picked. */
class ReportPrivacyTest {
    private final CommandOutput output = new CommandOutput();

    @TempDir
    Path folder;

    /** Person i has the id idI and the name nameI. Every ninth names nobody. */
    private static List<String> ties(int people, String name) {
        Random random = new Random(3);
        return IntStream.range(0, 3 * people)
                .filter(tie -> tie / 3 % 9 > 0)
                .mapToObj(tie -> name + tie / 3 + "," + name + random.nextInt(1 + random.nextInt(people)))
                .distinct()
                .toList();
    }

    private Path file(String name, String header, List<String> rows) throws IOException {
        return Files.write(folder.resolve(name), Text.joined(List.of(header), rows));
    }

    private Document report(Object... options) throws IOException {
        Path page = folder.resolve("page.html");
        String[] arguments = Stream.concat(Stream.of("report", "-o", page), Arrays.stream(options))
                .map(Object::toString)
                .toArray(String[]::new);
        assertThat(output.run(arguments)).as(output.text()).isZero();
        return Jsoup.parse(page);
    }

    private String map(List<String> ties) throws IOException {
        return report(
                        file("ties.csv", "source,target", ties),
                        "-k",
                        3,
                        "--config",
                        "{competitorFollowers: ['p20'], competitorShare: 0.5}")
                .select("svg.map")
                .outerHtml();
    }

    private void assertTheOrderOfTheRowsDoesNotShow(int people) throws IOException {
        List<String> ties = new ArrayList<>(ties(people, "p"));
        String map = map(ties);
        Collections.shuffle(ties, new Random(1));
        assertThat(map(ties)).isEqualTo(map);
        assertThat(Jsoup.parse(map).select(".moved, .pale, .unmoved").eachAttr("d"))
                .as("circles only")
                .hasSizeGreaterThan(30)
                .allMatch(outline -> outline.contains("a"));
        assertThat(map).doesNotContain("#000000");
    }

    @Test
    void theMapDoesNotShowTheOrderOfTheRows() throws IOException {
        assertTheOrderOfTheRowsDoesNotShow(40);
    }

    @Test
    @Tag("slow")
    void norDoesTheMapOfAPartOfALargeNetwork() throws IOException {
        assertTheOrderOfTheRowsDoesNotShow(700);
    }

    /** Everything that a user typed starts with zq. */
    private static Set<String> markers(String text) {
        return Pattern.compile("(?i)zq\\w*")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
    }

    private static void assertNamesOnlyThePicksTheReservesAndTheGroups(Document page, String... groups) {
        Set<String> allowed = markers(page.select("#who .name, #reserves").text());
        assertThat(allowed).hasSize(6);
        allowed.addAll(List.of(groups));
        assertThat(markers(page.outerHtml())).isSubsetOf(allowed);
    }

    @Test
    void nothingOfTheFilesOrTheKeysIsOnThePage() throws IOException {
        Path ties = file(
                "zqTies.csv",
                "source,target,zqRemark",
                Text.joined(
                        ties(40, "zqId").stream().map(tie -> tie + ",zqSaid").toList(),
                        List.of("zqOdd,zqId1,zqSaid", "ZQODD,zqId2,zqSaid")));
        Path people = file(
                "zqPeople.csv",
                "id,name,zqTeam,zqSickLeave,zqDeclined,zqBoss,zqFee,zqRegion,zqBefore,zqAfter",
                IntStream.range(0, 40)
                        .mapToObj(i -> Text.format(
                                "zqId%d,zqName%1$d,zqTeam%d,%s,%b,%b,%s,zqRegion%d,%s,%s",
                                i,
                                i % 3,
                                i % 2 == 0 ? "zqIll" : "ZQILL",
                                i == 0,
                                i % 8 == 7,
                                i == 30 ? "" : 1 + i % 2,
                                i % 5,
                                i % 7 / 7.0,
                                i % 5 / 7.0))
                        .toList());
        Document page = report(
                ties,
                "--people",
                people,
                "-k",
                3,
                "--by",
                "zqTeam",
                "--against",
                "zqBoss",
                "--config",
                "{exclude: ['zqName0', 'zqId1'], followers: ['zqName33'], competitorFollowers: ['zqName31'], nonRespondents: 'zqDeclined', "
                        + "preference: [['zqName20', 9], ['zqName21', 8], 'zqId5', 'zqId6', 'zqId7', 'zqId8'], price: 'zqFee', "
                        + "group: 'zqRegion', maxPerGroup: {zqRegion1: 1}, before: 'zqBefore', after: 'zqAfter', stubbornShare: 0.3, leaderShare: 0.5}");
        assertNamesOnlyThePicksTheReservesAndTheGroups(page, "zqTeam", "zqTeam0", "zqTeam1", "zqTeam2");
        assertThat(page.text()).doesNotContain("singled out").containsPattern("gave \\d warning");
        assertThat(markers(output.text())).contains("zqId31", "zqId20", "zqSickLeave", "zqOdd", "zqFee", "zqRemark");
    }

    @Test
    @Tag("slow")
    void nothingOfAQueryIsOnThePage() throws IOException {
        try (Neo4j server = Servers.withoutPlugin().withDisabledServer().build()) {
            Loader.load(server.defaultDatabaseService(), KarateClub.edges(), line -> {});
            server.defaultDatabaseService()
                    .executeTransactionally("MATCH (p) SET p.name = 'zqName' + p.id, p.zqSickLeave = 'zqIll'");
            Document page = report(
                    "--uri",
                    server.boltURI(),
                    "--query",
                    "MATCH (a)-->(b) WHERE a.name <> 'zqLeaver' RETURN a, b",
                    "-k",
                    3);
            assertNamesOnlyThePicksTheReservesAndTheGroups(page);
            assertThat(markers(output.text())).contains("zqLeaver", "zqSickLeave");
        }
    }
}
