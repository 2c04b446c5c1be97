package influence.plugin;

import java.io.IOException;

/**
 * Runs in a JVM of its own, with only Neo4j on the class path: a server with default settings, but for its folders, its
 * loopback ports and its reporting. It stops when its input ends.
 */
final class StockServer {
    private StockServer() {}

    public static void main(String[] arguments) throws IOException {
        org.neo4j.server.CommunityEntryPoint.start(
                new String[] {"--home-dir=" + arguments[0], "--config-dir=" + arguments[0]});
        System.out.println("READY");
        System.in.readAllBytes();
        System.exit(0);
    }
}
