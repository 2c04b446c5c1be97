package influence.benchmark;

import influence.importer.EdgeListReader;
import influence.runtime.Host;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import influence.runtime.Work;
import influence.testing.Graphs;
import influence.testing.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the table of docs/performance.md. */
@Command(name = "benchmark", description = "Times the plugin and its peers, in one run.")
public final class Benchmarks implements Callable<Integer> {
    @Option(
            names = "--data",
            paramLabel = "FOLDER",
            description = "Holds wiki-Vote.txt, epinions-part.txt and the folders real and programmes.")
    private Path data = Path.of(".");

    @Option(
            names = "--release",
            paramLabel = "FOLDER",
            description = "A built checkout of another release, to take turns with.")
    private @Nullable Path release;

    @Parameters(paramLabel = "PART", description = "Any of ${COMPLETION-CANDIDATES}. Default: all but HUGE.")
    private List<Part> parts = new ArrayList<>();

    enum Part {
        PLAIN,
        REAL,
        RANKINGS,
        TIES,
        CAMPAIGNS,
        SHORT_LISTS,
        GAINS,
        ALL_GAINS,
        ONE_COMPETITOR,
        FIT,
        COMMAND,
        PROGRAMMES,
        CUTS,
        HEAP,
        TIGHT,
        PROOFS,
        SWITCHES,
        SETTINGS,
        HARD,
        PAPER,
        PAPER_PROOFS,
        OPTIMAL,
        EPINIONS,
        SCALE,
        REGULAR,
        CELF,
        PAGERANK,
        KERNELS,
        HUGE
    }

    private Benchmarks() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmarks())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws RunnerException {
        Report.row("k = 20, on", "ours", "compared with", "result");
        Report.row("---", "---", "---", "---");
        for (Part part : parts.isEmpty() ? EnumSet.complementOf(EnumSet.of(Part.HUGE)) : parts) {
            try {
                run(part);
            } catch (InfluenceException e) {
                System.err.println("Skipped " + part + ": " + e.getMessage());
            }
        }
        return 0;
    }

    private void run(Part part) throws RunnerException {
        Path real = data.resolve("real");
        switch (part) {
            case PLAIN -> PlainCall.run(real);
            case REAL -> RealGraphs.run(real);
            case RANKINGS -> Rankings.run(data);
            case TIES -> QueryTies.run(RealGraphs.read(real, "twitter"));
            case CAMPAIGNS -> Campaigns.run(real);
            case SHORT_LISTS -> Campaigns.shortLists(real);
            case ONE_COMPETITOR -> EngineAlone.oneCompetitor(real);

            case GAINS -> Campaigns.gains(real);
            case COMMAND ->
                new Commands(
                                Path.of("target/influence/bin/influence"),
                                release == null ? null : release.resolve("target/influence/bin/influence"))
                        .run(data);
            case FIT -> Fits.run(real);
            case PROGRAMMES -> ForEveryone.run(data);
            case CUTS -> ForEveryone.cutsOneByOne(data);
            case HEAP -> Proofs.heap(real);
            case TIGHT -> Proofs.tight(real);
            case PROOFS -> Proofs.optimal(real);
            case SWITCHES -> new Switches(real).search();
            default -> runOnOtherGraphs(part);
        }
    }

    private void runOnOtherGraphs(Part part) throws RunnerException {
        Work work = new Work(Host.NONE, 1);
        switch (part) {
            case ALL_GAINS -> AllGains.run(data);
            case SETTINGS -> new Switches(data.resolve("real")).others(paperExample(work));
            case PAPER_PROOFS -> Proofs.paper(paperExample(work));
            case HARD -> {
                AgainstGds.lattice();
                EngineAlone.communities();
            }
            case PAPER -> EngineAlone.paper(paperExample(work));
            case OPTIMAL -> EngineAlone.optimal(paperExample(work));
            case EPINIONS ->
                EngineAlone.epinions(
                        Scenario.singleLeader(Graphs.of(EdgeListReader.read(data.resolve("epinions-part.txt")))));
            case SCALE -> EngineAlone.scale();
            case REGULAR -> EngineAlone.regular();
            case CELF -> AgainstGds.celf(EdgeListReader.read(data.resolve("wiki-Vote.txt")));
            case PAGERANK -> AgainstGds.pageRank();
            case KERNELS -> kernels();
            default -> Campaigns.huge();
        }
    }

    private Scenario paperExample(Work work) {
        return Scenario.paperExample(EdgeListReader.read(data.resolve("wiki-Vote.txt")), work);
    }

    private static void kernels() throws RunnerException {
        Map<String, Map<String, Double>> seconds = new TreeMap<>();
        for (RunResult result : new Runner(new OptionsBuilder()
                        .include("Kernels")
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run()) {
            seconds.computeIfAbsent(result.getParams().getParam("nodes"), nodes -> new HashMap<>())
                    .put(
                            result.getPrimaryResult().getLabel(),
                            result.getPrimaryResult().getScore() / 1000);
        }
        seconds.forEach((nodes, times) -> {
            double block = Objects.requireNonNull(times.get("eightVectors"));
            double singly = 8 * Objects.requireNonNull(times.get("oneVector"));
            String subject = Text.format("JMH: a sweep of 8 vectors, %,d nodes", Integer.parseInt(nodes));
            Report.row(
                    subject,
                    Report.time(block),
                    "one by one: " + Report.time(singly),
                    Report.ratio(singly, block, "faster"));
        });
    }
}
