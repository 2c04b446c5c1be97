package influence.cli;

import influence.client.LoadedNetwork;
import influence.client.Loader;
import influence.client.Plan;
import influence.client.ProgressLog;
import influence.client.Request;
import influence.client.Roster;
import influence.client.ThrowawayServer;
import influence.config.Choices;
import influence.config.Key;
import influence.config.Keys;
import influence.importer.network.EdgeList;
import influence.importer.network.ReadOptions;
import influence.procedures.Version;
import influence.runtime.InfluenceException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.harness.Neo4j;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command does: it reads a network, loads it into a throwaway Neo4j, and there does its own part. */
@Command(sortOptions = false, mixinStandardHelpOptions = true, versionProvider = Job.Versions.class)
abstract class Job implements Callable<Integer> {
    @Option(
            names = {"-k", "--k"},
            paramLabel = "K",
            description = "How many people to pick. Default: 20, unless there is a budget or a target.")
    private @Nullable Integer k;

    @Option(
            names = "--config",
            paramLabel = "KEYS",
            description = "Any keys of a selection or, with after, of a fit: key=value, or a map. May be repeated.")
    private List<String> keys = new ArrayList<>();

    @Option(names = "--check", description = "Read the network and say what it holds, without starting Neo4j.")
    private boolean check;

    @Option(names = "--out", paramLabel = "FILE", description = "Save every person's results as CSV.")
    @Nullable
    Path results;

    @Option(names = "--overwrite", description = "Let --out and -o replace a file that this program did not write.")
    boolean overwrite;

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
    NetworkSource source = new NetworkSource();

    @Mixin
    private BrowserOptions browser = new BrowserOptions();

    @Spec
    private @Nullable CommandSpec command;

    final PrintStream out;
    final PrintStream err;

    /** For --version. */
    static final class Versions implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"influence " + new Version().version()};
        }
    }

    Job(PrintStream out, PrintStream err) {
        this.out = out;
        this.err = err;
    }

    /** Checks all that can be checked without a server. */
    abstract Plan plan(Map<String, Object> config, EdgeList edges);

    /** The element ids of the picks by rank, and the request that gave them. */
    record Picked(Request request, List<String> people) {}

    /** {@code fit} is the row of the fit, if there was one. */
    abstract Picked select(LoadedNetwork network, EdgeList edges, Plan plan, Map<String, Object> fit);

    @Override
    public Integer call() {
        try {
            requireNothingBeforeTheCommand();
            Map<String, Object> given = givenKeys();
            source.reading.oriented = orientation != null || given.containsKey(Keys.ORIENTATION.name());
            EdgeList edges = source.read(givenReadOptions(), err::println);
            if (source.given() || check) {
                out.println(edges.summary());
            }
            BlankCells blanks = new BlankCells(edges);
            Plan plan = plan(blanks.filled(config(edges, given)), edges).among(new Roster(edges));
            if (source.given()) {
                out.println(edges.example(plan.orientation()));
            }
            edges.notes().forEach(out::println);
            blanks.notes().forEach(out::println);
            if (!check) {
                runInServer(edges, plan);
            }
            return 0;
        } catch (InfluenceException | QueryExecutionException e) {
            err.println(e.getMessage());
            return 1;
        } catch (OutOfMemoryError e) {
            err.println(
                    "The network does not fit in the heap. Raise it, as with INFLUENCE_HEAP=8g in the environment, or -Dheap=8g for Maven.");
            return 1;
        }
    }

    private void runInServer(EdgeList edges, Plan plan) {
        if (results != null) {
            resultsFile(results).requireWritable(source.files());
        }
        err.println("Starting Neo4j");
        try (ThrowawayServer throwaway = new ThrowawayServer()) {
            Neo4j server = throwaway.start(browser::builder);
            GraphDatabaseService database = server.defaultDatabaseService();
            LoadedNetwork network = new LoadedNetwork(database, Loader.load(database, edges, err::println));
            List<String> picked = List.of();
            ProgressLog progress = new ProgressLog(server, err::println);
            try (progress) {
                Map<String, Object> fit = plan.fit().isEmpty() ? Map.of() : new Fitting(network, plan.fit()).run(out);
                if (!plan.selection().isEmpty()) {
                    Picked selected = select(network, edges, plan, fit);
                    picked = selected.people;
                    if (results != null) {
                        save(selected, results);
                    }
                }
            }
            browser.serve(server, source.given() ? picked : null, out, err);
        }
    }

    private OutputFile resultsFile(Path file) {
        return new OutputFile(file, "--out", ResultsFile::isOne, overwrite);
    }

    private void save(Picked picked, Path file) {
        resultsFile(file).write(writer -> ResultsFile.save(picked.request, picked.people, writer));
        out.println("Saved everyone's results in " + file);
    }

    /** What stands before a subcommand goes to the main command, which then does not run. */
    private void requireNothingBeforeTheCommand() {
        CommandSpec parent = Objects.requireNonNull(command).parent();
        if (parent != null
                && !parent.commandLine().getParseResult().matchedArgs().isEmpty()) {
            throw new InfluenceException(
                    "What stands before '%s' would be ignored. Put that word first.", command.name());
        }
    }

    private List<String> givenReadOptions() {
        Set<String> names =
                CommandSpec.forAnnotatedObject(new ReadOptions()).optionsMap().keySet();
        return Objects.requireNonNull(command).commandLine().getParseResult().matchedOptions().stream()
                .map(OptionSpec::longestName)
                .filter(names::contains)
                .toList();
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
        if (weights != null && Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
            config.put("negativeWeights", "IGNORE");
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
}
