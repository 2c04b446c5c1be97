package influence.demo;

import influence.procedures.AnalysisProcedures;
import influence.procedures.SelectionProcedures;
import influence.procedures.TiesFunction;
import influence.procedures.Version;
import influence.runtime.InfluenceException;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.neo4j.configuration.GraphDatabaseInternalSettings;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.configuration.connectors.HttpConnector;
import org.neo4j.configuration.helpers.SocketAddress;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilder;
import org.neo4j.harness.Neo4jBuilders;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.UserFunction;
import org.neo4j.server.configuration.ServerSettings;

/** Throwaway Neo4j servers with the plugin. They listen on loopback only and report to nobody. */
public final class Servers {
    /** The scripts and their data, which are the server's import folder. The launcher says where it is installed. */
    public static final Path EXAMPLES = Path.of(System.getProperty("influence.home", ""), "cypher-examples");

    public static final String USER = "neo4j";

    private static final String LOOPBACK = "127.0.0.1";

    private Servers() {}

    /** Bolt on a free port, and no HTTP. */
    public static Neo4jBuilder plain() {
        return withPlugin(withoutPlugin()).withDisabledServer();
    }

    /** Only this process can reach it. */
    public static Neo4jBuilder withoutPorts(Path folder) {
        return withPlugin(in(folder)).withDisabledServer().withConfig(BoltConnector.enabled, false);
    }

    /** With Neo4j Browser and GDS. A port of 0 means any free one. Nobody can log in before {@link #addUser}. */
    public static Neo4jBuilder withBrowser(Path folder, int httpPort, int boltPort) {

        return addGds(withPlugin(in(folder)))
                .withConfig(GraphDatabaseSettings.auth_enabled, true)
                .withConfig(GraphDatabaseInternalSettings.create_default_user, false)
                .withConfig(GraphDatabaseSettings.auth_minimum_password_length, 1)
                .withConfig(ServerSettings.http_access_control_allow_origin, "")
                .withConfig(HttpConnector.listen_address, new SocketAddress(LOOPBACK, httpPort))
                .withConfig(HttpConnector.advertised_address, new SocketAddress(LOOPBACK, httpPort))
                .withConfig(BoltConnector.listen_address, new SocketAddress(LOOPBACK, boltPort))
                .withConfig(BoltConnector.advertised_address, new SocketAddress(LOOPBACK, boltPort));
    }

    public static void addUser(Neo4j server, String password) {
        server.databaseManagementService()
                .database(GraphDatabaseSettings.SYSTEM_DATABASE_NAME)
                .executeTransactionally(
                        "CREATE OR REPLACE USER " + USER + " SET PASSWORD $password CHANGE NOT REQUIRED",
                        Map.of("password", password));
    }

    static void requireFree(int port, String option) {
        try {
            new ServerSocket(port, 1, InetAddress.getByName(LOOPBACK)).close();
        } catch (IOException | IllegalArgumentException e) {
            throw new InfluenceException("Port %d is in use or not allowed. Choose another with %s.", port, option);
        }
    }

    public static Neo4jBuilder withGds() {
        return addGds(plain());
    }

    private static Neo4jBuilder withPlugin(Neo4jBuilder builder) {
        return builder.withProcedure(SelectionProcedures.class)
                .withProcedure(AnalysisProcedures.class)
                .withFunction(Version.class)
                .withAggregationFunction(TiesFunction.class);
    }

    public static Neo4jBuilder withoutPlugin() {
        return in(Path.of(System.getProperty("java.io.tmpdir")));
    }

    private static Neo4jBuilder in(Path folder) {
        return Neo4jBuilders.newInProcessBuilder(folder)
                .withConfig(GraphDatabaseSettings.udc_enabled, false)
                .withConfig(ServerSettings.allow_telemetry, false)
                .withConfig(GraphDatabaseSettings.pagecache_memory, 1L << 30)
                .withConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
                // By default a server waits ten seconds for late clients before it stops.
                .withConfig(GraphDatabaseInternalSettings.netty_server_shutdown_quiet_period, 0)
                .withConfig(GraphDatabaseSettings.shutdown_transaction_end_timeout, Duration.ZERO)
                .withConfig(GraphDatabaseSettings.load_csv_file_url_root, EXAMPLES.toAbsolutePath())
                .withConfig(BoltConnector.listen_address, new SocketAddress(LOOPBACK, 0));
    }

    /** GDS is on the class path, not in a plugins folder, so nothing finds its procedures for us. */
    private static Neo4jBuilder addGds(Neo4jBuilder builder) {
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            if (entry.replace('\\', '/').matches(".*/org[/.]neo4j[/.]gds[/.]proc.*\\.jar")) {
                classesOf(entry).forEach(type -> register(type, builder));
            }
        }
        return builder.withConfig(GraphDatabaseSettings.procedure_unrestricted, List.of("gds.*"));
    }

    private static void register(Class<?> type, Neo4jBuilder builder) {
        if (Arrays.stream(type.getDeclaredMethods()).anyMatch(method -> method.isAnnotationPresent(Procedure.class))) {
            builder.withProcedure(type);
        }
        if (Arrays.stream(type.getDeclaredMethods())
                .anyMatch(method -> method.isAnnotationPresent(UserFunction.class))) {
            builder.withFunction(type);
        }
    }

    private static List<Class<?>> classesOf(String jar) {
        List<Class<?>> classes = new ArrayList<>();
        try (JarFile file = new JarFile(jar)) {
            for (JarEntry entry : Collections.list(file.entries())) {
                if (entry.getName().matches("org/.*(Proc|Procs|Func)\\.class")) {
                    String name = entry.getName().replace(".class", "").replace('/', '.');
                    classes.add(Class.forName(name, false, Servers.class.getClassLoader()));
                }
            }
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException("Cannot load GDS from " + jar, e);
        }
        return classes;
    }
}
