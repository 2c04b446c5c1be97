package influence.cli;

import static org.assertj.core.api.Assertions.assertThat;

import influence.testing.CommandOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DemoTest {
    private final CommandOutput output = new CommandOutput();

    private int demo(String... arguments) {
        return output.run(arguments);
    }

    @Test
    @Tag("slow")
    void theBuiltInNetworkGivesTwentyFollowers() {
        assertThat(demo()).isZero();
        assertThat(output.text())
                .contains(
                        "CALL influence.greedy('Person', 'TRUSTS', {k: 20})",
                        "Proven: at least",
                        "mainVoiceOf",
                        "peopleMoved: how many people's worth")
                .doesNotContain("Infinity", "Warning")
                .containsPattern("(?m)^ +20 +\\d+ +\\d");
    }

    @Test
    void aUsersFileGivesThePicks(@TempDir Path folder) throws IOException {
        Path file =
                Files.writeString(folder.resolve("edges.csv"), "from;to;weight\nred;hub;0,5\nblue;hub;1\nhub;red;-1\n");
        assertThat(demo(file.toString(), "-k", "1")).isZero();
        assertThat(output.text())
                .contains("Read 3 people", "Left out 1 relationship")
                .containsPattern("1 +hub");
    }

    @Test
    void theOptionsOfATablesFormAreTaken(@TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("edges.csv"),
                "a;b;c;d\ncaf\u00E9;x;9;1,500\ncaf\u00E9;y;9;2\n".getBytes(StandardCharsets.ISO_8859_1));
        String flags =
                " --k 1 --orientation reverse --header --weight-column 4 --decimal comma --encoding ISO-8859-1 --http-port 1 --bolt-port 2";
        assertThat(demo((file + flags).split(" "))).isZero();
        assertThat(demo("--no-header", "--browser", "-h")).isZero();
        assertThat(demo("--help")).isZero();
        assertThat(output.text()).contains("orientation: 'REVERSE'").containsPattern("1 +caf\u00E9");
    }

    @Test
    void theOptionsOfColumnsAndCommentsAreTaken(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("edges.txt"), "7 red hub\n#8 blue hub\n9 green hub\n");
        String flags = " --check --columns 2,3 --weight-column 0 --no-header --config k=1 --out unused.csv ";

        assertThat(demo((file + flags + "--comments").split(" "))).isZero();
        assertThat(demo((file + flags + "--no-comments").split(" "))).isZero();

        assertThat(output.text()).containsSubsequence("Read 3 people and 2 directed", "Read 4 people and 3 directed");
    }

    @Test
    void theOptionsOfPeopleAndSheetsAreTaken(@TempDir Path folder) throws IOException {
        Path ties = Files.writeString(folder.resolve("ties.csv"), "who,one,two\nred,hub,blue\nblue,hub,\nhub,red,\n");
        Path people = Files.writeString(folder.resolve("people.csv"), "id,team\nred,1\nblue,1\nhub,2\ngreen,2\n");

        assertThat(demo((ties + " --check --header --columns 1,2,3 --people " + people).split(" ")))
                .isZero();
        assertThat(demo(ties.toString(), "--check", "--sheet", "Ties,People")).isEqualTo(1);
        assertThat(output.text()).contains("Read 4 people and 4 directed", "this is no workbook");
    }

    @Test
    void checkOnlyReports(@TempDir Path folder) throws IOException {
        Path file =
                Files.writeString(folder.resolve("edges.csv"), "from,to,weight,colour\nred,hub,2,x\nRed,hub,1.5,y\n");
        assertThat(demo(file.toString(), "--check")).isZero();
        assertThat(output.text())
                .contains(
                        "Read 3 people and 2 directed relationships with a total weight of 3.5.",
                        "colour",
                        "case",
                        "red listens to hub")
                .doesNotContain("Loaded", "CALL");
    }

    @Test
    void anyKeyIsTakenAndEveryonesResultsAreSavedAsText(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("edges.csv"), "from,to\nred,=1+1\nblue,=1+1\n=1+1,foe\nfoe,red\n");
        Path saved = folder.resolve("out.csv");
        assertThat(demo(
                        file.toString(),
                        "--config",
                        "{budget: 1, competitorFollowers: ['foe']}",
                        "--config",
                        "leaderShare=0.5",
                        "--out",
                        saved.toString()))
                .as(output.text())
                .isZero();
        assertThat(output.text())
                .contains("Proven: at least", "leaderShare: 0.5", "peopleMoved")
                .containsPattern("Together they move [123]\\.\\d people");
        assertThat(Files.readAllLines(saved))
                .startsWith(
                        "person,follower,rank,opinion,cost,source,fromSource,fromLeader,fromCompetitor,fromFirstOpinions")
                .hasSize(5)
                .anyMatch(line -> line.startsWith("'=1+1,true,1,"));
    }

    @Test
    void aTableOfPeopleGivesAFitAndThenGroups(@TempDir Path folder) throws IOException {
        Path ties = Files.write(
                folder.resolve("ties.csv"),
                IntStream.range(0, 30)
                        .mapToObj(id -> id + " " + (7 * id + 1) % 30)
                        .toList());
        Path people = Files.writeString(
                folder.resolve("people.csv"),
                IntStream.range(0, 31)
                        .mapToObj(id -> id + ",P" + id + "," + id % 3 + "," + (id < 4 ? "yes" : "no") + "," + id % 5
                                + "," + (id % 5 + (7 * id + 1) % 30 % 5) / 2.0)
                        .collect(Collectors.joining("\n", "id,name,team,declined,spring,autumn\n", "")));
        String fit = ties + " --people " + people + " --config before=spring --config after=autumn";

        assertThat(demo(fit.split(" "))).isZero();
        assertThat(output.text())
                .contains("Read 31 people", "CALL influence.fit", "The ties explain")
                .doesNotContain("greedy");
        assertThat(demo((fit + " -k 3 --config fairTo=team --config exclude=declined --config initialOpinion=0")
                        .split(" ")))
                .isZero();
        assertThat(output.text())
                .containsPattern("greedy.*stubbornShare: 0\\.\\d")
                .containsPattern("(?m)^ +3 +(\\d+) +P\\1 ");
    }

    @Test
    void nonRespondentsAreCountedAndCanBeNamed(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("survey.csv"),
                "name,absent,friend1,friend2\nAda,no,Bo,Di\nBo,no,Ada,Ed\nCy,no,Di,Ed\nDi,yes,,\nFay,no,Ada,Bo\n");
        String call = file + " -k 2 --config leaderShare=0.5 --config stubbornShare=0.2";
        List<String> effects = new ArrayList<>();
        for (String flag : List.of("", " --non-respondents absent", " --non-respondents silent")) {
            output.reset();
            assertThat(demo((call + flag).split(" "))).isZero();
            String text = output.text();
            assertThat(text).contains("Of the 4 people who are named, no answers are known for 2: 'Di', 'Ed'.");

            effects.add(text.replaceAll("(?s).*Together they move (\\S+).*", "$1"));
        }

        assertThat(effects).doesNotHaveDuplicates();
    }

    @Test
    void aMissingFileIsAnError() {
        assertThat(demo("no-such-file.csv")).isEqualTo(1);
        assertThat(output.text()).contains("no-such-file.csv", "Check the path").doesNotContain("Exception");
    }

    @Test
    void theLogOfACallIsShownAndBatchesAreNotExplained(@TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("edges.txt"),
                IntStream.range(1, 600).mapToObj(node -> node + " " + node / 2).toList());
        assertThat(demo(file.toString(), "-k", "510", "--config", "stubbornShare=0.2"))
                .isZero();
        assertThat(output.text()).containsPattern("(?m)^Exact picks take time");
        output.reset();
        assertThat(demo(file.toString(), "-k", "510", "--config", "batched=true"))
                .isZero();
        assertThat(output.text()).containsPattern("(?m)^ +510 ").doesNotContain("mainVoiceOf");
    }

    @Test
    void aBlankOpinionOrShareTakesTheMean(@TempDir Path folder) throws IOException {
        Path ties = Files.writeString(folder.resolve("ties.csv"), "source,target\na,b\nb,c\nc,a\nd,a\n");
        List<String> tables = new ArrayList<>();
        for (String last : List.of("0.5,0.25", ",NA")) {
            output.reset();
            Path people = Files.writeString(
                    folder.resolve("people.csv"),
                    "id,view,firm\na,0.25,0.125\nb,0.5,0.25\nc,0.75,0.375\nd," + last + "\n");
            assertThat(demo((ties + " --people " + people
                                    + " -k 2 --config initialOpinion=view --config stubbornShare=firm")
                            .split(" ")))
                    .as(output.text())
                    .isZero();
            tables.add(output.text().substring(output.text().indexOf("rank")));
        }
        assertThat(tables.get(1)).isEqualTo(tables.get(0));
        assertThat(output.text())
                .contains("'view' is unknown for 1 of 4 people", "'firm' is unknown for 1 of 4 people");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --config competitorFollowers=[1]", " --config before=x --config after=x"})
    void theReportPicksWhatTheCommandDoes(String keys, @TempDir Path folder) throws IOException {
        GeneratedSurvey.write(folder);
        // Opinions that do not change give a fitted share of 1.
        String call = folder.resolve("ties.csv") + " --people " + folder.resolve("people.csv")
                + keys.replace("=x", "=before") + " -k 4 --out ";
        assertThat(demo((call + folder.resolve("plain.csv")).split(" ")))
                .as(output.text())
                .isZero();
        assertThat(demo(("report -o " + folder.resolve("page.html") + " " + call + folder.resolve("report.csv"))
                        .split(" ")))
                .isZero();
        assertThat(folder.resolve("report.csv")).hasSameTextualContentAs(folder.resolve("plain.csv"));
        assertThat(output.text().contains("stubbornShare: 0.99")).isEqualTo(keys.contains("after"));
    }
}
