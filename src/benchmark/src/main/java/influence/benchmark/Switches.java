package influence.benchmark;

import influence.algebra.Accuracy;
import influence.algebra.SolverSettings;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.bounds.Goal;
import influence.bounds.Run;
import influence.graph.Graph;
import influence.limits.Limits;
import influence.model.Dynamics;
import influence.model.Model;
import influence.model.NodeValues;
import influence.runtime.Deadline;
import influence.runtime.Host;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import influence.runtime.Work;
import influence.selection.Selector;
import influence.selection.Tuning;
import influence.selection.greedy.SwapOptions;
import influence.testing.Graphs;
import influence.testing.Records;
import influence.testing.Scenario;
import influence.testing.Shape;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Selections with each part off, compared with the same with all of them on. It counts passes, which are the same on every machine. */
public final class Switches {
    /** A run without some part can take hours. It is stopped at this many times the usual. */
    private static final int MAX_SLOWDOWN = 4;

    public record Settings(SolverSettings solver, Tuning tuning) {
        static final Settings DEFAULT = new Settings(SolverSettings.DEFAULT, Tuning.DEFAULT);
    }

    private enum Kind {
        PICKS(Map.of(
                "tuning.search.firstSteps", 0,
                "tuning.search.hubs", false,
                "tuning.search.galerkin", false,
                "tuning.search.window", 0,
                "solver.treeLikeDegree solver.planarWidth", 0,
                "solver.slightGrowth", 0,
                "solver.directedRate", 0)),
        ROUTES(Map.of(
                "tuning.search.screening", false,
                "solver.alwaysFactorised", 0,
                "solver.symmetricRate", 0,
                "solver.shortWalk", 0,
                "solver.sorWalk", 0,
                "solver.longWalk", Double.POSITIVE_INFINITY)),
        BATCHES(Map.of(
                "tuning.batches.followersPerPick", 40,
                "tuning.batches.leastShare", 0,
                "tuning.batches.leastFirst tuning.batches.firstExact", 0,
                "tuning.batches.leastDelivered", 0,
                "tuning.batches.mostRegret tuning.batches.mostOverprice", 1,
                "tuning.batches.repairReads", 0,
                "tuning.batches.largeGraph", Integer.MAX_VALUE,
                "tuning.bounds.batchPasses", 0)),
        BOUNDS(Map.of(
                "tuning.bounds.usualGuarantee", 0,
                "tuning.bounds.usualEffort", 0,
                "tuning.bounds.tightGuarantee", 1,
                "tuning.bounds.tightEffort", 0,
                "tuning.bounds.spareReads", 0,
                "tuning.bounds.smallNodes", 0)),
        PROOFS(Map.of(
                "tuning.proof.relaxationIterations", 1,
                "tuning.proof.diveShare", 0,
                "tuning.proof.leastListedPlaces", 2));

        /** The settings of each part, with the value that switches it off. Roads are both tree-like and planar. */
        final Map<String, Object> off;

        Kind(Map<String, Object> off) {
            this.off = off;
        }
    }

    private record Question(String name, Scenario scenario, int k, Function<Selector, Run> method) {}

    /** The gain and the guarantee are NaN if the run was stopped or refused. */
    private record Measured(String question, double seconds, double passes, double gain, double guarantee) {}

    private final Map<String, List<Measured>> effects = new TreeMap<>();
    private final Path folder;

    Switches(Path folder) {
        this.folder = folder;
    }

    /** The parts of the engine's search, on the real graphs. */
    void search() {
        for (String name : RealGraphs.NAMES) {
            Graph graph = real(name);
            greedy(Kind.PICKS, name + ", paper", Scenario.singleLeader(graph));
            greedy(Kind.PICKS, name + ", stubborn", Scenario.stubborn(graph));
            greedy(
                    Kind.PICKS,
                    name + ", pins",
                    pins(graph, 1, IntStream.of(Scenario.popularFollowers(graph).nextSetBit(0))));
        }
        greedy(Kind.PICKS, "epinions' core, a weak competitor", weakCompetitor(folder));
        print();
    }

