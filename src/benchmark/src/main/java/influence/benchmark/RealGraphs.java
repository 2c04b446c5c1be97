package influence.benchmark;

import influence.config.Lists;
import influence.config.Numbers;
import influence.demo.Loader;
import influence.demo.Servers;
import influence.graph.Graph;
import influence.importer.EdgeListReader;
import influence.projection.source.EdgeList;
import influence.runtime.Text;
import influence.testing.Graphs;
import influence.testing.PlainSolve;
import influence.testing.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.harness.Neo4j;

/** Calls on real graphs, compared with GDS PageRank in the same server. */
final class RealGraphs {

    static final List<String> NAMES =
            List.of("citations", "coauthors", "epinions", "slashdot", "twitter", "roads", "web");
    static final List<Long> COMPETITOR_FOLLOWERS =
            LongStream.rangeClosed(1, 10).map(i -> 1000 * i).boxed().toList();

    private static final List<String> QUESTIONS =
            List.of("paper", "competitor", "stubborn", "core", "shares", "contest", "many");

    /** The questions of the geometric mean. */
    private static final List<String> USUAL = QUESTIONS.subList(0, 4);

    private final GraphDatabaseService database;
    private final EdgeList edges;
    private final String name;
    private final Graph graph;

    private RealGraphs(GraphDatabaseService database, EdgeList edges, String name) {
        this.database = database;
        this.edges = edges;
        this.name = name;
        graph = Graphs.of(edges);
    }

    static EdgeList read(Path folder, String name) {
        return EdgeListReader.read(folder.resolve(name + ".txt.gz"));
    }

    static void run(Path folder) {
        List<Double> ratios = new ArrayList<>();
        for (String name : NAMES) {
            EdgeList edges = read(folder, name);
            try (Neo4j server = Servers.withGds().build()) {
                Loader.load(server.defaultDatabaseService(), edges, line -> {});
                new RealGraphs(server.defaultDatabaseService(), edges, name).measure(ratios);
            }
        }
        double mean = Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
        Report.row("real graphs, geometric mean", "", "", Report.ratio(mean, 1, "PageRank's time"));
    }

    private Map<String, Object> config(String question) {
        Map<String, Object> config = new HashMap<>(Map.of("k", Report.K, "concurrency", Report.THREADS));
        config.put("orientation", edges.undirected() ? "UNDIRECTED" : "NATURAL");
        switch (question) {
            case "paper" -> config.put("leaderTrust", 1);
            case "competitor" -> config.putAll(Map.of("leaderTrust", 1, "competitorFollowers", "Competitor"));
            case "stubborn" -> config.putAll(Map.of("stubbornness", 1, "leaderTrust", Double.POSITIVE_INFINITY));
            case "core" -> config.putAll(Map.of("leaderTrust", 1, "component", "LARGEST"));
            case "shares" -> config.putAll(Map.of("leaderShare", 0.5, "stubbornShare", 0.2));
            case "contest" ->
                config.putAll(Map.of("leaderShare", 0.5, "competitorShare", 0.5, "competitorFollowers", "Popular"));
            case "many" -> config.putAll(Map.of("leaderTrust", 1, "k", 200));
            default -> {}
        }
        return config;
    }

    private Map<String, Object> stats(String method, Map<String, Object> config) {
        return Report.query(
                        database,
                        "CALL influence." + method + ".stats('Person', 'TRUSTS', $config) "
                                + "YIELD followers, objective, guarantee, computeMillis, details "
                                + "RETURN [p IN followers | p.id] AS ids, objective, guarantee, computeMillis, details.shortfall AS shortfall",
                        config)
                .get(0);
    }

    private static double seconds(Map<String, Object> row) {
        return Numbers.of(row.get("computeMillis")) / 1000;
    }

    private double pageRank() {
        return seconds(Report.query(
                        database,
                        "CALL gds.pageRank.stats('g', $config) YIELD computeMillis RETURN computeMillis",
                        Map.of("concurrency", Report.THREADS))
                .get(0));
    }

    private void measure(List<Double> ratios) {
        Report.query(
                database,
                "MATCH (p:Person) WHERE p.id IN $config.ids SET p:Competitor",
                Map.of("ids", COMPETITOR_FOLLOWERS));
        Report.query(
                database,
                "MATCH (p:Person) WHERE p.id IN $config.ids SET p:Popular",
                Map.of(
                        "ids",
                        Scenario.popularFollowers(graph).stream()
                                .mapToObj(edges.ids()::get)
                                .toList()));
        Report.query(
                database,
                "CALL gds.graph.project('g', 'Person', {TRUSTS: $config})",
                Map.of("orientation", edges.undirected() ? "UNDIRECTED" : "NATURAL"));
        // The first graph also warms the compiler up.
        for (int warmUp = 0; warmUp < (ratios.isEmpty() ? 12 : 1); warmUp++) {
            pageRank();
            stats("greedy", config(USUAL.get(warmUp % USUAL.size())));
        }
        List<Double> pageRanks = new ArrayList<>();
        List<Answer> answers = QUESTIONS.stream()
                .filter(question -> !question.equals("core") || !edges.undirected())
                .map(question -> ask(question, pageRanks))
                .toList();
        double peer = Report.median(pageRanks.stream().mapToDouble(seconds -> seconds));
        for (Answer answer : answers) {
            Report.row(
                    name + ", " + answer.question,
                    Report.time(answer.seconds),
                    "PageRank: " + Report.time(peer),
                    Report.ratio(answer.seconds, peer, "its time") + answer.result);
            if (USUAL.contains(answer.question)) {
                ratios.add(answer.seconds / peer);
            }
        }
        if (name.equals("twitter") || name.equals("epinions")) {
            campaigns();
        }
        if (name.equals("epinions")) {
            thousand();
        }
    }

