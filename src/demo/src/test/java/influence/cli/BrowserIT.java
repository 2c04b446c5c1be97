package influence.cli;

import static org.assertj.core.api.Assertions.assertThat;

import influence.testing.BrowserDemo;
import influence.testing.Scripts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

/** Follows the demo's instructions in the real Neo4j Browser, and leaves the manual's pictures in target. */
@Timeout(180)
@Tag("slow")
class BrowserIT {
    private static final String OUR_BLUE = "#0072B2";
    private static final String COMPETITOR_ORANGE = "#D55E00";

    private static void await(BooleanSupplier condition) throws InterruptedException {
        for (int attempt = 0; !condition.getAsBoolean(); attempt++) {
            assertThat(attempt).as("Attempts; see target/last-screen.png").isLessThan(300);
            Thread.sleep(200);
        }
    }

    @Test
    void thePictureShowsOurFollowersTheCompetitorsAndWhoLeansWhichWay() throws Exception {
        ChromeDriver browser = Chromium.start();
        try (BrowserDemo demo = new BrowserDemo()) {
            String output = demo.awaitOutput();
            Matcher printed = Pattern.compile("(?s)(http://\\S+dbms=(\\S+)).*first:\\s+([^\\r\\n]+)")
                    .matcher(output);
            assertThat(printed.find()).as(output).isTrue();
            try (Driver driver = GraphDatabase.driver(printed.group(2), BrowserDemo.login(output))) {
                assertThat(driver.executableQuery("RETURN gds.version()")
                                .execute()
                                .records())
                        .hasSize(1);
            }
            logIn(browser, printed.group(1), BrowserDemo.password(output));
            explore(browser, printed.group(3));
            clear(browser);
            explain(browser);
            clear(browser);
            help(browser);
            cut(browser);
        } finally {
            Files.write(Path.of("target", "last-screen.png"), browser.getScreenshotAs(OutputType.BYTES));
            browser.quit();
        }
    }

    private static void logIn(ChromeDriver browser, String address, String password) throws InterruptedException {
        browser.get(address);
        By field = By.cssSelector("[data-testid='password']");
        await(() -> !browser.findElements(field).isEmpty());
        browser.findElement(By.cssSelector("[data-testid='username']"))
                .sendKeys(Keys.chord(Keys.CONTROL, "a"), "neo4j");
        browser.findElement(field).sendKeys(password, Keys.ENTER);
        // Browser greets with this guide once it has connected.
        await(() -> browser.getPageSource().contains("Getting started with Neo4j Browser"));
    }

