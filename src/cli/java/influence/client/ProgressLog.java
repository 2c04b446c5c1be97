package influence.client;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.harness.Neo4j;

/** Passes on what the plugin writes to a server's log, where a long call tells its progress every few seconds. */
public final class ProgressLog implements AutoCloseable {
    private static final Pattern OURS = Pattern.compile("\\] influence\\.[\\w.]+: (.*)");
    private static final long POLL_MILLIS = 500;

    private final Neo4j server;
    private final Consumer<String> progress;
    private final ScheduledExecutorService poller = Executors.newSingleThreadScheduledExecutor();
    private int shown;

    public ProgressLog(Neo4j server, Consumer<String> progress) {
        this.server = server;
        this.progress = progress;
        poller.scheduleWithFixedDelay(this::showNewLines, 0, POLL_MILLIS, TimeUnit.MILLISECONDS);
    }

    private synchronized void showNewLines() {
        Path log = server.config().get(GraphDatabaseSettings.neo4j_home).resolve("neo4j.log");
        try {
            List<String> lines = OURS.matcher(Files.readString(log))
                    .results()
                    .map(line -> line.group(1))
                    .toList();
            lines.stream().skip(shown).forEach(progress);
            shown = lines.size();
        } catch (IOException e) {
            // The call goes on without its progress.
            poller.shutdown();
        }
    }

    @Override
    public void close() {
        poller.shutdown();
        showNewLines();
    }
}
