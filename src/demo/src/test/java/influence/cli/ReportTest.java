package influence.cli;

import static influence.cli.DirectCalls.IDS;
import static influence.cli.DirectCalls.with;
import static influence.cli.GeneratedSurvey.PEOPLE;
import static influence.cli.PageNumbers.assertNumbers;
import static org.assertj.core.api.Assertions.assertThat;

import influence.cli.DirectCalls.Chosen;
import influence.demo.Loader;
import influence.demo.Servers;
import influence.importer.EdgeListReader;
import influence.importer.network.ReadOptions;
import influence.procedures.Version;
import influence.runtime.Text;
import influence.testing.CommandOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.harness.Neo4j;

/** Reads every number back from the page, and asks the procedures for it in a server of the test's own. */
class ReportTest {
    private static final Map<String, Object> HALVES = Map.of("leaderShare", 0.5, "stubbornShare", 0.5);

    @TempDir
    static Path folder;

    private static Neo4j server;
    private static DirectCalls ask;

    @BeforeAll
    static void start() throws IOException {
        GeneratedSurvey.write(folder);
        ReadOptions options = new ReadOptions();
        options.people = folder.resolve("people.csv");
        server = Servers.plain().build();
        ask = new DirectCalls(server.defaultDatabaseService());
        Loader.load(
                server.defaultDatabaseService(),
                EdgeListReader.read(folder.resolve("ties.csv"), options, line -> {}),
                line -> {});
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private final CommandOutput output = new CommandOutput();

    private Document report(String options) throws IOException {
        Path page = folder.resolve("page.html");
        Stream<String> files = Stream.of(
                        "report", folder.resolve("ties.csv"), "--people", folder.resolve("people.csv"), "-o", page)
                .map(Object::toString);
        int code = output.run(
                Stream.concat(files, Arrays.stream(options.split(" "))).toArray(String[]::new));
        assertThat(code).as(output.text()).isZero();
        Document document = Jsoup.parse(page);
        document.select(".narrow-only, .chart").remove();
        return document;
    }

    @Test
    void everyNumberIsThatOfTheProcedures() throws IOException {
        Document page = report("-k 4 --against boss --by team --non-respondents silent");

        Map<String, Object> model = with(HALVES, "nonRespondents", "Person");
        Chosen ours = ask.chosen("greedy.stats", with(model, "k", 4));
        Chosen degree = ask.chosen("compare", with(model, "k", 4, "methods", "degree"));
        List<Long> bosses = LongStream.rangeClosed(1, PEOPLE)
                .filter(id -> id % 7 == 3)
                .boxed()
                .toList();
        Map<String, Object> weak = with(model, "leaderShare", 0.2, "stubbornShare", 0.8);
        Map<String, Object> strong = with(model, "leaderShare", 0.8, "stubbornShare", 0.2);
        List<String> warnings = ask
                .call("greedy.stream", with(model, "k", 4), "YIELD warnings UNWIND warnings AS w RETURN DISTINCT w")
                .stream()
                .map(row -> "Warning: " + row.get("w"))
                .toList();
        checkAnswer(page, model, ours.ids(), degree.ids(), bosses);
        assertNumbers(page, ".warning", warnings.size());
        warnings.forEach(warning -> assertThat(output.text()).contains(warning.replace("nodes", "people")));
        checkPicks(page, model, ours);
        assertNumbers(
                page, "#map", IntStream.range(0, 4).mapToObj(ours.ids()::get).toList(), 1, 2, 3, 4);
        assertThat(page.select("#map .moved"))
                .hasSize(ask.call(
                                        "sources",
                                        with(model, "followers", ask.nodes(ours.ids())),
                                        "YIELD fromSource WHERE fromSource >= 0.05 RETURN 1")
                                .size()
                        - 4);
        assertNumbers(page, "#curve", curve(model, "k", 1, 2, 4, 6, 8, 12), 5);
        checkGroups(page, model, ours);
        assertNumbers(
                page,
                "#sure",
                cases(ours, degree, with(weak, "k", 4), with(model, "k", 4), with(strong, "k", 4)),
                Math.floor(1000 * ours.guarantee()) / 1000);
        checkAssumptions(page, ours);
    }

    private static void checkAnswer(
            Document page, Map<String, Object> model, List<Long> ours, List<Long> degree, List<Long> bosses) {
        List<List<Number>> rows = Stream.of(ours, degree, bosses)
                .map(ids -> List.<Number>of(
                        ids.size(),
                        ask.count("NOT p.id IN $picks AND EXISTS { (p)-->(q) WHERE q.id IN $picks }", ids),
                        ask.evaluated(model, ids, "peopleMoved"),
                        ask.evaluated(model, ids, "othersMoved")))
                .toList();
        assertNumbers(page, "#lists", rows.toArray());
        double effect = rows.get(0).get(2).doubleValue();
        double onOthers = rows.get(0).get(3).doubleValue();
        assertNumbers(
                page,
                "#answer p",
                ours,
                PEOPLE - ours.size(),
                rows.stream().map(row -> row.get(1)).toList(),
                rows.get(2).get(2),
                effect,
                effect,
                effect - onOthers,
                onOthers,
                effect / rows.get(1).get(2).doubleValue() - 1);
        assertThat(page.select(".lead").text()).contains("Your own list has the greater effect");
    }

    private void checkAssumptions(Document page, Chosen ours) {
        assertNumbers(page, "#model", 0.5, 0.5, ask.count("NOT EXISTS { (p)-->(q) WHERE q <> p }", List.of()));
        assertThat(page.select("#model").text()).contains("This is an assumption");
        assertThat(page.select("#read").text())
                .contains("60 people and 153 ties")
                .doesNotContain(folder.toString());
        assertThat(page.select("#version").text()).contains(new Version().version());
        String call = output.text()
                .lines()
                .filter(line -> line.startsWith("CALL "))
                .findFirst()
                .orElseThrow();
        assertThat(ask.cypher(call + " YIELD node RETURN collect(node.id) AS ids", Map.of())
                        .get(0))
                .containsEntry("ids", ours.ids());
    }

    private static void checkPicks(Document page, Map<String, Object> model, Chosen ours) {
        List<Chosen> trials = IntStream.range(0, 20)
                .mapToObj(trial -> withoutATenth(model, trial))
                .toList();
        List<Number> rows = new ArrayList<>();
        for (long pick : ours.ids()) {
            List<Long> others = ours.ids().stream().filter(id -> id != pick).toList();
            rows.addAll(List.of(
                    ours.ids().indexOf(pick) + 1,
                    pick,
                    ask.count("EXISTS { (p)-->(q) WHERE q.id IN $picks AND q <> p }", List.of(pick)),
                    ask.call(
                                    "sources",
                                    with(model, "followers", ask.nodes(ours.ids())),
                                    "YIELD source, fromSource WHERE fromSource >= 0.05 AND source.id = " + pick
                                            + " RETURN 1")
                            .size(),
                    ours.effect() - ask.evaluated(model, others, "peopleMoved"),
                    trials.stream().filter(trial -> trial.ids().contains(pick)).count() / 20.0));
        }
        assertNumbers(
                page,
                "#who",
                rows,
                ask
                        .call(
                                "gains",
                                with(model, "followers", ask.nodes(ours.ids())),
                                "YIELD node, rank WHERE rank <= 3 RETURN node.id AS id")
                        .stream()
                        .map(row -> row.get("id"))
                        .toList(),
                0.05,
                20,
                trials.stream()
                                .mapToDouble(trial -> ask.evaluated(model, trial.ids(), "peopleMoved"))
                                .average()
                                .orElseThrow()
                        / ours.effect());
    }

    /** The report's seeded draw, but through influence.ties and not by deleting. */
    @SuppressWarnings("unchecked")
    private static Chosen withoutATenth(Map<String, Object> model, int seed) {
        List<Object> respondents = new ArrayList<>((List<Object>) ask.cypher(
                        "MATCH (p:Person) WHERE EXISTS { (p)-->(q) WHERE q <> p } WITH p ORDER BY id(p) RETURN collect(p.id) AS ids",
                        Map.of())
                .get(0)
                .get("ids"));
        Collections.shuffle(respondents, new Random(seed));
        Map<String, Object> row = ask.cypher(
                        "MATCH (a)-->(b) WHERE NOT a.id IN $dropped WITH influence.ties(a, b) AS ties CALL influence.greedy.stats('Person', ties, $config) YIELD followers RETURN "
                                + IDS,
                        Map.of(
                                "dropped",
                                respondents.subList(0, (respondents.size() + 9) / 10),
                                "config",
                                with(model, "k", 4)))
                .get(0);
        return new Chosen((List<Long>) row.get("ids"), 0, 0, 0);
    }

    private static List<Number> curve(Map<String, Object> model, String key, double... sizes) {
        List<Number> rows = new ArrayList<>();
        for (double size : sizes) {
            rows.add(size);
            Stream.of("greedy", "degree", "pagerank")
                    .forEach(method -> rows.add(ask.chosen("compare", with(model, key, size, "methods", method))
                            .effect()));
            rows.add(IntStream.range(0, 5)
                    .mapToDouble(seed -> ask.chosen(
                                    "compare", with(model, key, size, "methods", "random", "randomSeed", seed))
                            .effect())
                    .average()
                    .orElseThrow());
        }
        return rows;
    }

    /** The two small teams have four members together, so one of the others joins them. */
    private static void checkGroups(Document page, Map<String, Object> model, Chosen ours) {
        String direct = "NOT p.id IN $picks AND EXISTS { (p)-->(q) WHERE q.id IN $picks }";
        String untied = "NOT EXISTS { (p)--(q) WHERE q <> p }";
        List<Map<String, Object>> groups = ask.call(
                "opinions",
                with(model, "followers", ask.nodes(ours.ids())),
                "YIELD node, opinion RETURN CASE WHEN node.team IN ['b', 'c', 'd'] THEN node.team ELSE 'All others' END AS name, "
                        + "collect(node.id) AS ids, avg(opinion) AS mean ORDER BY mean");
        List<Object> rows = new ArrayList<>();
        for (Map<String, Object> group : groups) {
            String member = "p.id IN " + group.get("ids") + " AND ";
            rows.addAll(List.of(
                    ask.count(member + "true", ours.ids()),
                    ask.count(member + "p.id IN $picks", ours.ids()),
                    group.get("mean"),
                    ask.count(member + direct, ours.ids())
                            / (double) ask.count(member + "NOT p.id IN $picks", ours.ids()),
                    ask.count(member + untied, ours.ids())));
        }
        long teamsWithPicks = (long) ask.cypher(
                        "MATCH (p:Person) WHERE p.id IN $picks RETURN count(DISTINCT p.team) AS n",
                        Map.of("picks", ours.ids()))
                .get(0)
                .get("n");
        assertNumbers(page, "#behind", teamsWithPicks, 6, ask.count(untied, ours.ids()), rows);

        assertThat(page.select("#behind td.text").eachText())
                .isEqualTo(groups.stream().map(group -> group.get("name")).toList());
    }

    @SafeVarargs
    private static List<Object> cases(Chosen ours, Chosen degree, Map<String, Object>... configs) {
        List<Object> rows = new ArrayList<>();
        for (Map<String, Object> config : configs) {
            Map<String, Object> model = with(config, "k", null, "budget", null, "price", null);
            double effect = ask.evaluated(model, ours.ids(), "peopleMoved");
            double other = ask.evaluated(model, degree.ids(), "peopleMoved");
            rows.addAll(List.of(config.get("leaderShare"), config.get("stubbornShare"), effect));
            if (Math.min(effect, other) >= 1) {
                rows.add(effect / other - 1);
            }
        }
        return rows;
    }

    @Test
    void aFitGivesTheRangeAndABudgetTheSizes() throws IOException {
        Document page = report("--config before=before --config after=heard --config price=price --config budget=6");

        Map<String, Object> fit = ask.call("fit", Map.of("before", "before", "after", "heard"), "")
                .get(0);
        Function<String, Map<String, Object>> at = column -> Map.of(
                "leaderShare",
                0.5,
                "stubbornShare",
                Math.min(0.99, (double) fit.get(column)),
                "price",
                "price",
                "budget",
                6);
        Chosen ours = ask.chosen("greedy.stats", at.apply("stubbornShare"));
        Chosen degree = ask.chosen("compare", with(at.apply("stubbornShare"), "methods", "degree"));
        assertNumbers(
                page,
                "#sure table",
                cases(
                        ours,
                        degree,
                        at.apply("stubbornShareHigh"),
                        at.apply("stubbornShare"),
                        at.apply("stubbornShareLow")));
        assertNumbers(page, "#curve table", curve(at.apply("stubbornShare"), "budget", 1.5, 3, 6, 9, 12, 18));
        assertNumbers(
                page, "#who td:eq(2)", ours.ids().stream().map(id -> 1 + id % 4).toList());
        assertNumbers(page, "#limits", 6, ours.totalPrice());
        assertThat(page.text()).contains("within the same limits", "This was fitted", "no proof of a cause");
        assertThat(output.text()).contains((String) fit.get("verdict"), "--by COLUMN");
    }

    @Test
    @Tag("slow")
    void opinionsOnAScaleGiveAnEffectInPoints() throws IOException {
        Document page = report(
                "-k 2 --config initialOpinion=price --config leaderOpinion=5 --config price=boss --config budget=1");

        Chosen ours = ask.chosen(
                "greedy.stats",
                with(HALVES, "k", 2, "initialOpinion", "price", "leaderOpinion", 5, "price", "boss", "budget", 1));
        assertThat(page.select("#answer").text())
                .contains(Text.format("about %.1f points", ours.effect()))
                .doesNotContain("came round");
        assertNumbers(page, "#curve td:eq(0)", 1, 2, 3, 4, 6);
    }

    @Test
    @Tag("slow")
    void earlierFollowersArePartOfTheEffectAndATargetHasItsOwnProof() throws IOException {
        Document page = report("--config followers=boss --config targetOpinion=0.3 --config batched=true");

        Map<String, Object> config = with(
                HALVES,
                "followers",
                ask.nodes(LongStream.rangeClosed(1, PEOPLE)
                        .filter(id -> id % 7 == 3)
                        .boxed()
                        .toList()),
                "targetOpinion",
                0.3,
                "batched",
                true);
        Chosen ours = ask.chosen("greedy.stats", config);
        assertNumbers(
                page,
                "#sure .main td:eq(3)",
                ours.effect()
                        + (double) ask.call("evaluate", with(HALVES, "followers", config.get("followers")), "")
                                .get(0)
                                .get("peopleMoved"));
        assertNumbers(
                page,
                "#proof",
                ask.call("greedy.stats", config, "YIELD details RETURN details.leastPrice AS least")
                        .get(0)
                        .get("least"),
                ours.ids().size());
        assertThat(page.select("#map")).isEmpty();
        assertThat(output.text()).contains("With batched picks the page has no map");
    }
}
