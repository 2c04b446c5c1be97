package influence.benchmark;

import influence.algebra.Accuracy;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.bounds.Goal;
import influence.bounds.Run;
import influence.graph.Graph;
import influence.graph.GraphBuilder;
import influence.graph.Sets;
import influence.importer.network.TextFile;
import influence.limits.Limits;
import influence.model.FairGroups;
import influence.model.Model;
import influence.model.Remainder;
import influence.runtime.Host;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import influence.runtime.Work;
import influence.selection.Selection;
import influence.selection.Selector;
import influence.selection.Tuning;
import influence.selection.cuts.Cutter;
import influence.selection.cuts.Tie;
import influence.selection.greedy.SwapOptions;
import influence.testing.Graphs;
import influence.testing.Scenario;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** Minimums, the worst-off group and cuts, each compared with the plain call, without a database. */
final class ForEveryone {
    private static final int CUTS = 1000;
    private static final int SPREADERS = 200;

    private ForEveryone() {}

    static void run(Path data) {
        fair(data.resolve("programmes"), "pupil", "class", 33);
        fair(data.resolve("programmes"), "farmer", "village", 470);
        minimums(graph(data, "epinions"));
        Stream.of("epinions", "twitter").forEach(name -> cuts(name, graph(data, name), false));
    }

    /** Compared with cutting one tie for each solve, which takes long. */
    static void cutsOneByOne(Path data) {
        Stream.of("epinions", "twitter").forEach(name -> cuts(name, graph(data, name), true));
    }

    private static Graph graph(Path data, String name) {
        return Graphs.of(RealGraphs.read(data.resolve("real"), name));
    }

    private static <T> T solvers(Scenario scenario, BiFunction<Model, Solvers, T> action) {
        try (Work work = new Work(Host.NONE, Report.THREADS)) {
            Model model = scenario.model(work);
            try (Solvers solvers = new Solvers(model.graph(), EngineKind.SPARSE, Accuracy.DEFAULT_TOLERANCE, work)) {
                return action.apply(model, solvers);
            }
        }
    }

    private static List<CSVRecord> table(Path file) {
        try (Reader text = TextFile.of(file, null).open()) {
            return CSVFormat.DEFAULT.builder().setHeader().get().parse(text).getRecords();
        } catch (IOException e) {
            throw new InfluenceException("%s cannot be read.", file);
        }
    }

    /** With the people who have no tie. */
    static Graph programme(Path folder, String kind) {
        GraphBuilder builder =
                new GraphBuilder(table(folder.resolve(kind + "s.csv.gz")).size(), new Work(Host.NONE, 1));
        table(folder.resolve(kind + "-ties.csv.gz"))
                .forEach(row ->
                        builder.add(Integer.parseInt(row.get("source")), Integer.parseInt(row.get("target")), 1));
        return builder.build();
    }

    private static void fair(Path folder, String kind, String property, int k) {
        List<String> values = table(folder.resolve(kind + "s.csv.gz")).stream()
                .map(row -> row.get(property))
                .toList();
        List<String> distinct = values.stream().distinct().toList();
        int[] groupOf = values.stream().mapToInt(distinct::indexOf).toArray();
        List<FairGroups.Name> names = distinct.stream()
                .map(value -> new FairGroups.Name(property, value))
                .toList();
        Scenario scenario = Scenario.shares(programme(folder, kind));
        Map<String, Function<Selector, Run>> methods = new LinkedHashMap<>();
        methods.put("greedy", Selector::greedy);
        methods.put("swap", selector -> selector.swap(selector.greedy(), SwapOptions.DEFAULT));
        methods.forEach((name, method) -> {
            List<Selection> found = new ArrayList<>();
            double[] times = Report.medians(
                    name.equals("swap") ? 0 : 3,
                    name.equals("swap") ? 1 : 5,
                    () -> found.add(solvers(scenario, (model, solvers) -> {
                        FairGroups groups = new FairGroups(List.of(groupOf), names, model.preference());
                        try (Selector selector =
                                new Selector(model, groups, Limits.count(k), Goal.BEST, solvers, Tuning.DEFAULT)) {
                            return selector.conclude(method.apply(selector));
                        }
                    })),
                    () -> scenario.greedy(EngineKind.SPARSE, k, Report.THREADS));
            Report.row(
                    Text.format("%ss, `fairTo: '%s'`, k = %d, %s", kind, property, k, name),
                    Report.time(times[0]),
                    "plain greedy: " + Report.time(times[1]),
                    Report.ratio(times[0], times[1], "its time; ")
                            + Text.format(
                                    "the worst mean opinion is %.4f, guarantee %.3f",
                                    1 - found.get(0).objective(), found.get(0).guarantee()));
        });
    }

