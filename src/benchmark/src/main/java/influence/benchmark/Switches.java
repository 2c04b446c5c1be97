package influence.benchmark;

import influence.algebra.Accuracy;
import influence.algebra.SolverSettings;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.bounds.Goal;
import influence.graph.Graph;
import influence.limits.Limits;
import influence.model.Dynamics;
import influence.model.Model;
import influence.model.NodeValues;
import influence.runtime.Deadline;
import influence.runtime.Host;
import influence.runtime.Work;
import influence.selection.Selector;
import influence.selection.Tuning;
import influence.testing.Graphs;
import influence.testing.Records;
import influence.testing.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/** Greedy on the real graphs with each accelerator off, beside the same with all of them on. */
public final class Switches {
    private record Settings(SolverSettings solver, Tuning tuning) {
        static final Settings DEFAULT = new Settings(SolverSettings.DEFAULT, Tuning.DEFAULT);
    }

    /** The settings of each part, with the value that switches it off. Roads are both tree-like and planar. */
    private static final Map<String, Object> OFF = Map.of(
            "tuning.search.firstSteps", 0,
            "tuning.search.hubs", false,
            "tuning.search.galerkin", false,
            "tuning.search.screening", false,
            "tuning.search.window", 0,
            "solver.treeLikeDegree solver.planarWidth", 0,
            "solver.slightGrowth", 0,
            "solver.directedRate", 0,
            "solver.shortWalk", 0);

    /** A run without some part can take hours. It is stopped at this many times the usual. */
    private static final int MAX_SLOWDOWN = 4;

    private record Measured(double seconds, double passes, int[] followers) {}

    private record Effect(String question, double time, double passes, boolean samePicks) {}

    private Switches() {}

    static void run(Path folder) {
        Map<String, List<Effect>> effects = new TreeMap<>();
        for (String name : RealGraphs.NAMES) {
            Graph graph = Graphs.of(RealGraphs.read(folder, name));
            compare(name + ", paper", Scenario.singleLeader(graph), effects);
            compare(name + ", shares", Scenario.shares(graph), effects);
            compare(name + ", stubborn", Scenario.stubborn(graph), effects);
            compare(
                    name + ", pins",
                    pins(graph, 1, IntStream.of(Scenario.popularFollowers(graph).nextSetBit(0))),
                    effects);
        }
        compare("epinions' core, a weak competitor", weakCompetitor(folder), effects);
        effects.forEach((setting, all) -> {
            Effect most = Collections.max(all, Comparator.comparingDouble(Effect::passes));
            Effect slowest = Collections.max(all, Comparator.comparingDouble(Effect::time));
            Report.row(
                    "`" + setting + "` off",
                    Report.ratio(most.passes, 1, "the passes: " + most.question),
                    Report.ratio(slowest.time, 1, "the time: " + slowest.question),
                    all.stream().filter(effect -> !effect.samePicks).count() + " stopped or picked others");
        });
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

    /** Where the passes are the same, the part was not used, and a difference in time would be the machine's. */
    private static void compare(String question, Scenario scenario, Map<String, List<Effect>> effects) {
        Measured first = measure(scenario, Settings.DEFAULT, Deadline.NEVER);
        OFF.forEach((setting, value) -> {
            Settings without = Settings.DEFAULT;
            for (String path : setting.split(" ")) {
                without = Records.with(without, path, value);
            }
            Measured off = measure(scenario, without, new Deadline(MAX_SLOWDOWN * first.seconds));
            double time = off.passes == first.passes
                    ? 1
                    : off.seconds / measure(scenario, Settings.DEFAULT, Deadline.NEVER).seconds;
            effects.computeIfAbsent(setting, key -> new ArrayList<>())
                    .add(new Effect(
                            question, time, off.passes / first.passes, Arrays.equals(off.followers, first.followers)));
        });
    }

    private static Measured measure(Scenario scenario, Settings settings, Deadline deadline) {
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
            Model model = scenario.model(work);
            Solvers solvers =
                    new Solvers(model.graph(), EngineKind.SPARSE, Accuracy.DEFAULT_TOLERANCE, work, settings.solver);
            int[] followers;
            try {
                followers = new Selector(model, Limits.count(Report.K), Goal.BEST, solvers, settings.tuning)
                        .greedy()
                        .followers();
            } catch (CancellationException stopped) {
                followers = new int[0];
            }
            return new Measured(
                    (System.nanoTime() - start) / 1e9,
                    solvers.effort().total() / (double) model.graph().relationshipCount(),
                    followers);
        }
    }
}
