package influence.docs;

import static org.assertj.core.api.Assertions.assertThat;

import influence.procedures.Version;
import influence.testing.Db;
import influence.testing.Scripts;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

/** What can be checked of the Docker set-up without an engine. */
class DockerFilesTest {
    private static final Path FOLDER = Path.of("docker");

    @Test
    void theDockerfileCopiesWhatTheBuildNeedsAndMakes() {
        String dockerfile = Scripts.read(FOLDER.resolve("Dockerfile"));
        assertThat(Pattern.compile("(?m)^COPY (?:--chown\\S+ )?(?!--)(\\S+)")
                        .matcher(dockerfile)
                        .results()
                        .map(copy -> Path.of(copy.group(1))))
                .isNotEmpty()
                .allMatch(Files::exists);
        String jar = Pattern.compile("target/(\\S+\\.jar) /var/lib/neo4j/plugins/")
                .matcher(dockerfile)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        assertThat("neo4j-influence-" + new Version().version() + ".jar").matches(jar.replace("*", ".*"));
    }

    @ParameterizedTest
    @CsvSource({
        "5.26.29, neo4j/long-enough, 0, started: - - kept",
        "2025.10.1, neo4j/long-enough, 0, started: - - kept",
        "2026.04.0, neo4j/long-enough, 0, started: - false kept",
        "2026.05.0, neo4j/long-enough, 0, started: false false kept",
        "2027.01.0, neo4j/long-enough, 0, started: false false kept",
        "5.26.29, neo4j/secret/part, 1, The Neo4j image cannot take a password with a slash in it. Choose another NEO4J_PASSWORD."
    })
    @DisabledOnOs(OS.WINDOWS)
    void theStartScriptStopsBroadcastsAndKeepsThePasswordToItself(
            String version, String auth, int status, String output, @TempDir Path home) throws Exception {
        Files.createFile(Files.createDirectory(home.resolve("lib")).resolve("neo4j-kernel-" + version + ".jar"));
        String shell = Scripts.read(FOLDER.resolve("Dockerfile"))
                .replaceAll("(?s).*\"(\\w+)\", \"/startup/influence-start.*", "$1");
        ProcessBuilder builder = new ProcessBuilder(
                        shell,
                        "docker/start.sh",
                        "bash",
                        "-c",
                        "echo started: ${NEO4J_server_fleet__discovery_enabled--} ${NEO4J_dbms_fleet__manager_enabled--} $(printenv apoc.some.setting)")
                .redirectErrorStream(true);
        builder.environment()
                .putAll(Map.of("NEO4J_HOME", home.toString(), "NEO4J_AUTH", auth, "apoc.some.setting", "kept"));
        Process process = builder.start();
        assertThat(process.inputReader().lines()).containsExactly(output);
        assertThat(process.waitFor()).isEqualTo(status);
    }

    @Test
    @SuppressWarnings("unchecked")
    void composeListensOnLoopbackAndKeepsThePluginVisible() {
        Map<String, Map<String, Map<String, Object>>> compose =
                new Yaml().load(Scripts.read(FOLDER.resolve("compose.yaml")));
        Map<String, Object> neo4j = compose.get("services").get("neo4j");
        assertThat((List<String>) neo4j.get("ports")).hasSize(2).allMatch(port -> port.startsWith("127.0.0.1:"));
        assertThat((List<String>) neo4j.get("volumes"))
                .contains("data:/data")
                .noneMatch(volume -> volume.contains(":/plugins"));
        assertThat(Db.map(neo4j, "environment").get("NEO4J_AUTH").toString()).startsWith("neo4j/${NEO4J_PASSWORD:?");
        assertThat(Db.map(neo4j, "environment"))
                .containsEntry("NEO4J_ACCEPT_LICENSE_AGREEMENT", null)
                .containsEntry("NEO4J_server_bolt_advertised__address", "localhost:${BOLT_PORT:-7687}");
        assertThat(neo4j.get("healthcheck").toString()).contains("wget");
        assertThat(Pattern.compile("/examples/(\\S+\\.cypher)")
                        .matcher(compose.toString())
                        .results()
                        .map(script -> Scripts.EXAMPLES.resolve(script.group(1))))
                .isNotEmpty()
                .allMatch(Files::exists);
    }
}