    private static void explore(ChromeDriver browser, String firstQuery) throws InterruptedException, IOException {
        enter(browser, firstQuery);
        await(() -> topFrameNodes(browser, "circle.b-outline") == 34);
        assertThat(captions(browser))
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.rangeClosed(1, 34).mapToObj(String::valueOf).toList());
        enter(browser, "CALL influence.greedy('Person', 'TRUSTS', {k: 20})");
        await(() -> topFrameNodes(browser, "circle.b-outline") == 20);
        assertThat(captions(browser)).hasSize(20).doesNotHaveDuplicates().contains("24", "1", "3");
        photograph(browser, "headline.png");
        enter(browser, ":style " + Scripts.read(Scripts.EXAMPLES.resolve("influence.grass")));
        for (String statement : Scripts.statements(Scripts.read(Scripts.EXAMPLES.resolve("08-explore.cypher")))) {
            enter(browser, statement);
        }
        await(() -> topFrameNodes(browser, "circle.b-outline") == 34);
        Map<String, Integer> counts = new HashMap<>();
        for (String colour : List.of(OUR_BLUE, COMPETITOR_ORANGE, "#B3D7F2", "#F9D3B0")) {
            counts.put(colour, topFrameNodes(browser, "circle.b-outline[fill='" + colour + "']"));
        }
        assertThat(counts)
                .containsEntry(OUR_BLUE, 3)
                .containsEntry(COMPETITOR_ORANGE, 3)
                .doesNotContainValue(0);
        assertThat(counts.values().stream().mapToInt(count -> count).sum()).isEqualTo(34);
        assertThat(captions(browser)).hasSize(34).doesNotHaveDuplicates();
        photograph(browser, "browser.png");
    }

    private static void explain(ChromeDriver browser) throws InterruptedException, IOException {
        List<String> statements =
                Scripts.statements(Scripts.read(Scripts.EXAMPLES.resolve("09-who-moved-whom.cypher")));
        for (String statement : statements.subList(0, 4)) {
            enter(browser, statement);
        }
        await(() -> topFrameNodes(browser, "circle.b-outline") == 34);
        assertThat(Stream.of("#56B4E9", "#7FD6B8", "#E8B4D0")
                        .map(colour -> topFrameNodes(browser, "circle.b-outline[fill='" + colour + "']")))
                .allMatch(count -> count > 1);
        photograph(browser, "territories.png");
        enter(browser, statements.get(4));
        await(() -> topFrameNodes(browser, "circle.b-outline") > 2);
        assertThat(topFrameNodes(browser, "circle.b-outline")).isLessThan(7);
        photograph(browser, "chain.png");
    }

    /** The meaning of what was asked for can be read without scrolling sideways. */
    private static void help(ChromeDriver browser) throws InterruptedException, IOException {
        for (String text : List.of("", "'peopleMoved'")) {
            enter(browser, "CALL influence.help(" + text + ")");
            By meanings = By.cssSelector("tbody tr td:nth-child(3)");
            await(() -> !topFrame(browser).findElements(meanings).isEmpty());
            WebElement meaning = topFrame(browser).findElement(meanings);
            assertThat(meaning.getText()).contains(text.isEmpty() ? "follower" : "people's worth");
            // The column is as wide as its longest entry, so this measures the text.
            Number end = (Number) browser.executeScript(
                    "const range = document.createRange(); range.selectNodeContents(document.createTreeWalker(arguments[0], NodeFilter.SHOW_TEXT, "
                            + "node => node.data.length > 20 ? 1 : 3).nextNode()); return range.getBoundingClientRect().right;",
                    meaning);
            assertThat(end.intValue())
                    .isLessThan(browser.manage().window().getSize().getWidth());
        }
        Thread.sleep(1000);
        Files.write(Path.of("target", "help.png"), browser.getScreenshotAs(OutputType.BYTES));
    }

    private static void cut(ChromeDriver browser) throws InterruptedException, IOException {
        for (String statement : Scripts.statements(Scripts.read(Scripts.EXAMPLES.resolve("12-cut-a-rumour.cypher")))) {
            enter(browser, statement);
        }
        await(() -> topFrameNodes(browser, "circle.b-outline") == 34);
        assertThat(topFrameNodes(browser, "path.b-outline[fill='#C1121F']")).isEqualTo(6);
        photograph(browser, "cuts.png");
    }

    private static void photograph(ChromeDriver browser, String name) throws InterruptedException, IOException {
        // A frame that is still sliding in does not fill the screen.
        await(() -> Boolean.TRUE.equals(browser.executeScript(
                "for (let e = arguments[0]; e; e = e.parentElement) if (getComputedStyle(e).transform != 'none') return false; return true;",
                topFrame(browser))));
        topFrame(browser).findElement(By.cssSelector("[title='Fullscreen']")).click();
        Thread.sleep(1500);
        topFrame(browser)
                .findElement(By.cssSelector("[aria-label='zoom-to-fit']"))
                .click();
        Thread.sleep(1000);
        Files.write(Path.of("target", name), browser.getScreenshotAs(OutputType.BYTES));
        topFrame(browser)
                .findElement(By.cssSelector("[title='Close fullscreen']"))
                .click();
    }

    private static WebElement topFrame(ChromeDriver browser) {
        return browser.findElement(By.cssSelector("[data-testid='frame']"));
    }

    private static List<String> captions(ChromeDriver browser) {
        List<?> texts = (List<?>) browser.executeScript(
                "return [...arguments[0].querySelectorAll('g.node')].map(node => node.textContent.trim())",
                topFrame(browser));
        return texts.stream().map(String::valueOf).toList();
    }

    private static int topFrameNodes(ChromeDriver browser, String selector) {
        return topFrame(browser).findElements(By.cssSelector(selector)).size();
    }

    private static int frames(ChromeDriver browser) {
        return browser.findElements(By.cssSelector("[data-testid='frame']")).size();
    }

    /** Browser keeps only so many frames, and each picture slows it down. */
    private static void clear(ChromeDriver browser) throws InterruptedException {
        paste(browser, ":clear");
        await(() -> frames(browser) == 0);
    }

    /** Runs a command, and waits until it has finished. */
    private static void enter(ChromeDriver browser, String command) throws InterruptedException {
        int before = frames(browser);
        paste(browser, command);
        await(() -> frames(browser) > before);
        await(() ->
                browser.findElements(By.cssSelector("[data-testid='spinner']")).isEmpty());
    }

    private static void paste(ChromeDriver browser, String command) {
        browser.findElement(By.cssSelector("#monaco-main-editor")).click();
        browser.executeScript(
                "const data = new DataTransfer(); data.setData('text/plain', arguments[0]);"
                        + "document.activeElement.dispatchEvent(new ClipboardEvent('paste', {clipboardData: data, bubbles: true}));",
                command);
        new Actions(browser)
                .keyDown(Keys.CONTROL)
                .sendKeys(Keys.ENTER)
                .keyUp(Keys.CONTROL)
                .perform();
    }
}
