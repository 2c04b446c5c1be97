package influence.testing;

import influence.demo.Servers;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.neo4j.harness.Neo4j;

/** A Neo4j in a JVM of its own with a small heap, which ends at the first OutOfMemoryError in any thread. */
public final class SmallServer implements AutoCloseable {
    private static final String ANSWER = "ANSWER ";
    private final Process process;

    public SmallServer(int heapMegabytes) throws IOException {
        List<String> options = new ArrayList<>(Jvm.NEO4J_OPTIONS);
        options.addAll(List.of("-Xmx" + heapMegabytes + "m", "-XX:+UseG1GC", "-XX:+ExitOnOutOfMemoryError"));
        process = Jvm.start(options, System.getProperty("java.class.path"), SmallServer.class.getName());
    }

    /** "ok", or the query's error. */
    public String run(String query) throws IOException {
        process.outputWriter().append(query).append('\n').flush();
        List<String> output = new ArrayList<>();
        for (String line; (line = process.inputReader().readLine()) != null; output.add(line)) {
            if (line.startsWith(ANSWER)) {
                return line.substring(ANSWER.length());
            }
        }
        throw new AssertionError("The server died of " + query + ": " + output);
    }

    @Override
    public void close() throws IOException, InterruptedException {
        process.outputWriter().close();
        process.waitFor();
    }

    public static void main(String[] arguments) {
        try (Neo4j server = Servers.plain().build()) {
            new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                    .lines()
                    .forEach(query -> System.out.println(ANSWER + answer(server, query)));
        }
        System.exit(0);
    }

    private static String answer(Neo4j server, String query) {
        try {
            server.defaultDatabaseService()
                    .executeTransactionally(
                            query, Map.of(), rows -> rows.stream().count());
            return "ok";
        } catch (RuntimeException refusal) {
            return Stream.<Throwable>iterate(refusal, Objects::nonNull, Throwable::getCause)
                    .map(Throwable::getMessage)
                    .collect(Collectors.joining(" "))
                    .replace('\n', ' ');
        }
    }
}
