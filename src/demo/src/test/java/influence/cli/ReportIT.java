package influence.cli;

import static org.assertj.core.api.Assertions.assertThat;

import influence.testing.CommandOutput;
import influence.testing.Shared;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.print.PrintOptions;

/** Looks at reports in Chromium: wide, on a phone and printed. Leaves the README's picture in target. */
@Timeout(180)
@Tag("slow")
class ReportIT {
    /** Returns a sentence for each text that overlaps another, or that leaves its box, its picture or the screen. */
    private static final String FAULTS = """
            const faults = [];
            const box = element => element.getBoundingClientRect();
            const inside = (a, b) => a.left >= b.left - 1 && a.right <= b.right + 1 && a.top >= b.top - 1 && a.bottom <= b.bottom + 1;
            for (const svg of document.querySelectorAll('svg')) {
              const all = [...svg.querySelectorAll(svg.matches('.map') ? '.label rect, .pick circle' : 'text')].filter(e => box(e).width);
              all.forEach((a, i) => {
                const name = a.parentNode.textContent, p = box(a);
                if (!inside(p, box(svg))) faults.push(name + ' is cut off');
                for (const b of all.slice(0, i)) {
                  const q = box(b);
                  const overlaps = a.matches('circle') && b.matches('circle')
                    ? Math.hypot(p.x - q.x, p.y - q.y) < p.width
                    : p.left < q.right - 1 && q.left < p.right - 1 && p.top < q.bottom - 1 && q.top < p.bottom - 1;
                  if (overlaps) faults.push(name + ' overlaps ' + b.parentNode.textContent);
                }
              });
            }
            for (const text of document.querySelectorAll('.label text')) {
              const p = box(text), q = box(text.parentNode.querySelector('rect'));
              if (p.left < q.left || p.right > q.right) faults.push(text.textContent + ' leaves its box');
            }
            if (document.documentElement.scrollWidth > document.documentElement.clientWidth) faults.push('The page scrolls sideways');
            for (const cell of document.querySelectorAll('td, th')) {
              if (box(cell).right > document.documentElement.clientWidth) faults.push(cell.textContent + ' is cut off');
            }
            return faults;
            """;

    private static final List<String> AWKWARD_NAMES = List.of(
            "W".repeat(50),
            "The deputy head of the night shift in the northern warehouse",
            "\u4ED3\u5E93\u7ECF\u7406",
            "\u0645\u062F\u064A\u0631 \u0627\u0644\u0645\u0633\u062A\u0648\u062F\u0639",
            "\u041A\u043B\u0430\u0434\u043E\u0432\u0449\u0438\u043A",
            "mm");

    private static ChromeDriver browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        browser = Chromium.start();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.quit();
        }
    }

    private void open(String... options) {
        Path page = folder.resolve("page.html");
        CommandOutput output = new CommandOutput();
        int code = output.run(Stream.concat(Stream.of("report", "-o", page.toString()), Arrays.stream(options))
                .toArray(String[]::new));
        assertThat(code).as(output.text()).isZero();
        browser.get(page.toUri().toString());
    }

    private static void resize(int width, int height) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    private static void assertReadable() {
        for (int width : List.of(320, 1200)) {
            resize(width, 900);
            assertThat((List<?>) browser.executeScript(FAULTS))
                    .as("At %d pixels", width)
                    .isEmpty();
        }
        String pdf = new String(
                Base64.getDecoder().decode(browser.print(new PrintOptions()).getContent()),
                StandardCharsets.ISO_8859_1);
        assertThat(Pattern.compile("/Type /Page\\b").matcher(pdf).results().count())
                .as("Printed pages")
                .isBetween(2L, 3L);
    }

    @Test
    void theReadmesCommandGivesItsPicture() throws IOException {
        String command = Files.readAllLines(Path.of("README.md")).stream()
                .filter(line -> line.contains("influence report cypher-examples"))
                .findFirst()
                .orElseThrow();
        open(command.replaceAll(".*influence report | -o \\S+", "").split(" "));

        assertReadable();
        assertThat(browser.findElements(By.className("label")))
                .hasSameSizeAs(browser.findElements(By.className("pick")));
        resize(880, 900);
        resize(880, browser.findElement(By.id("behind")).getLocation().getY() - 10);
        Files.write(Path.of("target", "report.png"), browser.getScreenshotAs(OutputType.BYTES));
    }

    @Test
    void longNamesAndOtherScriptsInADenseNetworkStayApart() throws IOException {
        Path people = Files.writeString(
                folder.resolve("people.csv"),
                IntStream.range(0, 329)
                        .mapToObj(id -> id + "," + AWKWARD_NAMES.get(id % AWKWARD_NAMES.size()) + ","
                                + AWKWARD_NAMES.get(id % 4))
                        .collect(Collectors.joining("\n", "id,name,team\n", "\n")));

        open(
                Shared.file("data/programmes/pupil-ties.csv.gz").toString(),
                "--people",
                people.toString(),
                "-k",
                "16",
                "--by",
                "team");

        assertReadable();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{budget: 150, price: 'fee', group: 'team', minPerGroup: 1, maxPerGroup: 2, exclude: 'declined'}",
                "{k: 8, followers: 'yes', countFollowers: true, price: 'fee'}",
                "{k: 6, fairTo: 'team'}",
                "{k: 4, competitorFollowers: 'spreader'}"
            })
    void everyKindOfPageFits(String keys) {
        open(
                Shared.file("programme/ties.csv").toString(),
                "--people",
                Shared.file("programme/people.csv").toString(),
                "--by",
                "team",
                "--against",
                "own",
                "--config",
                keys);

        assertReadable();
    }

    @Test
    void separateVillagesEachKeepTheirPlace() {
        open(
                Shared.file("data/programmes/farmer-ties.csv.gz").toString(),
                "--people",
                Shared.file("data/programmes/farmers.csv.gz").toString(),
                "--by",
                "village",
                "--config",
                "stubbornShare=0.9");

        assertReadable();
        assertThat(browser.findElements(By.className("label"))).hasSize(20);
        assertThat(browser.findElements(By.className("unmoved")))
                .as("Listeners who are hardly moved")
                .hasSizeGreaterThan(100);
        assertThat(browser.findElement(By.id("behind")).getText()).contains("groups in between");
    }
}
