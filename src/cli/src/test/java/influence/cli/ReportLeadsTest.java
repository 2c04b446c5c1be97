package influence.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import influence.runtime.Text;
import influence.testing.CommandOutput;
import influence.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What each kind of page says first, and sentences that its own tables must not disprove. */
class ReportLeadsTest {
    private final CommandOutput output = new CommandOutput();

    @TempDir
    Path folder;

    /** A word that ends in .csv is a file of the generated company, and one with an equals sign is a key. */
    private Document report(String options) throws IOException {
        Path page = folder.resolve("page.html");
        Stream<String> words = Arrays.stream(options.split(" "))
                .flatMap(word -> word.matches("\\w+=.*")
                        ? Stream.of("--config", word)
                        : Stream.of(
                                word.endsWith(".csv")
                                        ? Shared.file("programme/" + word).toString()
                                        : word));
        int code = output.run(
                Stream.concat(Stream.of("report", "-o", page.toString()), words).toArray(String[]::new));
        assertThat(code).as(output.text()).isZero();
        Document document = Jsoup.parse(page);
        assertThat(document.text()).doesNotContainPattern("[a-z]Share|[a-z]Group|peopleMoved|--|CALL|NaN|Infinity");
        return document;
    }

    @Test
    void aSecondRoundCountsThoseWhoAccepted() throws IOException {
        Document page =
                report("ties.csv --people people.csv -k 4 --by team followers=yes countFollowers=true price=fee");

        assertThat(page.select(".lead").text())
                .startsWith("The whole programme has 4 people: 2 have accepted already, and 2 are new. It costs");
        double total = page.select("#behind tbody tr").stream()
                .mapToDouble(row -> Double.parseDouble(row.child(1).text())
                        * Double.parseDouble(row.child(3).text().replace("%", ""))
                        / 100)
                .sum();
        assertThat(total)
                .isCloseTo(
                        Double.parseDouble(page.select("#sure .main td:eq(3)").text()), within(0.2));
        assertThat(page.select("#behind td.text").eachText()).endsWith("Sales");
    }

    @Test
    void aListThatMovesOnlyItselfSaysSo() throws IOException {
        Document page = report("ties.csv --people people-fees.csv price=fee budget=40");

        assertThat(page.select("#answer").text())
                .contains(
                        "none listens directly",
                        "0.00 in the others",
                        "The whole advantage is that the picks themselves move");
        assertThat(output.text()).contains("Nobody names 4 of the picks", "pickNonListeners=false");
        assertThat(report("ties.csv --people people-fees.csv price=fee budget=40 pickNonListeners=false")
                        .select("#who .name")
                        .text())
                .isNotEmpty()
                .doesNotContain("H");
    }

    @Test
    void aRumourLeadsWithWhatIsPreventedAndGivesNoRatioOfFractions() throws IOException {
        Document page = report(
                "ties.csv --people people.csv -k 2 --by team competitorFollowers=spreader competitorOpinion=1 leaderOpinion=0 stubbornShare=0.5");

        assertThat(page.select(".lead").text()).startsWith("Unopposed").contains("the plan prevents 0.");
        assertThat(page.text()).doesNotContain("times the effect", "more than the effect", "left behind", "+");
    }

    @Test
    void fairnessLeadsWithWhatItGives() throws IOException {
        assertThat(report("ties.csv --people people.csv -k 6 fairTo=team")
                        .select(".lead")
                        .text())
                .containsSubsequence(
                        "With this plan the worst-off group", "11%", "Without the rule", "5.8%", "costs 10%");
    }

    @Test
    void assumedTiesAreNoNominations() throws IOException {
        Document page = report("talker.csv -k 1 --non-respondents silent");

        assertThat(page.select("#who .name").text()).isEqualTo("Talker");
        assertThat(page.select("#lists tbody td:eq(2)").eachText()).containsExactly("0", "3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " followers=yes leaderOpinion=7"})
    void aFitThatCannotTellGivesNoEffect(String campaign) throws IOException {
        Document page = report("ties.csv --people people-waves.csv -k 15 before=before after=after" + campaign);

        assertThat(page.select(".lead").text()).startsWith("The observed opinions show no influence");
        assertThat(page.text()).doesNotContainIgnoringCase("effect");
    }

    @Test
    void namesakesDifferOnTheMapAndAGroupOfFiveKeepsItsRow() throws IOException {
        Path people = Files.writeString(
                folder.resolve("namesakes.txt"),
                IntStream.range(0, 40)
                        .mapToObj(person -> Text.format("P%02d,Kim,%s", person, person < 5 ? "Five" : "Rest"))
                        .collect(Collectors.joining("\n", "id,name,team\n", "\n")));

        Document page = report("ties.csv -k 2 --by team --people " + people);

        assertThat(page.select("#map .label").eachText()).containsExactlyInAnyOrder("Kim (P11)", "Kim (P03)");
        assertThat(page.select("#behind td.text").eachText()).containsExactlyInAnyOrder("Five", "Rest");
    }

    @Test
    void theAssumptionsSayThatRowsWereFiltered() throws IOException {
        Path ties = Files.writeString(
                folder.resolve("asked.txt"), "source,target,question\na,b,advice\nc,b,advice\nb,a,lunch\n");

        assertThat(report(ties + " -k 1 --where=question=advice")
                        .select("#model")
                        .text())
                .contains("answers that met a condition");
    }

    @Test
    void theClientsPageHasItsTitleAndCanLackTheMap() throws IOException {
        Document page = report(
                "ties.csv --people people.csv -k 4 --title <b>A&B --subtitle Spring --no-map group=team minPerGroup=1 stubbornShare=0 discount=0.9");

        assertThat(page.select("title, h1, .subtitle").eachText()).containsExactly("<b>A&B", "<b>A&B", "Spring");
        assertThat(page.select("#map")).isEmpty();
        assertThat(page.select("#sure tbody tr")).hasSize(3);
        assertThat(page.select("#model").text()).contains("a minimum number").doesNotContain("maximum");
    }

    @Test
    void theTerminalNamesThePicksBeforeItSpeaksOfThem() throws IOException {
        String lead = report("ties.csv -k 3").select(".lead").text();

        assertThat(lead).startsWith("Win over P");
        assertThat(output.text()).contains(lead);
    }
}
