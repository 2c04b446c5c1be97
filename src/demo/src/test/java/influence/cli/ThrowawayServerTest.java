package influence.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import influence.demo.Demo;
import influence.testing.BrowserDemo;
import influence.testing.Jvm;
import influence.testing.Scripts;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.AuthToken;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Session;
import org.neo4j.driver.exceptions.AuthenticationException;

/** What the command's own process opens, and what it leaves behind. */
@Timeout(180)
@EnabledOnOs(OS.LINUX)
class ThrowawayServerTest {
    private static final String LISTENING = "0A";

    @TempDir
    Path temp;

    private Process process;

    private void start(String password, String... arguments) throws IOException {
        ProcessBuilder command = Jvm.running(Demo.class, "-Djava.io.tmpdir=" + temp, arguments);
        // A shell's background job inherits an ignored SIGINT, which env undoes.
        command.command().addAll(0, List.of("env", "--default-signal=INT"));
        command.environment().put("NEO4J_PASSWORD", password);
        process = command.start();
    }

    @AfterEach
    void stop() {
        process.destroyForcibly();
    }

    private String readUntil(String text) {
        return process.inputReader()
                .lines()
                .takeWhile(line -> !line.contains(text))
                .collect(Collectors.joining("\n"));
    }

    private String endWith(String signal) throws Exception {
        new ProcessBuilder("sh", "-c", "kill -" + signal + " " + process.pid())
                .start()
                .waitFor();
        String rest = process.inputReader().lines().collect(Collectors.joining("\n"));
        process.waitFor();
        return rest;
    }

    private long listeningSockets() throws IOException {
        Path self = Path.of("/proc", String.valueOf(process.pid()));
        Set<String> open = new HashSet<>();
        for (Path descriptor : Scripts.list(self.resolve("fd"), "")) {
            catchThrowable(() -> open.add(Files.readSymbolicLink(descriptor).toString()));
        }
        return Stream.of("net/tcp", "net/tcp6")
                .map(self::resolve)
                .filter(Files::exists)
                .flatMap(table -> Scripts.read(table).lines())
                .map(row -> row.strip().split(" +"))
                .filter(row -> row[3].equals(LISTENING) && open.contains("socket:[" + row[9] + "]"))
                .count();
    }

    @Test
    void theDemoShowsWhatItWroteOpensNoPortAndLeavesNothing() throws Exception {
        start("");
        readUntil("Loaded");
        assertThat(listeningSockets()).isZero();
        assertThat(readUntil("no such line"))
                .contains("CALL influence.greedy('Person', 'TRUSTS', {k: 20})", "p.influenceOpinion")
                .containsPattern("(?m)^ +1 +true +\\d+ +0\\.\\d+$");
        assertThat(process.waitFor()).isZero();
        assertThat(temp).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({"INT, Loaded", "TERM, Loaded", "INT, Starting Neo4j"})
    @Tag("slow")
    void aSignalDuringTheWorkLeavesNothing(String signal, String moment) throws Exception {
        start("", "--browser", "--http-port", "0", "--bolt-port", "0");
        readUntil(moment);
        Thread.sleep(300);
        assertThat(endWith(signal)).doesNotContain("Exception");
        assertThat(temp).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({"INT, ''", "TERM, sesame"})
    @Tag("slow")
    void theBrowserNeedsItsPasswordAndItsFolderIsPrivate(String signal, String given) throws Exception {
        start(given, "--browser", "--http-port", "0", "--bolt-port", "0");
        String printed = readUntil("Ctrl-C");
        Matcher address =
                Pattern.compile("(http://\\S+)/browser/\\?dbms=(\\S+)").matcher(printed);
        assertThat(address.find()).as(printed).isTrue();
        assertThat(printed).doesNotContain("sesame");
        assertThat(listeningSockets()).isEqualTo(2);
        for (AuthToken wrong : List.of(AuthTokens.none(), AuthTokens.basic("neo4j", "neo4j"))) {
            assertThatThrownBy(() -> people(address.group(2), wrong)).isInstanceOf(AuthenticationException.class);
        }
        assertThat(people(
                        address.group(2),
                        given.isEmpty() ? BrowserDemo.login(printed) : AuthTokens.basic("neo4j", given)))
                .isEqualTo(34);
        HttpResponse<String> answer = HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create(address.group(1) + "/db/neo4j/tx/commit"))
                                .headers("Content-Type", "application/json", "Origin", "http://127.0.0.1:1")
                                .POST(HttpRequest.BodyPublishers.ofString(
                                        "{\"statements\": [{\"statement\": \"MATCH (p) RETURN p\"}]}"))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
        assertThat(answer.statusCode()).isEqualTo(401);
        assertThat(answer.headers().allValues("Access-Control-Allow-Origin")).allMatch(String::isEmpty);
        assertThat(Scripts.list(temp, "").stream()
                        .filter(file -> file.getFileName().toString().startsWith("influence-")))
                .singleElement()
                .satisfies(folder -> assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)))
                        .isEqualTo("rwx------"));
        assertThat(endWith(signal)).doesNotContain("Exception");
        assertThat(temp).isEmptyDirectory();
    }

    private static int people(String uri, AuthToken token) {
        try (Driver driver = GraphDatabase.driver(uri, token);
                Session session = driver.session()) {
            return session.run("MATCH (p:Person) RETURN p").list().size();
        }
    }
}
