package influence.benchmark;

import influence.algebra.Accuracy;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.bounds.Goal;
import influence.bounds.Run;
import influence.graph.Graph;
import influence.limits.Limits;
import influence.model.Model;
import influence.runtime.Host;
import influence.runtime.Text;
import influence.runtime.Work;
import influence.selection.Selection;
import influence.selection.Selector;
import influence.selection.Tuning;
import influence.testing.Graphs;
import influence.testing.HeapMeter;
import influence.testing.Scenario;
import influence.testing.Shape;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Followers in batches, compared with exact ones, without a database. */
final class Campaigns {
    private static final int THOUSAND = 1000;

    /** This many copies of epinions or slashdot have about a million nodes. */
    private static final int COPIES = 13;

    private final String subject;
    private final Scenario scenario;

    private record Timed(Selection selection, double seconds, double passes) {
        @Override
        public String toString() {
            return Text.format("%s, %,.0f passes", Report.time(seconds), passes);
        }
    }

    private Campaigns(String subject, Scenario scenario) {
        this.subject = subject;
        this.scenario = scenario;
    }

    private static void forQuestions(Path folder, Consumer<Campaigns> action) {
        for (String name : RealGraphs.NAMES) {
            Graph graph = Graphs.of(RealGraphs.read(folder, name));
            action.accept(new Campaigns(name + ", shares", Scenario.shares(graph)));
            action.accept(new Campaigns(name + ", contest", Scenario.contest(graph)));
        }
    }

    static void run(Path folder) {
        warmUp();
        forQuestions(folder, Campaigns::time);
        generated();
    }

    /** 20 followers, on the real graphs and at a million nodes. */
    static void shortLists(Path folder) {
        warmUp();
        forQuestions(folder, campaigns -> campaigns.shortList(Host.NONE, Host.NONE));
        Work work = new Work(Host.NONE, 1);
        for (String name : List.of("epinions", "slashdot")) {
            Graph lift = Shape.lift(Graphs.of(RealGraphs.read(folder, name)), COPIES, work);
            new Campaigns(name + ", lifted, plain", Scenario.plain(lift)).shortList(Host.NONE, Host.NONE);
        }
        Graph graph = Shape.HEAVY_TAILED.graph(1_000_000, work);
        new Campaigns("heavy-tailed, 1M nodes, plain", Scenario.plain(graph)).shortList(Host.NONE, Host.NONE);
    }

    /** Each call runs once, so its time includes the meter's collections. */
    static void huge() {
        HeapMeter exact = new HeapMeter();
        HeapMeter batched = new HeapMeter();
        Graph graph = Shape.HEAVY_TAILED.graph(10_000_000, new Work(Host.NONE, 1));
        Campaigns huge = new Campaigns("heavy-tailed, 10M nodes, plain", Scenario.plain(graph));
        huge.shortList(exact, batched);
        Report.row(
                huge.subject + ", batched, peak heap",
                Text.bytes(batched.peak()),
                "exact: " + Text.bytes(exact.peak()),
                "");
    }

    private void shortList(Host exactHost, Host batchedHost) {
        Timed exact = timed(Limits.count(Report.K), Goal.BEST, Selector::greedy, exactHost);
        Timed batched = timed(Limits.count(Report.K), Goal.BEST, Selector::batched, batchedHost);
        double share = batched.selection.ranking().improvement()
                / exact.selection.ranking().improvement();
        Report.row(
                subject + ", batched",
                batched + "; " + proof(batched.selection),
                "exact: " + exact + "; " + proof(exact.selection),
                Report.ratio(batched.seconds, exact.seconds, "its time; ") + Text.format("%.5f of its gain", share));
    }

    private static void warmUp() {
        Scenario warmUp = Scenario.shares(Shape.HEAVY_TAILED.graph(20_000, new Work(Host.NONE, 1)));
        Report.medians(
                0,
                5,
                () -> warmUp.greedy(EngineKind.AUTO, Report.K, Report.THREADS),
                () -> warmUp.select(EngineKind.AUTO, THOUSAND, Report.THREADS, Selector::batched));
    }

