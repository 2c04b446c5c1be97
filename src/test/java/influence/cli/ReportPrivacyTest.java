package influence.cli;

import static org.assertj.core.api.Assertions.assertThat;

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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
}
