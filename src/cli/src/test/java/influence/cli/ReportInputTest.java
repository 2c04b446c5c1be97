package influence.cli;

import static org.assertj.core.api.Assertions.assertThat;

import influence.testing.CommandOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the report makes of awkward text and of wrong options. */
class ReportInputTest {
    private final CommandOutput output = new CommandOutput();

    @TempDir
    Path folder;

    private int report(String... options) {
        return output.run(
                Stream.concat(Stream.of("report"), Arrays.stream(options)).toArray(String[]::new));
    }

    @Test
    void usersTextStaysTextAndThePageAsksForNothing() throws IOException {
        String name = "</text><script>x</script>{{cypher}}&amp;";
        String column = "<img src=x>";
        Path ties = Files.writeString(folder.resolve("a&b.csv"), "source,target\n1,3\n2,3\n3,1\n4,3\n5,4\n");
        Path people = Files.writeString(
                folder.resolve("people.csv"),
                "id,name," + column + "\n1,red,<u>\n2,blue,<u>\n3," + name + ",<u>\n4,green\u202E,<u>\n5,grey,<u>\n");
        Path page = folder.resolve("page.html");
        Path results = folder.resolve("results.csv");

        assertThat(report(
                        ties.toString(),
                        "--people",
                        people.toString(),
                        "-k",
                        "1",
                        "--by",
                        column,
                        "--config",
                        "{group: '" + column + "', maxPerGroup: 1}",
                        "-o",
                        page.toString(),
                        "--out",
                        results.toString()))
                .as(output.text())
                .isZero();

        Document document = Jsoup.parse(page);
        assertThat(document.select("script, img, u, link, iframe, a, [src], [href], [onload]"))
                .isEmpty();
        assertThat(document.select("#who .name").text()).isEqualTo(name);
        assertThat(document.select("#map text").text()).contains(name);
        assertThat(document.select("#behind .text").eachText()).containsExactly(column, "<u>");

        assertThat(Files.readString(page))
                .doesNotContain("http:", "https:", "@import", "\u202E")
                .doesNotContainPattern("url\\((?!#)");
        assertThat(Files.readAllLines(results)).hasSize(6).anyMatch(line -> line.startsWith("3,true,1,"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--by teams | --by: people have no column 'teams'. They have supervisor, team.",
                "--against team | the column 'team' marks nobody",
                "--out page.html | For the page, say -o page.html",
                "-o cypher-examples/trust.csv | it is the network's own file",
                "-o missing/page.html | its folder does not exist",
                "--config k=0 | k must be"
            })
    void aWrongOptionIsRefusedBeforeAServerStarts(String options, String cause) {
        assertThat(report(("cypher-examples/trust.csv --people cypher-examples/people.csv " + options).split(" ")))
                .isEqualTo(1);
        assertThat(output.text()).contains(cause).doesNotContain("Starting Neo4j");
    }

    @Test
    void theWordReportComesFirstAndIsOtherwiseAValue() throws IOException {
        Path ties = Files.writeString(folder.resolve("ties.csv"), "source,target,report\nred,hub,2\nhub,red,3\n");

        assertThat(output.run(ties.toString(), "report", "--check")).isEqualTo(1);
        assertThat(output.run(ties.toString(), "--weight-column", "report", "--check"))
                .isZero();
        assertThat(output.text()).contains("Put that word first", "a total weight of 5");
    }

    @Test
    @Tag("slow")
    void aModelThatCountsNoPeopleIsRefusedAndNoPageIsWritten() {
        Path page = folder.resolve("page.html");

        assertThat(report("-k", "2", "--config", "stubbornShare=0", "-o", page.toString()))
                .isEqualTo(1);
        assertThat(output.text()).contains("Use a stubbornShare above 0");
        assertThat(page).doesNotExist();
    }
}