    /** Compared with as many exact picks, which takes long. */
    static void gains(Path folder) {
        forQuestions(folder, Campaigns::compare);
    }

    private Timed timed(Limits limits, Function<Selector, Run> method) {
        return timed(limits, Goal.BEST, method, Host.NONE);
    }

    private Timed timed(Limits limits, Goal goal, Function<Selector, Run> method, Host host) {
        long start = System.nanoTime();
        try (Work work = new Work(host, Report.THREADS)) {
            Model model = scenario.model(work);
            try (Solvers solvers = new Solvers(model.graph(), EngineKind.SPARSE, Accuracy.DEFAULT_TOLERANCE, work);
                    Selector selector = new Selector(model, limits, goal, solvers, Tuning.DEFAULT)) {
                Selection selection = selector.conclude(method.apply(selector));
                double passes =
                        (double) solvers.effort().total() / model.graph().relationshipCount();
                return new Timed(selection, (System.nanoTime() - start) / 1e9, passes);
            }
        }
    }

    private void time() {
        double[] listeners = Scenario.listeners(scenario.dynamics().graph());
        Limits any = Limits.count(Limits.NO_COUNT);
        Map<String, Limits> campaigns = new LinkedHashMap<>();
        campaigns.put("k = 1,000", Limits.count(THOUSAND));
        campaigns.put("k = 10,000", Limits.count(10 * THOUSAND));
        campaigns.put("`targetOpinion: 0.2`", any);
        campaigns.put(
                "`budget: 2000`", any.withPrices(node -> 1 + listeners[node]).withBudget(2000));
        Timed twenty = Stream.generate(() -> timed(Limits.count(Report.K), Selector::greedy))
                .limit(3)
                .sorted(Comparator.comparingDouble(Timed::seconds))
                .toList()
                .get(1);
        campaigns.forEach((name, limits) -> {
            Timed batched =
                    timed(limits, limits == any ? new Goal.Target(0.8) : Goal.BEST, Selector::batched, Host.NONE);
            Report.row(
                    subject + ", batched, " + name,
                    batched.toString(),
                    "exact, k = 20: " + twenty,
                    Report.ratio(batched.seconds, twenty.seconds, "its time; ") + proof(batched.selection));
        });
    }

    private static String proof(Selection selection) {
        Object least = selection.details().get("leastPrice");
        return Text.format("%,d followers, ", selection.followers().length)
                + (least == null
                        ? Text.format("guarantee %.3f", Math.floor(1000 * selection.guarantee()) / 1000)
                        : "leastPrice " + least);
    }

    private void compare() {
        Timed exact = timed(Limits.count(THOUSAND), Selector::greedy);
        Timed batched = timed(Limits.count(THOUSAND), Selector::batched);
        Timed targeted = timed(
                Limits.count(Limits.NO_COUNT),
                new Goal.Target(exact.selection.objective()),
                Selector::batched,
                Host.NONE);
        Report.row(
                subject + ", batched, k = 1,000",
                batched.toString(),
                "exact: " + exact,
                Text.format(
                        "%.5f of its gain; its objective as a target: %s",
                        batched.selection.ranking().improvement()
                                / exact.selection.ranking().improvement(),
                        proof(targeted.selection)));
    }

    private static void generated() {
        Scenario scenario = Scenario.shares(Shape.HEAVY_TAILED.graph(1_000_000, new Work(Host.NONE, 1)));
        Campaigns large = new Campaigns("heavy-tailed, 1M nodes, shares", scenario);
        Limits many = Limits.count(10 * THOUSAND);
        Timed twenty = large.timed(Limits.count(Report.K), Selector::greedy);
        Timed batched = large.timed(many, Selector::batched);
        Report.row(
                large.subject + ", batched, k = 10,000",
                batched + ", " + Text.bytes(Proofs.peak(scenario, many.places(), Selector::batched)),
                "exact, k = 20: " + twenty + ", " + Text.bytes(Proofs.peak(scenario, Report.K, Selector::greedy)),
                Report.ratio(batched.seconds, twenty.seconds, "its time; ") + proof(batched.selection));
    }
}