    private record Answer(String question, double seconds, String result) {}

    /** PageRank runs before each call, and its times are added to the list. */
    private Answer ask(String question, List<Double> pageRanks) {
        int runs = question.equals("many") ? 1 : 3;
        double[] ours = new double[runs];

        Map<String, Object> row = Map.of();
        for (int run = 0; run < runs; run++) {
            pageRanks.add(pageRank());
            row = stats("greedy", config(question));
            ours[run] = seconds(row);
        }

        double objective = Numbers.of(row.get("objective"));
        String result = Text.format(
                "; objective %.10g, guarantee %.3f",
                objective, Math.floor(1000 * Numbers.of(row.get("guarantee"))) / 1000);
        if (List.of("paper", "competitor", "many").contains(question)
                && (name.equals("coauthors")
                        || name.equals("twitter")
                        || (name.equals("web") && question.equals("many")))) {
            double check = new PlainSolve(
                            graph,
                            nodes(edges, Lists.of(row.get("ids"))),
                            nodes(edges, question.equals("competitor") ? COMPETITOR_FOLLOWERS : List.of()),
                            edges.undirected() ? 1 : 0.95)
                    .objective();
            result += Text.format(", %.0e from a plain solve", Math.abs(check / objective - 1));
        }
        return new Answer(
                question,
                Report.median(Arrays.stream(ours)),
                result + (row.get("shortfall") == null ? "" : "; NOT EXACT"));
    }

    static BitSet nodes(EdgeList edges, List<?> ids) {
        Set<Object> wanted = new HashSet<>(ids);
        BitSet nodes = new BitSet();
        IntStream.range(0, edges.ids().size())
                .filter(node -> wanted.contains(edges.ids().get(node)))
                .forEach(nodes::set);
        return nodes;
    }

    /** Whole calls with generated prices from 1 to 5 and ten generated groups. */
    private void campaigns() {
        Report.query(
                database, "MATCH (p:Person) SET p.price = 1 + p.id * 7919 % 401 / 100.0, p.team = p.id % 10", Map.of());
        Report.query(
                database,
                "CALL influence.greedy('Person', 'TRUSTS', $config)",
                with(config("paper"), Map.of("followerLabel", "Picked", "writeOpinions", false)));
        Map<String, Object> model = config("paper");
        model.remove("k");
        String count = "('Person', 'TRUSTS', $config) YIELD node RETURN count(node)";
        Map<String, Runnable> calls = new LinkedHashMap<>();
        calls.put("greedy", () -> stats("greedy", config("paper")));
        calls.put("a budget of 30", () -> stats("greedy", with(model, Map.of("price", "price", "budget", 30))));
        calls.put(
                "2 from each of 10 groups",
                () -> stats("greedy", with(config("paper"), Map.of("group", "team", "maxPerGroup", 2))));
        calls.put(
                "`sources`",
                () -> Report.query(
                        database, "CALL influence.sources" + count, with(model, Map.of("followers", "Picked"))));
        calls.put("a named graph", () -> stats("greedy", with(config("paper"), Map.of("graphName", "g"))));
        calls.put("swap", () -> stats("swap", config("paper")));
        calls.put("the writing call", () -> Report.query(database, "CALL influence.greedy" + count, config("paper")));
        double[] times = Report.medians(0, 3, calls.values().toArray(Runnable[]::new));
        List<String> names = List.copyOf(calls.keySet());
        for (int i = 1; i < times.length; i++) {
            Report.row(
                    name + ", whole call: " + names.get(i),
                    Report.time(times[i]),
                    "greedy: " + Report.time(times[0]),
                    Report.ratio(times[i], times[0], "its time"));
        }
    }

    /** Whole calls for 1,000 followers. */
    private void thousand() {
        Map<String, Object> batched =
                with(config("shares"), Map.of("k", 1000, "batched", true, "followerLabel", "Picked"));
        Map<String, Object> picked = with(config("shares"), Map.of("followers", "Picked"));
        picked.remove("k");
        double writing = Report.medians(
                0, 3, () -> Report.query(database, "CALL influence.greedy('Person', 'TRUSTS', $config)", batched))[0];
        for (String procedure : List.of("sources", "explain")) {
            double time = Report.once(() -> Report.query(
                    database,
                    "CALL influence." + procedure + "('Person', 'TRUSTS', $config) YIELD node RETURN count(node)",
                    picked));
            Report.row(
                    name + ", `" + procedure + "` of 1,000",
                    Report.time(time),
                    "the batched writing call: " + Report.time(writing),
                    Report.ratio(time, writing, "its time"));
        }
    }

    private static Map<String, Object> with(Map<String, Object> config, Map<String, Object> more) {
        Map<String, Object> all = new HashMap<>(config);
        all.putAll(more);
        return all;
    }
}
