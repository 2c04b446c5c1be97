package influence.cli;

import static org.assertj.core.api.Assertions.assertThat;

import influence.demo.Loader;
import influence.importer.KarateClub;
import influence.procedures.Version;
import influence.testing.BrowserDemo;
import influence.testing.Needs;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.harness.Neo4j;

/** Unpacks the zip outside the checkout, under a path with a space, and runs it from yet another folder. Only the test of Browser has the server's jars. */
@Timeout(180)
@Tag("slow")
@DisabledOnOs(OS.WINDOWS)
class ZipIT {
    private static final Path ZIP = Path.of("target", "influence.zip").toAbsolutePath();

    private static Path home;
    private static Path work;
    private static Path serverJars;

    @BeforeAll
    static void unpack(@TempDir Path folder) throws Exception {
        Needs.present(Files.exists(ZIP), "This test needs the zip; run mvn -q -Pdist first");
        home = folder.resolve("my tools/influence");
        work = Files.createDirectory(folder.resolve("my client"));
        assertThat(new ProcessBuilder(
                                "unzip",
                                "-q",
                                ZIP.toString(),
                                "-d",
                                home.getParent().toString())
                        .inheritIO()
                        .start()
                        .waitFor())
                .isZero();
        Files.createSymbolicLink(work.resolve("link"), home.resolve("bin/influence"));
        serverJars = Files.move(home.resolve("lib/server"), folder.resolve("server"));
    }

    private static ProcessBuilder command(String... arguments) {
        ProcessBuilder command = new ProcessBuilder(
                        Stream.concat(Stream.of(work.resolve("link").toString()), Arrays.stream(arguments))
                                .toList())
                .directory(work.toFile())
                .redirectErrorStream(true);
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return command;
    }

    private static String output(ProcessBuilder command) throws IOException, InterruptedException {
        Process process = command.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    @Test
    void itHoldsBothLaunchersAndNothingOfTheTests() throws Exception {
        try (ZipFile zip = new ZipFile(ZIP.toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName))
                    .contains("influence/bin/influence.bat", "influence/NOTICE.txt")
                    .noneMatch(
                            name -> name.matches(
                                    "(?i).*(junit|jqwik|assertj|archunit|selenium|mockito|jmh|jsoup|hamcrest|influence/(benchmark|testing)|DemoTest).*"));
        }
        assertThat(output(command("--version")).strip()).isEqualTo("influence " + new Version().version());
    }

    @Test
    void everyLibraryIsListedWithItsLicenceAndItsSource() throws Exception {
        List<String> listed = Pattern.compile("(?m)^(\\S+):(\\S+):(\\S+)\\R  licence: \\S.*\\R  source: +\\S")
                .matcher(Files.readString(home.resolve("THIRD-PARTY.txt")))
                .results()
                .map(entry -> entry.group(1) + "." + entry.group(2) + "-" + entry.group(3))
                .toList();

        try (ZipFile zip = new ZipFile(ZIP.toFile())) {
            assertThat(zip.stream()
                            .map(entry -> Path.of(entry.getName()).getFileName().toString()))
                    .filteredOn(name -> name.endsWith(".jar") && !name.startsWith("neo4jinfluence."))
                    .isNotEmpty()
                    .allMatch(jar -> listed.stream().anyMatch(jar::startsWith));
        }
        assertThat(home.resolve("licenses/gpl_v3/license.txt")).content().contains("GNU GENERAL PUBLIC LICENSE");
    }

    @Test
    void aWorkbookIsReadWithoutAWordFromItsLibrary() throws Exception {
        try (XSSFWorkbook book = new XSSFWorkbook();
                OutputStream file = Files.newOutputStream(work.resolve("ties.xlsx"))) {
            var sheet = book.createSheet();
            for (String line : List.of("from,to", "Al,Bo", "Bo,Al")) {
                var row = sheet.createRow(sheet.getPhysicalNumberOfRows());
                Arrays.stream(line.split(","))
                        .forEach(cell ->
                                row.createCell(row.getPhysicalNumberOfCells()).setCellValue(cell));
            }
            book.write(file);
        }

        assertThat(output(command("ties.xlsx", "--check")))
                .startsWith("Read 2 people")
                .doesNotContainIgnoringCase("log4j", "slf4j");
    }