    private static void minimums(Graph graph) {
        Scenario scenario = Scenario.shares(graph);
        int[] groups = new SplittableRandom(1).ints(graph.nodeCount(), 0, 1000).toArray();
        int[] minimums = IntStream.generate(() -> 3).limit(1000).toArray();
        Limits plain = Limits.count(5000);
        Function<Limits, Selection> batched = limits -> {
            try (Work work = new Work(Host.NONE, Report.THREADS)) {
                return scenario.select(EngineKind.SPARSE, limits, Goal.BEST, work, Selector::batched);
            }
        };
        Supplier<Selection> owing = () -> batched.apply(plain.withQuota(groups, group -> Limits.NO_COUNT)
                .withMinimums(minimums, IntStream.range(0, groups.length)));
        double[] times = Report.medians(3, 7, owing::get, () -> batched.apply(plain));
        Report.row(
                "epinions, 3 from each of 1,000 groups, k = 5,000 in batches",
                Report.time(times[0]),
                "without minimums: " + Report.time(times[1]),
                Report.ratio(times[0], times[1], "its time; ")
                        + Text.format("guarantee %.3f", owing.get().guarantee()));
    }

    /** Random spreaders with five listeners or more give the competitor a share of 0.5, and we lead at 0. */
    private static Scenario rumour(Graph graph) {
        double[] listeners = Scenario.listeners(graph);
        int[] heard = IntStream.range(0, listeners.length)
                .filter(node -> listeners[node] >= 5)
                .toArray();
        return Scenario.rumour(graph, Sets.of(Sets.sample(heard, SPREADERS, new SplittableRandom(1))));
    }

    private static void cuts(String name, Graph graph, boolean oneByOne) {
        Scenario scenario = rumour(graph);
        BitSet undirected = new BitSet();
        undirected.set(0, graph.relationshipCount(), graph.symmetric(new Work(Host.NONE, 1)));
        IntToDoubleFunction saved = batch -> solvers(
                scenario,
                (model, solvers) -> graph.nodeCount()
                        * Cutter.cut(
                                        model,
                                        new Remainder.GivenAsShares(true, true, true),
                                        undirected,
                                        CUTS,
                                        batch,
                                        solvers)
                                .ties()
                                .stream()
                                .mapToDouble(Tie::gain)
                                .sum());
        if (oneByOne) {
            double batched = saved.applyAsDouble(CUTS);
            double singly = saved.applyAsDouble(1);
            Report.row(
                    name + ", 1,000 cuts",
                    Text.format("%.1f people", batched),
                    Text.format("one by one: %.1f", singly),
                    Text.format("%.4f of its effect", batched / singly));
            return;
        }
        double[] times = Report.medians(
                1,
                3,
                () -> saved.applyAsDouble(CUTS),
                () -> scenario.greedy(EngineKind.SPARSE, Report.K, Report.THREADS));
        Report.row(
                name + ", 1,000 cuts",
                Report.time(times[0]),
                "exact, k = 20: " + Report.time(times[1]),
                Report.ratio(times[0], times[1], "its time; ") + Text.format("%.1f people", saved.applyAsDouble(CUTS)));
    }
}
