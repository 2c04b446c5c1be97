package influence.cli;

import influence.runtime.InfluenceException;
import java.io.PrintStream;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import picocli.CommandLine.Option;

/** The options that open the network and the picks in Neo4j Browser after the run. */
final class BrowserOptions {
    @Option(
            names = "--browser",
            description =
                    "Then start a throwaway Neo4j with the network, Neo4j Browser and GDS. Its password is NEO4J_PASSWORD, or a random one.")
    private boolean browser;

    @Option(names = "--http-port", paramLabel = "PORT", description = "The Browser's port. Default: 7474.")
    private int httpPort = 7474;

    @Option(names = "--bolt-port", paramLabel = "PORT", description = "Bolt's port. Default: 7687.")
    private int boltPort = 7687;

    /** Refuses before the work what would fail after it. */
    void check() {
        if (browser) {
            server().requireFree(httpPort, boltPort);
        }
    }

    /** With --browser, it returns when the thread is interrupted. */
    void serve(BrowserServer.Run run, PrintStream out, PrintStream err) {
        if (browser) {
            server().serve(run, httpPort, boltPort, out, err);
        }
    }

    private static BrowserServer server() {
        String missing =
                "--browser needs Neo4j's server, which is not among this command's libraries. Unpack the whole zip again.";
        try {
            return ServiceLoader.load(BrowserServer.class)
                    .findFirst()
                    .orElseThrow(() -> new InfluenceException(missing));
        } catch (ServiceConfigurationError | NoClassDefFoundError e) {
            throw new InfluenceException(missing);
        }
    }
}
