package influence.cli;

import influence.demo.Servers;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.harness.Neo4j;

/** An empty Neo4j like a user's own: it has a password and no plugin. */
final class PasswordServer {
    static final String PASSWORD = "open-sesame";

    private PasswordServer() {}

    static Neo4j start() {
        Neo4j server = Servers.withoutPlugin()
                .withDisabledServer()
                .withConfig(GraphDatabaseSettings.auth_enabled, true)
                .withConfig(GraphDatabaseSettings.memory_transaction_max_size, 32L << 20)
                .build();
        Servers.addUser(server, PASSWORD);
        return server;
    }
}
