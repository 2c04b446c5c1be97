package influence.benchmark;

import influence.algebra.Accuracy;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.bounds.Bounds;
import influence.bounds.Run;
import influence.bounds.relaxation.Relaxation;
import influence.bounds.relaxation.RelaxationSolver;
import influence.cli.Table;
import influence.graph.Graph;
import influence.importer.EdgeListReader;
import influence.limits.Limits;
import influence.model.Model;
import influence.model.Outcome;
import influence.runtime.Host;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import influence.runtime.Work;
import influence.selection.Heuristic;
import influence.selection.Selection;
import influence.selection.Selector;
import influence.selection.greedy.SwapOptions;
import influence.selection.rounding.RelaxOptions;
import influence.testing.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Reproduces section V of Mai and Abed's paper, and draws the charts of docs/mathematics.md. */
@Command(name = "paper", description = "Reproduces the paper's numerical example.")
public final class PaperExample implements Callable<Integer> {
    private static final Set<Integer> PRINTED = Set.of(1, 5, 20, 50, 90, 200);

    @Parameters(paramLabel = "FILE", description = "SNAP's wiki-Vote.txt, gzipped or not.")
    private Path file = Path.of("wiki-Vote.txt");

    @Option(names = "--out", paramLabel = "FOLDER", description = "Where the charts go. Default: target.")
    private Path out = Path.of("target");

    @Option(names = "--max-k", paramLabel = "K", description = "The largest k. Default: 200.")
    private int maxK = 200;

    private final Chart objectives = new Chart("Upper and lower bounds on the best objective", "objective");
    private final Chart guarantees = new Chart("Proven share of the optimum that greedy reaches", "guarantee");
    private final Chart times = new Chart("Run time, with the greedy run that each method starts from", "seconds");
    private final List<List<String>> rows = new ArrayList<>();

    private PaperExample() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        System.exit(new CommandLine(new PaperExample()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        try {
            Scenario paper = Scenario.paperExample(EdgeListReader.read(file), new Work(Host.NONE, 1));
            Graph graph = paper.dynamics().graph();
            System.out.println(
                    Text.format("%,d nodes and %,d relationships", graph.nodeCount(), graph.relationshipCount()));
            Report.medians(
                    10,
                    1,
                    () -> paper.select(
                            EngineKind.AUTO,
                            20,
                            Report.THREADS,
                            selector -> selector.relax(selector.greedy(), options(Relaxation.L1))));
            for (int k = 1; k <= maxK; k++) {
                measure(paper, k);
                System.err.print(k % 10 == 0 ? "k = " + k + System.lineSeparator() : "");
            }
        } catch (InfluenceException e) {
            System.err.println(e.getMessage());
            return 1;
        }
        Files.createDirectories(out);
        objectives.save(out.resolve("paper-bounds.png"));
        guarantees.save(out.resolve("paper-guarantees.png"));
        times.save(out.resolve("paper-times.png"));
        System.out.print(Table.of(
                List.of("k", "greedy", "PageRank", "degree", "linear guarantee", "geometric guarantee"), rows));
        System.out.println("The charts are in " + out);
        return 0;
    }

    private static RelaxOptions options(Relaxation relaxation) {
        return new RelaxOptions(relaxation, RelaxationSolver.GRADIENT, null);
    }

    private Selection timed(Scenario paper, String name, int k, Function<Selector, Run> method) {
        long start = System.nanoTime();
        Selection selection = paper.select(EngineKind.AUTO, k, Report.THREADS, method);
        times.add(name, k, (System.nanoTime() - start) / 1e9);
        return selection;
    }

    private void measure(Scenario paper, int k) {
        Selection greedy = timed(paper, "greedy", k, Selector::greedy);
        Selection linear = timed(
                paper,
                "linear relaxation",
                k,
                selector -> selector.relax(selector.greedy(), options(Relaxation.LINEAR)));
        Selection geometric = timed(
                paper,
                "geometric relaxation",
                k,
                selector -> selector.relax(selector.greedy(), options(Relaxation.GEOMETRIC)));
        Selection swapped = timed(paper, "l1 relaxation, then a swap cycle", k, selector -> {
            Run relaxed = selector.relax(selector.greedy(), options(Relaxation.L1));
            return selector.swap(relaxed, new SwapOptions(relaxed.followers(), 1, 0, 0));
        });
        objectives.add("greedy", k, greedy.objective());
        objectives.add("linear relaxation, rounded", k, linear.objective());
        objectives.add("l1 relaxation, then a swap cycle", k, swapped.objective());
        List<Double> row = new ArrayList<>(List.of(greedy.objective()));
        for (Heuristic heuristic : List.of(Heuristic.PAGERANK, Heuristic.DEGREE)) {
            Work work = new Work(Host.NONE, 1);
            Model model = paper.model(work);
            Solvers solvers = new Solvers(model.graph(), EngineKind.SPARSE, Accuracy.DEFAULT_TOLERANCE, work);
            row.add(new Outcome(
                            model,
                            model.followersWith(heuristic.pick(model, Limits.count(k), node -> false, 0, work)),
                            solvers)
                    .objective());
            objectives.add(heuristic == Heuristic.DEGREE ? "degree" : "PageRank", k, row.get(row.size() - 1));
        }
        addBound(greedy, greedy, Bounds.CURVATURE, k);
        row.add(addBound(greedy, linear, Bounds.LINEAR, k));
        row.add(addBound(greedy, geometric, Bounds.GEOMETRIC, k));
        if (PRINTED.contains(k)) {
            rows.add(Stream.concat(Stream.of(k), row.stream()).map(Table::cell).toList());
        }
    }

    /** Returns the guarantee that this one bound gives the greedy set. */
    private double addBound(Selection greedy, Selection source, String name, int k) {
        double bound = source.bounds().getOrDefault(name, 0.0);
        double guarantee = (greedy.baseline() - greedy.objective()) / (greedy.baseline() - bound);
        objectives.add("bound: " + name, k, bound);
        guarantees.add("by the " + name + " bound", k, guarantee);
        return guarantee;
    }
}
