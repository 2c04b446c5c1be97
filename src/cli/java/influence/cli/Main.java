package influence.cli;

import influence.client.LoadedNetwork;
import influence.client.Loader;
import influence.client.Plan;
import influence.client.ProgressLog;
import influence.client.Queries;
import influence.client.Roster;
import influence.client.Servers;
import influence.client.Terminal;
import influence.config.Choices;
import influence.config.Key;
import influence.config.Keys;
import influence.importer.EdgeListReader;
import influence.importer.KarateClub;
import influence.importer.network.EdgeList;
import influence.importer.network.ReadOptions;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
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
public final class Main implements Callable<Integer> {
    private static final String PICTURE =
            "MATCH (p:Person) OPTIONAL MATCH (p)-[t:TRUSTS]->(q) RETURN p, t, q LIMIT 300";

    private static final String PICKS =
            "MATCH (p:Follower) OPTIONAL CALL (p) { MATCH (p)-[t:TRUSTS]-(q) RETURN t, q LIMIT 12 } RETURN p, t, q LIMIT 300";

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description =
                    "A network: a table of ties or nominations, a matrix, xlsx, GraphML, GEXF, GML, Matrix Market or Pajek. Default: a karate club.")
    private @Nullable Path file;

    @Option(
            names = {"-k", "--k"},
            paramLabel = "K",
            description = "How many followers to choose. Default: 20, unless there is a budget or a target.")
    private @Nullable Integer k;

    @Option(
            names = "--config",
            paramLabel = "KEYS",
            description = "Any keys of a selection or, with after, of a fit: key=value, or a map. May be repeated.")
    private List<String> keys = new ArrayList<>();

    @Option(names = "--check", description = "Read the file and report, without starting Neo4j.")
    private boolean check;

    @Option(names = "--out", paramLabel = "FILE", description = "Save every person's results as CSV.")
    private @Nullable Path results;

    @Option(
            names = "--orientation",
            paramLabel = "WAY",
            description = "natural (the source listens), reverse or undirected.")
    private Choices.@Nullable Orientation orientation;

    @Option(
            names = "--non-respondents",
            paramLabel = "COLUMN",
            description =
                    "The column that marks the people whose own ties are unknown, or the word silent for all who name nobody.")
    private @Nullable String nonRespondents;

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

    private Main(PrintStream out, PrintStream err) {
        this.out = out;
        this.err = err;
    }

    public static void main(String[] arguments) {
        System.exit(run(System.out, System.err, arguments));
    }

    /** Returns the exit code. With --browser it returns when the thread is interrupted. */
    static int run(PrintStream out, PrintStream err, String... arguments) {
        return new CommandLine(new Main(new Terminal(out), new Terminal(err)))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments);
    }

    @Override
    public Integer call() {
        try {
            Map<String, Object> given = givenKeys();
            reading.oriented = orientation != null || given.containsKey(Keys.ORIENTATION.name());
            EdgeList edges = read();
            if (file != null || check) {
                out.println(edges.summary());
            }
            Plan plan = Plan.of(config(edges, given), results != null).among(new Roster(edges));
            if (file != null) {
                out.println(edges.example(plan.orientation()));
            }
            edges.notes().forEach(out::println);
            if (check) {
                return 0;
            }
            requireWritable();
            Neo4jBuilder builder = browser ? Servers.withBrowser(httpPort, boltPort) : Servers.plain();
            err.println("Starting Neo4j");
            try (Neo4j server = builder.build()) {
                GraphDatabaseService database = server.defaultDatabaseService();
                List<Object> picked =
                        run(server, new LoadedNetwork(database, Loader.load(database, edges, err::println)), plan);
                if (browser) {
                    serve(server, picked);
                }
            }
            return 0;
        } catch (InfluenceException | QueryExecutionException e) {
            err.println(e.getMessage());
            return 1;
        } catch (IOException e) {
            err.println(results + " could not be written (" + e.getMessage() + "). Choose another --out.");
            return 1;
        } catch (OutOfMemoryError e) {
            err.println("The network does not fit in the heap. Raise it, as in -Dheap=8g.");
            return 1;
        }
    }

    private EdgeList read() {
        if (file == null && (reading.people != null || !reading.sheets.isEmpty())) {
            throw new InfluenceException("--people and --sheet need a FILE with the ties. Give that too.");
        }
        return file == null ? KarateClub.edges() : EdgeListReader.read(file, reading, err::println);
    }

    /** Returns the picks' element ids. */
    private List<Object> run(Neo4j server, LoadedNetwork network, Plan plan) throws IOException {
        ProgressLog progress = new ProgressLog(server, err::println);
        try {
            Map<String, Object> config = new LinkedHashMap<>(plan.selection());
            if (!plan.fit().isEmpty()) {
                Map<String, Object> fitted = new Fitting(network, plan.fit()).run(out);
                if (config.isEmpty()) {
                    return List.of();
                }
                Plan.addShares(config, fitted);
            }
            Campaign campaign = new Campaign(network, config);
            campaign.select(out);
            if (results != null) {
                campaign.save(results);
                out.println("Saved everyone's results in " + results);
            }
            return campaign.picked();
        } finally {
            progress.close();
        }
    }

    /** Before the long part of a run. */
    private void requireWritable() throws IOException {
        if (results == null) {
            return;
        }
        Path folder = results.toAbsolutePath().getParent();
        if (Files.isDirectory(results) || folder == null || !Files.isDirectory(folder)) {
            throw new IOException("it is a folder, or its folder does not exist");
        }
        for (Path input : Arrays.asList(file, reading.people)) {
            if (input != null && Files.exists(results) && Files.isSameFile(input, results)) {
                throw new IOException("it is the network's own file");
            }
        }
    }

    /** Those of --config, in their proper spelling. */
    private Map<String, Object> givenKeys() {
        Map<String, Object> given = new LinkedHashMap<>();
        ConfigText.parse(keys)
                .forEach((name, value) -> given.put(
                        Keys.all().stream()
                                .map(Key::name)
                                .filter(name::equalsIgnoreCase)
                                .findFirst()
                                .orElse(name),
                        value));
        return given;
    }

    /** What the file and the flags imply, and over that the given keys. */
    private Map<String, Object> config(EdgeList edges, Map<String, Object> given) {
        Map<String, Object> config = new LinkedHashMap<>();
        if (k != null) {
            config.put("k", k);
        }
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
        if (nonRespondents != null) {
            config.put(Keys.NON_RESPONDENTS.name(), nonRespondents.equals("silent") ? Roster.EVERYONE : nonRespondents);
        }
        config.putAll(given);
        config.values().removeIf(Objects::isNull);
        return config;
    }

    /** The example scripts are written for the club, so a user's own network gets a picture of this run. */
    private void serve(Neo4j server, List<Object> picked) {
        boolean showsPicks = file != null && !picked.isEmpty();
        if (showsPicks) {
            Queries.run(
                    server.defaultDatabaseService(),
                    "UNWIND $ids AS id MATCH (p) WHERE elementId(p) = id SET p:Follower",
                    Map.of("ids", picked));
        }
        out.printf(
                "%nNeo4j Browser is at%n%n  %s%n%nIt needs no password. Paste this first:%n%n  %s%n%n%sCtrl-C stops the server and deletes its data.%n",
                browserAddress(server),
                showsPicks ? PICKS : PICTURE,
                showsPicks
                        ? "That shows the picks, who have the label Follower, and some of their contacts. "
                        : file == null ? "cypher-examples/08-explore.cypher colours the picture. " : "");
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
