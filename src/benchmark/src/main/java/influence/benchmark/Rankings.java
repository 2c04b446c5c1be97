package influence.benchmark;

import influence.algebra.routing.EngineKind;
import influence.bounds.Goal;
import influence.bounds.Run;
import influence.graph.Centrality;
import influence.graph.Graph;
import influence.graph.Top;
import influence.limits.Limits;
import influence.model.Model;
import influence.runtime.Host;
import influence.runtime.Text;
import influence.runtime.Work;
import influence.selection.Heuristic;
import influence.selection.Selector;
import influence.testing.Graphs;
import influence.testing.Scenario;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Our effect compared with that of the top people by degree and by PageRank, without a database. */
final class Rankings {
    private static final int MANY = 1000;

    private Rankings() {}

    static void run(Path data) {
        for (String kind : List.of("pupil", "tweeter", "farmer")) {
            Graph graph = ForEveryone.programme(data.resolve("programmes"), kind);
            questions(kind + "s", graph);
            otherShares(kind + "s", graph);
        }
        RealGraphs.NAMES.forEach(name -> questions(name, Graphs.of(RealGraphs.read(data.resolve("real"), name))));
    }

    /** The long lists of the large graphs are batched, as a user's would be. */
    private static void questions(String name, Graph graph) {
        int many = Math.min(MANY, graph.nodeCount() / 5);
        Function<Selector, Run> longList = many == MANY ? Selector::batched : Selector::greedy;
        double[] listeners = Scenario.listeners(graph);
        Scenario plain = Scenario.plain(graph);
        compare(name + ", plain", plain, Limits.count(Report.K), Selector::greedy);
        compare(Text.format("%s, plain, k = %,d", name, many), plain, Limits.count(many), longList);
        compare(name + ", contest", Scenario.contest(graph), Limits.count(Report.K), Selector::greedy);
        compare(
                Text.format("%s, plain, a budget of %,d", name, 2 * many),
                plain,
                Limits.count(Limits.NO_COUNT)
                        .withPrices(node -> 1 + listeners[node])
                        .withBudget(2 * many),
                longList);
    }

    private static void compare(String subject, Scenario scenario, Limits limits, Function<Selector, Run> method) {
        try (Work work = new Work(Host.NONE, Report.THREADS)) {
            Graph graph = scenario.dynamics().graph();
            Model model = scenario.model(work);
            Map<String, int[]> lists = new LinkedHashMap<>();
            lists.put("degree", Heuristic.DEGREE.pick(model, limits, node -> false, 0, work));
            lists.put("PageRank", Heuristic.PAGERANK.pick(model, limits, node -> false, 0, work));
            if (limits.budgeted()) {
                // Anyone who had prices would divide by them.
                double[] perPrice = limits.efficiencies(Centrality.pageRank(graph, work), node -> node);
                lists.put(
                        "PageRank per price", limits.firstThatFit(Top.of(perPrice, Limits.NO_COUNT, 0, node -> true)));
            }
            scenario.withSelector(EngineKind.AUTO, limits, Goal.BEST, work, selector -> {
                Run run = method.apply(selector);
                double ours = selector.conclude(run).ranking().improvement();
                String shares = lists.entrySet().stream()
                        .map(list -> Text.format(
                                "%s %.3f",
                                list.getKey(), (run.baseline() - selector.objectiveOf(list.getValue())) / ours))
                        .collect(Collectors.joining(", "));
                Report.row(subject, Text.format("%,.1f people", graph.nodeCount() * ours), "", "of that: " + shares);
                return run;
            });
        }
    }

    /** The list for shares of 0.5, under shares that are far from those. */
    private static void otherShares(String name, Graph graph) {
        int[] list = Scenario.plain(graph)
                .greedy(EngineKind.AUTO, Report.K, Report.THREADS)
                .followers();
        double kept = 1;
        for (double[] pair : new double[][] {{0.2, 0.1}, {0.2, 0.8}, {0.9, 0.1}, {0.9, 0.8}}) {
            try (Work work = new Work(Host.NONE, Report.THREADS)) {
                kept = Math.min(
                        kept,
                        Scenario.shares(graph, pair[0], pair[1])
                                .withSelector(EngineKind.AUTO, Limits.count(Report.K), Goal.BEST, work, selector -> {
                                    Run best = selector.greedy();
                                    return (best.baseline() - selector.objectiveOf(list))
                                            / (best.baseline()
                                                    - selector.objectiveOf(selector.conclude(best)
                                                            .followers()));
                                }));
            }
        }
        Report.row(
                name + ", one list under other shares",
                "",
                "",
                Text.format("at least %.3f of each one's own list", kept));
    }
}