    @Test
    void relativePathsAreTheCallers() throws Exception {
        Files.copy(home.resolve("cypher-examples/trust.csv"), work.resolve("our ties.csv"));

        assertThat(output(command("our ties.csv", "-k", "2", "--out", "our results.csv")))
                .contains("Read 48 people", "Proven")
                .doesNotContain("WARNING", "SLF4J");
        assertThat(Files.readAllLines(work.resolve("our results.csv"))).hasSize(49);
    }

    @Test
    void aSmallHeapNamesTheVariableThatRaisesIt() throws Exception {
        Files.write(
                work.resolve("ring.txt"),
                IntStream.range(0, 400_000)
                        .mapToObj(i -> i + " " + (i + 1) % 400_000)
                        .toList());
        ProcessBuilder small = command("ring.txt");
        small.environment().put("INFLUENCE_HEAP", "24m");
        Process process = small.start();

        assertThat(process.inputReader().lines().collect(Collectors.joining("\n")))
                .contains("INFLUENCE_HEAP=8g")
                .doesNotContain("db.memory", "java.lang");
        assertThat(process.waitFor()).isOne();
    }

    @Test
    void aDatabaseWithAPasswordGivesAReport() throws Exception {
        try (Neo4j server = PasswordServer.start()) {
            Loader.load(server.defaultDatabaseService(), KarateClub.edges(), line -> {});
            ProcessBuilder report = command(
                    "report",
                    "--uri",
                    server.boltURI().toString(),
                    "--query",
                    "MATCH (a)-->(b) RETURN a, b",
                    "-k",
                    "2");
            report.environment().put("NEO4J_PASSWORD", PasswordServer.PASSWORD);

            assertThat(output(report))
                    .contains("Read 34 people and 156", "Wrote report.html")
                    .doesNotContain(PasswordServer.PASSWORD);
        }
        assertThat(Files.readString(work.resolve("report.html")))
                .contains("Person 24", "<svg", "a Neo4j database")
                .doesNotContain(PasswordServer.PASSWORD, "bolt:");
    }

    @Test
    void theBrowserHasGdsAndTheScriptsData() throws Exception {
        Path server = Files.move(serverJars, home.resolve("lib/server"));
        Process process =
                command("--browser", "--http-port", "0", "--bolt-port", "0").start();
        try {
            String printed = process.inputReader()
                    .lines()
                    .takeWhile(line -> !line.contains("Ctrl-C"))
                    .collect(Collectors.joining("\n"));
            Matcher address = Pattern.compile("(http://\\S+)\\?dbms=(\\S+)").matcher(printed);
            assertThat(address.find()).as(printed).isTrue();
            assertThat(IOUtils.toString(URI.create(address.group(1)), StandardCharsets.UTF_8))
                    .contains("Neo4j Browser");
            try (Driver driver = GraphDatabase.driver(address.group(2), BrowserDemo.login(printed))) {
                assertThat(driver.executableQuery("LOAD CSV WITH HEADERS FROM 'file:///trust.csv' AS row RETURN row")
                                .execute()
                                .records())
                        .hasSize(129);
                driver.executableQuery("CALL gds.graph.project('club', 'Person', 'TRUSTS')")
                        .execute();
                assertThat(driver.executableQuery("CALL gds.pageRank.stream('club')")
                                .execute()
                                .records())
                        .hasSize(34);
                assertThat(driver.executableQuery("CALL influence.help() YIELD defaultValue RETURN defaultValue")
                                .execute()
                                .records())
                        .isNotEmpty();
            }
        } finally {
            process.destroy();
            process.waitFor();
            Files.move(server, serverJars);
        }
    }
}