    /** All other settings, on the graphs that they are meant for. */
    void others(Scenario paper) {
        Work work = new Work(Host.NONE, 1);
        for (String name : List.of("coauthors", "epinions")) {
            Graph graph = real(name);
            greedy(Kind.ROUTES, name + ", plain", Scenario.plain(graph));
            greedy(Kind.ROUTES, name + ", a stubbornShare of 0.1", Scenario.shares(graph, 0.5, 0.1));
            for (int k : new int[] {Report.K, 1000}) {
                batched(Kind.BATCHES, name + ", contest, k = " + k, Scenario.contest(graph), k);
            }
            greedy(Kind.BOUNDS, name + ", stubborn", Scenario.stubborn(graph));
        }
        greedy(Kind.ROUTES, "wiki-Vote's core", paper);
        batched(Kind.BATCHES, "roads, contest, k = 1,000", Scenario.contest(real("roads")), 1000);
        batched(Kind.BATCHES, "a grid, stubborn, k = 2,000", Scenario.stubborn(Shape.GRID.graph(10_000, work)), 2000);
        greedy(Kind.ROUTES, "web, paper", Scenario.singleLeader(real("web")));
        batched(Kind.ROUTES, "coauthors, shares, batched", Scenario.shares(real("coauthors")), 1000);
        batched(Kind.BATCHES, "a ring, k = 200", Scenario.singleLeader(Shape.RING.graph(2000, work)), 200);
        batched(
                Kind.BATCHES,
                "communities, contest, k = 500",
                Scenario.contest(Shape.COMMUNITIES.graph(20_000, work)),
                500);
        greedy(Kind.BOUNDS, "a grid of 400", Scenario.plain(Shape.GRID.graph(400, work)));
        tight("coauthors, plain, tight", Scenario.plain(real("coauthors")), Report.K);
        greedy(Kind.ROUTES, "a lattice", Scenario.singleLeader(Shape.LATTICE.graph(15_625, work)));
        greedy(Kind.ROUTES, "communities", Scenario.singleLeader(Shape.COMMUNITIES.graph(30_000, work)));
        greedy(
                Kind.ROUTES,
                "a regular graph, a faint competitor",
                pins(Shape.REGULAR.graph(3000, work), 1e-6, IntStream.of(0)));
        greedy(Kind.ROUTES, "a regular graph of 200", Scenario.competitor(Shape.REGULAR.graph(200, work)));
        batched(Kind.BATCHES, "a grid, contest, k = 300", Scenario.contest(Shape.GRID.graph(10_000, work)), 300);
        boundsAndProofs(paper, work);
        print();
    }

    private void boundsAndProofs(Scenario paper, Work work) {
        tight("coauthors, competitor, tight", Scenario.competitor(real("coauthors")), Report.K);
        compare(
                Kind.BOUNDS,
                new Question(
                        "a grid of 400, k = 60", Scenario.contest(Shape.GRID.graph(400, work)), 60, Selector::greedy));
        tight("a tree, tight", Scenario.stubborn(Shape.TREE.graph(2000, work)), 100);
        greedy(Kind.BOUNDS, "communities of 400", Scenario.contest(Shape.COMMUNITIES.graph(400, work)));
        tight("wiki-Vote's core, tight", paper, 90);
        tight("coauthors, tight", Scenario.stubborn(real("coauthors")), Report.K);
        Function<Selector, Run> optimal =
                selector -> selector.optimal(selector.greedy(), new Deadline(600), 0, SwapOptions.DEFAULT);
        compare(Kind.PROOFS, new Question("wiki-Vote's core, k = 40", paper, 40, optimal));
        compare(
                Kind.PROOFS,
                new Question("a tree, k = 5", Scenario.competitor(Shape.TREE.graph(300, work)), 5, optimal));
        compare(
                Kind.PROOFS,
                new Question("a grid, k = 4", Scenario.singleLeader(Shape.GRID.graph(144, work)), 4, optimal));
    }

    private Graph real(String name) {
        return Graphs.of(RealGraphs.read(folder, name));
    }

