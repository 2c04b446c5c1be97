package influence.cli;

import static influence.cli.GeneratedSurvey.PEOPLE;
import static influence.cli.PageNumbers.assertNumbers;
import static org.assertj.core.api.Assertions.assertThat;

import influence.runtime.Text;
import influence.testing.CommandOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A fitted campaign has its own leaderShare at each end of the interval, which only the fit's verdict tells the report. */
@Tag("slow")
class ReportCampaignTest {
    private static final Pattern ENDS = Pattern.compile(
            "stubbornShare (\\S+) \\(with leaderShare (\\S+)\\) to (\\S+) \\(with leaderShare (\\S+)\\)");

    /** Every fifth person was briefed. The outcome is that of the update rule at shares of 0.5, with noise. */
    private static String outcomes(List<int[]> ties) {
        double[] opinions = new double[PEOPLE + 1];
        for (int round = 0; round < 100; round++) {
            for (int person = 1; person <= PEOPLE; person++) {
                int listener = person;
                double heard = ties.stream()
                        .filter(tie -> tie[0] == listener)
                        .mapToDouble(tie -> opinions[tie[1]])
                        .average()
                        .orElse(opinions[person]);
                opinions[person] = person % 5 == 0 ? (heard + 1) / 3 : heard / 2;
            }
        }
        Random random = new Random(1);
        return IntStream.rangeClosed(1, PEOPLE)
                .mapToObj(person -> Text.format(
                        "%d,%b,%.4f", person, person % 5 == 0, opinions[person] + random.nextGaussian() / 40))
                .collect(Collectors.joining("\n", "id,briefed,after\n", "\n"));
    }

    @Test
    void eachEndHasItsPairOfShares(@TempDir Path folder) throws IOException {
        GeneratedSurvey.write(folder);
        Path ties = folder.resolve("ties.csv");
        Path people = Files.writeString(
                folder.resolve("outcomes.csv"),
                outcomes(Files.readAllLines(ties).stream()
                        .skip(1)
                        .map(line -> Arrays.stream(line.split(","))
                                .mapToInt(Integer::parseInt)
                                .toArray())
                        .toList()));
        Path page = folder.resolve("page.html");
        CommandOutput output = new CommandOutput();

        output.run(
                "report",
                ties.toString(),
                "--people",
                people.toString(),
                "-k",
                "3",
                "--config",
                "{after: 'after', followers: 'briefed', leaderOpinion: 1}",
                "-o",
                page.toString());

        Matcher ends = ENDS.matcher(output.text());
        assertThat(ends.find()).as(output.text()).isTrue();
        assertThat(ends.group(2)).isNotEqualTo(ends.group(4));
        Document report = Jsoup.parse(page);
        assertNumbers(
                report,
                "#sure tr:not(.main) td.wide-only",
                IntStream.of(2, 1, 4, 3)
                        .mapToObj(ends::group)
                        .map(Double::valueOf)
                        .toList());
        assertThat(report.select("#sure").text()).contains("what the observed opinions allow");
        assertThat(report.select("#model").text()).contains("This was fitted").doesNotContain("This is an assumption");
    }
}
