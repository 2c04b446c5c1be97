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
        assertThat(neo4j.get("healthcheck").toString()).contains("wget");
        assertThat(Pattern.compile("/examples/(\\S+\\.cypher)")
                        .matcher(compose.toString())
                        .results()
                        .map(script -> Scripts.EXAMPLES.resolve(script.group(1))))
                .isNotEmpty()
                .allMatch(Files::exists);
    }
}
