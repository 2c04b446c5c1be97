package influence.demo;

import influence.runtime.InfluenceException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilder;

/** A Neo4j in a folder that only this user can read. The folder is deleted when the server is closed, and on Ctrl-C or SIGTERM. */
public final class ThrowawayServer implements AutoCloseable {
    private final Thread onExit = new Thread(this::delete);
    private @Nullable Path folder;
    private @Nullable Neo4j server;

    public ThrowawayServer() {
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    /** A signal waits for the start, since a server that is still starting would write into the deleted folder again. */
    public synchronized Neo4j start(Function<Path, Neo4jBuilder> builder) {
        try {
            folder = Files.createTempDirectory("influence-");
        } catch (IOException e) {
            throw new InfluenceException(
                    "No temporary folder could be made (%s). Free some space there.", e.getMessage());
        }
        server = builder.apply(folder).build();
        return server;
    }

    private synchronized void delete() {
        if (folder == null) {
            return;
        }
        try {
            try {
                if (server != null) {
                    server.close();
                }
            } finally {
                PathUtils.deleteDirectory(folder);
                deleteLogConfiguration(folder);
            }
        } catch (IOException e) {
            throw new InfluenceException(
                    "%s holds a copy of the network, and could not be deleted (%s). Delete it yourself.",
                    folder, e.getMessage());
        } finally {
            folder = null;
        }
    }

    /** Neo4j's harness leaves this file next to the folder. It names the folder, which tells it from those of other servers. */
    private static void deleteLogConfiguration(Path folder) throws IOException {
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(folder.toAbsolutePath().getParent(), "log4j-*.xml")) {
            for (Path file : files) {
                if (mentions(file, folder.getFileName().toString())) {
                    Files.delete(file);
                }
            }
        }
    }

    private static boolean mentions(Path file, String text) {
        try {
            return Files.isRegularFile(file) && Files.readString(file).contains(text);
        } catch (IOException ofAnotherUser) {
            return false;
        }
    }

    @Override
    public void close() {
        delete();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException exiting) {
            // A signal has stopped the server under this thread. Going on would report that as a failure.
            while (true) {
                LockSupport.park();
            }
        }
    }
}