    private void print() {
        effects.forEach((setting, all) -> Report.row(
                "`" + setting + "` off",
                largest(all, Measured::passes, "the passes") + "; " + largest(all, Measured::seconds, "the time"),
                largest(all, Measured::gain, "less gain") + "; " + largest(all, Measured::guarantee, "less guarantee"),
                "stopped or refused: "
                        + all.stream()
                                .filter(effect -> Double.isNaN(effect.gain))
                                .map(Measured::question)
                                .toList()));
    }

    private static String largest(List<Measured> all, ToDoubleFunction<Measured> figure, String wording) {
        return all.stream()
                .filter(effect -> !Double.isNaN(figure.applyAsDouble(effect)))
                .max(Comparator.comparingDouble(figure))
                .map(most -> Text.format("%.3f %s (%s)", figure.applyAsDouble(most), wording, most.question))
                .orElse("");
    }

    /** Walks end at the followers and hardly anywhere else. */
    private static Scenario pins(Graph graph, double competitorTrust, IntStream theirs) {
        double[] trust = new double[graph.nodeCount()];
        theirs.forEach(node -> trust[node] = competitorTrust);
        NodeValues pin = NodeValues.constant(Double.POSITIVE_INFINITY);
        return new Scenario(
                new Dynamics(graph, pin, NodeValues.of(trust), NodeValues.ZERO, NodeValues.ZERO, 1, 0),
                Scenario.singleLeader(graph).candidates());
    }

    private static Scenario weakCompetitor(Path folder) {
        Work work = new Work(Host.NONE, 1);
        Graph graph = Graphs.of(RealGraphs.read(folder, "epinions"));
        return pins(
                graph.induced(graph.components(work).largest(), work),
                0.1,
                IntStream.rangeClosed(1, 30).map(i -> 300 * i));
    }

    private void greedy(Kind kind, String name, Scenario scenario) {
        compare(kind, new Question(name, scenario, Report.K, Selector::greedy));
    }

    private void batched(Kind kind, String name, Scenario scenario, int k) {
        compare(kind, new Question(name, scenario, k, Selector::batched));
    }

    private void tight(String name, Scenario scenario, int k) {
        compare(
                Kind.BOUNDS,
                new Question(name, scenario, k, selector -> selector.tighten(selector.greedy(), Deadline.NEVER)));
    }

    /** The first run warms the compiler up. */
    private void compare(Kind kind, Question question) {
        measure(question, Settings.DEFAULT, Deadline.NEVER);
        Measured on = measure(question, Settings.DEFAULT, Deadline.NEVER);
        kind.off.forEach((setting, value) -> {
            Settings without = Settings.DEFAULT;
            for (String path : setting.split(" ")) {
                without = Records.with(without, path, value);
            }
            Measured off = measure(question, without, new Deadline(1 + MAX_SLOWDOWN * on.seconds));
            // Where the passes are the same, the part was not used, and a difference in time would be the machine's.
            double time = off.passes == on.passes ? 1 : off.seconds / on.seconds;
            effects.computeIfAbsent(setting, key -> new ArrayList<>())
                    .add(new Measured(
                            question.name,
                            time,
                            off.passes / on.passes,
                            1 - off.gain / on.gain,
                            on.guarantee - off.guarantee));
        });
    }

    private static Measured measure(Question question, Settings settings, Deadline deadline) {
        Host timer = new Host() {
            @Override
            public void checkTermination() {
                if (deadline.passed()) {
                    throw new CancellationException();
                }
            }
        };
        long start = System.nanoTime();
        try (Work work = new Work(timer, Report.THREADS)) {
            Model model = question.scenario.model(work);
            Solvers solvers =
                    new Solvers(model.graph(), EngineKind.SPARSE, Accuracy.DEFAULT_TOLERANCE, work, settings.solver);
            Run run;
            try {
                run = question.method.apply(
                        new Selector(model, Limits.count(question.k), Goal.BEST, solvers, settings.tuning));
            } catch (CancellationException | InfluenceException stopped) {
                run = null;
            }
            return new Measured(
                    question.name,
                    (System.nanoTime() - start) / 1e9,
                    solvers.effort().total() / (double) model.graph().relationshipCount(),
                    run == null ? Double.NaN : run.baseline() - run.objective(),
                    run == null ? Double.NaN : run.proven());
        }
    }
}
