package influence.docs;

import static org.assertj.core.api.Assertions.assertThat;

import influence.testing.BrowserDemo;
import influence.testing.Needs;
import influence.testing.Scripts;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;

/** Follows "From an application" in docs/jobs.md against the server of --browser. PYTHON names an interpreter that has Neo4j's driver. */
@Timeout(180)
@Tag("slow")
class ApplicationIT {
    private static final Pattern BLOCK =
            Pattern.compile("```(sh|cypher|python)\n(.*?)```\\s*(?:```text\n(.*?)```)?", Pattern.DOTALL);
    private static final Pattern BOLT = Pattern.compile("dbms=(\\S+)(?s:.*)Ctrl-C");

    @Test
    void theScriptPrintsWhatThePageShows() throws Exception {
        Needs.present(
                System.getenv("PYTHON") != null, "This test needs PYTHON, the path of a Python with the package neo4j");
        try (BrowserDemo demo = new BrowserDemo()) {
            String output = demo.awaitOutput();
            Matcher address = BOLT.matcher(output);
            assertThat(address.find()).as(output).isTrue();
            follow(address.group(1), BrowserDemo.password(output));
        }
    }

    private static void follow(String uri, String password) throws IOException {
        try (Driver driver = GraphDatabase.driver(uri, AuthTokens.basic("neo4j", password))) {
            Matcher blocks =
                    BLOCK.matcher(Scripts.read(Path.of("docs", "jobs.md")).split("\n## From an application\n")[1]);
            while (blocks.find()) {
                switch (blocks.group(1)) {
                    case "sh" ->
                        assertThat(python(uri, password, blocks.group(2))).isEqualTo(blocks.group(3));
                    case "cypher" -> driver.executableQuery(blocks.group(2)).execute();
                    default ->
                        assertThat(Scripts.read(Path.of("docs", "campaign.py"))).contains(blocks.group(2));
                }
            }
            assertThat(python(uri, password, "python docs/campaign.py 2027-01 --add 99"))
                    .endsWith("Nobody has the ids [99].\n");
            assertThat(driver.executableQuery(
                                    "MATCH (c:Campaign)-[:INVITES]->() RETURN c.month, count(*) ORDER BY c.month")
                            .execute()
                            .records())
                    .map(row -> row.get(0).asString() + ": " + row.get(1).asInt())
                    .containsExactly("2026-11: 3", "2026-12: 3");
        }
    }

    private static String python(String uri, String password, String line) throws IOException {
        String[] words = line.strip().split(" ");
        words[0] = System.getenv("PYTHON");
        ProcessBuilder command = new ProcessBuilder(words).redirectErrorStream(true);
        command.environment().putAll(Map.of("NEO4J_URI", uri, "NEO4J_PASSWORD", password, "PYTHONUNBUFFERED", "1"));
        return new String(command.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
}
