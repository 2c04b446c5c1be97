package influence.demo;

import influence.config.Choices;
import influence.config.Numbers;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilder;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the main call in a throwaway Neo4j. */
@Command(
        name = "demo",
        description = "Chooses followers in a network, in a throwaway Neo4j on loopback.",
        sortOptions = false)
public final class Demo implements Callable<Integer> {
    private static final String PICTURE =
            "MATCH (p:Person) OPTIONAL MATCH (p)-[t:TRUSTS]->(q) RETURN p, t, q LIMIT 300";

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "An edge list: source, target and perhaps a weight. Default: a karate club.")
    private @Nullable Path file;

    @Option(
            names = {"-k", "--k"},
            paramLabel = "K",
            description = "How many followers to choose. Default: 20.")
    private int k = 20;

    @Option(
            names = "--orientation",
            paramLabel = "WAY",
            description = "natural (the source listens), reverse or undirected.")
    private Choices.@Nullable Orientation orientation;

    @Mixin
    private ReadOptions reading = new ReadOptions();

    @Option(names = "--browser", description = "Keep the server up, with Neo4j Browser and GDS.")
    private boolean browser;

    @Option(names = "--http-port", paramLabel = "PORT", description = "The Browser's port. Default: 7474.")
    private int httpPort = 7474;

    @Option(names = "--bolt-port", paramLabel = "PORT", description = "Bolt's port. Default: 7687.")
    private int boltPort = 7687;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    private boolean help;

    private final PrintStream out;
    private final PrintStream err;

    private Demo(PrintStream out, PrintStream err) {
        this.out = out;
        this.err = err;
    }

    public static void main(String[] arguments) {
        System.exit(run(System.out, System.err, arguments));
    }

    /** Returns the exit code. With --browser it returns when the thread is interrupted. */
    static int run(PrintStream out, PrintStream err, String... arguments) {
        return new CommandLine(new Demo(out, err))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments);
    }

    @Override
    public Integer call() {
        try {
            EdgeList edges = file == null ? KarateClub.edges() : EdgeListReader.read(file, reading, err::println);
            out.println(String.join(" ", edges.notes()));
            Neo4jBuilder builder = browser ? Servers.withBrowser(httpPort, boltPort) : Servers.plain();
            err.println("Starting Neo4j");
            try (Neo4j server = builder.build()) {
                Loader.load(server.defaultDatabaseService(), edges, err::println);
                select(server.defaultDatabaseService(), edges);
                if (browser) {
                    serve(server);
                }
            }
            return 0;
        } catch (InfluenceException | QueryExecutionException e) {
            err.println(e.getMessage());
            return 1;
        }
    }

    private void select(GraphDatabaseService database, EdgeList edges) {
        Map<String, Object> config = new LinkedHashMap<>(Map.of("k", k));
        double[] weights = edges.weights();
        if (weights != null) {
            config.put("relationshipWeightProperty", "weight");
            if (Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
                config.put("negativeWeights", "IGNORE");
            }
        }
        if (orientation != null || edges.undirected()) {
            config.put(
                    "orientation",
                    Objects.requireNonNullElse(orientation, Choices.Orientation.UNDIRECTED)
                            .name());
        }
        String shown = config.entrySet().stream()
                .map(entry -> entry.getKey() + ": " + Numbers.describe(entry.getValue()))
                .collect(Collectors.joining(", ", "{", "}"));
        out.printf("%nCALL influence.greedy('Person', 'TRUSTS', %s)%n%n", shown);
        List<Map<String, Object>> rows = database.executeTransactionally(
                "CALL influence.greedy('Person', 'TRUSTS', $config) YIELD rank, node, gain, objective, guarantee, warnings "
                        + "RETURN rank, node.id AS person, gain, objective, guarantee, warnings",
                Map.of("config", config),
                result -> result.stream().toList());
        List<String> columns = List.of("rank", "person", "gain", "objective");
        out.print(Table.of(
                columns,
                rows.stream()
                        .map(row -> columns.stream()
                                .map(column -> Table.cell(row.get(column)))
                                .toList())
                        .toList()));
        if (rows.get(0).get("guarantee") instanceof Double guarantee
                && rows.get(0).get("warnings") instanceof List<?> warnings) {
            out.println(Text.format(
                    "%nProven: at least %.1f%% of the best possible improvement.", Math.floor(1000 * guarantee) / 10));
            warnings.forEach(warning -> out.println("Warning: " + warning));
        }
    }

    private void serve(Neo4j server) {
        out.printf(
                "%nNeo4j Browser is at%n%n  %s%n%nIt needs no password. Paste this first:%n%n  %s%n%n"
                        + "cypher-examples/10-explore.cypher colours the picture. Ctrl-C stops the server and deletes its data.%n",
                browserAddress(server), PICTURE);
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException stop) {
            err.println("Stopping Neo4j");
        }
    }

    private static String browserAddress(Neo4j server) {
        return Text.format(
                "http://127.0.0.1:%d/browser/?dbms=bolt://127.0.0.1:%d&preselectAuthMethod=NO_AUTH",
                server.httpURI().getPort(), server.boltURI().getPort());
    }
}
