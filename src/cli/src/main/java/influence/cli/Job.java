package influence.cli;

import influence.config.Choices;
import influence.config.Key;
import influence.config.Keys;
import influence.config.WeightProperty;
import influence.facade.FittedShares;
import influence.importer.network.ReadOptions;
import influence.plan.CommandHost;
import influence.plan.Plan;
import influence.plan.Request;
import influence.plan.Roster;
import influence.projection.source.EdgeList;
import influence.projection.source.EdgeListSource;
import influence.report.ShareOrigins;
import influence.runtime.InfluenceException;
import influence.runtime.Release;
import influence.runtime.Text;
import influence.runtime.Work;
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
import java.util.stream.IntStream;
import org.apache.commons.lang3.EnumUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command does: it reads a network, fits the shares if it is asked to, and then does its own part. */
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

    @Option(names = "--check", description = "Read the network and say what it holds, and no more.")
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
            return new String[] {"influence " + Release.version()};
        }
    }

    Job(PrintStream out, PrintStream err) {
        this.out = out;
        this.err = err;
    }

    /** Checks all that can be checked before the network is projected. */
    abstract Plan plan(Map<String, Object> config, EdgeList edges);

    /** The picks by rank, and the request that gave them. */
    record Picked(Request request, List<Integer> people) {}

    /** {@code request} has the fitted shares, if there was a fit. */
    abstract Picked select(Request request, ShareOrigins shares);

    @Override
    public Integer call() {
        try {
            requireNothingBeforeTheCommand();
            Map<String, Object> given = givenKeys();
            Object way = given.get(Keys.ORIENTATION.name());
            source.reading.orientation = way == null
                    ? orientation
                    : EnumUtils.getEnumIgnoreCase(
                            Choices.Orientation.class, way.toString(), Choices.Orientation.NATURAL);
            EdgeList edges = source.read(givenReadOptions(), err::println);
            if (source.given() || check) {
                out.println(edges.summary());
            }
            BlankCells blanks = new BlankCells(edges);
            Plan plan = plan(blanks.filled(config(edges, given)), edges).among(new Roster(edges));
            if (source.given()) {
                out.println(example(edges, plan.orientation()));
            }
            edges.notes().forEach(out::println);
            blanks.notes().forEach(out::println);
            if (!check) {
                run(edges, plan);
            }
            return 0;
        } catch (InfluenceException e) {
            err.println(e.getMessage());
            return 1;
        } catch (OutOfMemoryError e) {
            err.println(CommandHost.SMALL_HEAP);
            return 1;
        }
    }

    /** One tie in words, by which a file that points the other way is seen at once. */
    private static String example(EdgeList edges, Choices.Orientation orientation) {
        int edge = IntStream.range(0, edges.size())
                .filter(e -> edges.sources()[e] != edges.targets()[e] && edges.weight(e) > 0)
                .findFirst()
                .orElse(0);
        boolean reverse = orientation == Choices.Orientation.REVERSE;
        return Text.format(
                "For example, %s listens to %s%s",
                edges.ids().get((reverse ? edges.targets() : edges.sources())[edge]),
                edges.ids().get((reverse ? edges.sources() : edges.targets())[edge]),
                orientation == Choices.Orientation.UNDIRECTED
                        ? ", and the other way round."
                        : ". If it is the other way round, say --orientation " + (reverse ? "natural." : "reverse."));
    }

    private void run(EdgeList edges, Plan plan) {
        if (results != null) {
            resultsFile(results).requireWritable(source.files());
        }
        browser.check();
        BrowserServer.Run run;
        try (Work work = new Work(new CommandHost(err::println), plan.concurrency())) {
            run = answer(Request.of(edges, plan.fit().isEmpty() ? plan.selection() : plan.fit(), work), plan);
        }
        browser.serve(run, out, err);
    }

    private BrowserServer.Run answer(Request request, Plan plan) {
        FittedShares fitted = plan.fit().isEmpty() ? null : FitTable.fit(request, out);
        if (plan.selection().isEmpty()) {
            return new BrowserServer.Run(request.edges(), Map.of(), List.of(), !source.given());
        }
        Picked picked = select(request.under(plan.selectionAt(fitted)), new ShareOrigins(plan, fitted));
        if (results != null) {
            save(picked, results);
        }
        return new BrowserServer.Run(
                request.edges(),
                picked.request.config(),
                picked.people.stream().map(request::placeOf).toList(),
                !source.given());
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

    /** The keys of --config, in their proper spelling. */
    private Map<String, Object> givenKeys() {
        Map<String, Object> given = new LinkedHashMap<>();
        ConfigText.parse(keys)
                .forEach((name, value) ->
                        given.put(Keys.named(name).map(Key::name).orElse(name), value));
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
            config.put(
                    Keys.NON_RESPONDENTS.name(),
                    nonRespondents.equals("silent") ? EdgeListSource.EVERYONE : nonRespondents);
        }
        config.putAll(given);
        config.values().removeIf(Objects::isNull);
        if (config.containsKey(Keys.GRAPH_NAME.name())) {
            throw new InfluenceException("graphName would be ignored: the command reads a file or --query. Remove it.");
        }
        if (config.get(Keys.WEIGHT_PROPERTY.name()) instanceof String name
                && !(name.equals(WeightProperty.USUAL) && weights != null)) {
            throw new InfluenceException(
                    "relationshipWeightProperty cannot name a column. Choose the weights with --weight-column, or with the third column of --query.");
        }
        return config;
    }
}
