package influence.demo;

import influence.config.Config;
import influence.config.Keys;
import influence.config.Lists;
import influence.config.Numbers;
import influence.config.Operation;
import influence.runtime.Text;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/** The demo's calls on a loaded network: the picks, what each brings, and everyone's results. */
final class Campaign {
    /** What the table's columns mean, in their order. */
    private static final List<Map.Entry<String, String>> MEANINGS = List.of(
            Map.entry("peopleMoved", "how many people's worth of opinion this pick brings over, after those above it"),
            Map.entry(
                    "people",
                    "how many people's worth of the final opinion comes from this follower, beside all the others"),
            Map.entry("audience", "the people whom this follower moves more than any other does"),
            Map.entry(
                    "objective",
                    "the distance from you that the picks so far leave; with no rival or stubbornness, about the rounds that people take to come round"),
            Map.entry("loss", "how much the last objective would rise without this follower"),
            Map.entry("totalPrice", "the prices so far"));

    private final GraphDatabaseService database;
    private final Map<String, Object> shown;
    private final Map<String, Object> config;
    private final List<Object> followers = new ArrayList<>();
    private final Map<Object, Object> ranks = new HashMap<>();

    /** The node sets of {@code config} hold people's names, and its keys have their proper spelling. */
    Campaign(GraphDatabaseService database, Map<String, Object> config) {
        this.database = database;
        shown = config;
        this.config = CallText.resolved(database, config);
        followers.addAll(Lists.of(this.config.getOrDefault(Keys.FOLLOWERS.name(), List.of())));
    }

    /** The first selection that takes all these keys. Refuses what can be refused without a server. */
    static Operation procedureFor(Map<String, Object> config) {
        Operation operation = Stream.of(Operation.GREEDY, Operation.SWAP, Operation.RELAX, Operation.OPTIMAL)
                .filter(method ->
                        Keys.all().stream().allMatch(key -> !config.containsKey(key.name()) || method.takes(key)))
                .findFirst()
                .orElse(Operation.GREEDY);
        return new Config(config, operation, true).operation();
    }

    void select(PrintStream out) {
        String procedure = procedureFor(shown).procedureName();
        CallText.print(procedureFor(shown), shown, out);
        List<Map<String, Object>> picks = Queries.run(
                database,
                "CALL " + procedure
                        + "('Person', 'TRUSTS', $config) YIELD rank, node, gain, objective, guarantee, excess, totalPrice, peopleMoved, warnings "
                        + "RETURN rank, node.id AS person, node.name AS name, elementId(node) AS id, gain, objective, guarantee, excess, totalPrice, peopleMoved, warnings",
                Map.of("config", config));
        if (picks.isEmpty()) {
            out.println("Nobody is picked: the target is already met, or followers have used up the limits.");
            return;
        }
        picks.forEach(pick -> {
            followers.add(pick.get("id"));
            ranks.put(pick.get("id"), pick.get("rank"));
        });
        // An explanation takes a solve for each follower, which is what batches are there to save.
        boolean explained = !new Config(shown, procedureFor(shown), true).get(Keys.BATCHED);
        printTable(explained ? explained(picks) : picks, out);
        out.printf("%n%s%n", peopleMoved(picks) + certificate(picks.get(0)));
        Lists.of(picks.get(0).get("warnings")).forEach(warning -> out.println("Warning: " + warning));
    }

    /** With what influence.explain says of each. Where the model has no peopleMoved, a share of everyone stands in for it. */
    private List<Map<String, Object>> explained(List<Map<String, Object>> picks) {
        Map<Object, Map<String, Object>> byId = new LinkedHashMap<>();
        picks.forEach(pick -> byId.put(pick.get("id"), new HashMap<>(pick)));
        List<Map<String, Object>> rows = Queries.run(
                database,
                "CALL influence.explain('Person', 'TRUSTS', $config) YIELD node, share, audience, loss RETURN elementId(node) AS id, share, audience, loss",
                modelKeys());
        double people = picks.get(0).get("peopleMoved") != null
                ? Double.NaN
                : Numbers.of(Queries.run(
                                database,
                                "CALL influence.opinions('Person', 'TRUSTS', $config) YIELD node RETURN count(node) AS nodeCount",
                                modelKeys())
                        .get(0)
                        .get("nodeCount"));
        for (Map<String, Object> row : rows) {
            Map<String, Object> pick = byId.getOrDefault(row.get("id"), new HashMap<>());
            pick.putAll(row);
            pick.put("people", people * Numbers.of(row.get("share")));
        }
        return List.copyOf(byId.values());
    }

    private void printTable(List<Map<String, Object>> picks, PrintStream out) {
        List<Map.Entry<String, String>> figures = MEANINGS.stream()
                .filter(column ->
                        picks.stream().anyMatch(pick -> Double.isFinite(Numbers.of(pick.get(column.getKey())))))
                .filter(column -> !column.getKey().equals("totalPrice") || config.containsKey(Keys.PRICE.name()))
                .filter(column -> !column.getKey().equals("loss") || !config.containsKey(Keys.FAIR_TO.name()))
                .toList();
        boolean named = picks.stream()
                .anyMatch(pick -> !String.valueOf(pick.get("person")).equals(String.valueOf(pick.get("name"))));
        List<String> columns = Stream.concat(
                        named ? Stream.of("rank", "person", "name") : Stream.of("rank", "person"),
                        figures.stream().map(Map.Entry::getKey))
                .toList();
        out.print(Table.of(
                columns,
                picks.stream()
                        .map(pick -> columns.stream()
                                .map(column -> cell(pick.get(column)))
                                .toList())
                        .toList()));
        out.println();
        figures.forEach(column -> out.println(column.getKey() + ": " + column.getValue() + "."));
    }

    /** An objective is infinite while a closed group has no follower. */
    private static String cell(@Nullable Object value) {
        return value instanceof Double number && number.isInfinite() ? "endless" : Table.cell(value);
    }

    private static String peopleMoved(List<Map<String, Object>> picks) {
        double people = picks.stream()
                .mapToDouble(pick -> Numbers.of(pick.get("peopleMoved")))
                .sum();
        return Double.isNaN(people) ? "" : Text.format("Together they move %,.1f people's worth of opinion. ", people);
    }

    /** Beside a baseline that is itself the best first pick, almost any set has a high guarantee, so the excess leads. */
    private static String certificate(Map<String, Object> first) {
        String share = Text.format(
                "at least %.1f%% of the best possible improvement",
                Math.floor(1000 * Numbers.of(first.get("guarantee"))) / 10);
        double excess = Math.ceil(1000 * Numbers.of(first.get("excess"))) / 10;
        String above = Double.isFinite(excess)
                ? Text.format("at most %.1f%% above the best possible objective", excess)
                : "no limit on the excess";
        return Double.isInfinite(Numbers.of(first.get("gain")))
                ? "Proven: " + above + " (and " + share + " on the first pick alone)."
                : "Proven: " + share + ", and " + above + ".";
    }

    private Map<String, Object> modelKeys() {
        Map<String, Object> keys = new HashMap<>(config);
        keys.keySet().retainAll(Plan.keysOf(Operation.EXPLAIN));
        keys.put(Keys.FOLLOWERS.name(), followers);
        return Map.of("config", keys);
    }

    /** After {@link #select}. */
    void save(Path file) throws IOException {
        List<String> results =
                List.of("opinion", "cost", "source", "fromSource", "fromLeader", "fromCompetitor", "fromFirstOpinions");
        Map<String, Object> parameters = new HashMap<>(modelKeys());
        parameters.put("cost", config.getOrDefault(Keys.WRITE_PREFIX.name(), "influence") + "Cost");
        Set<Object> following = new HashSet<>(followers);
        try (CSVPrinter csv = CSVFormat.DEFAULT.print(file, StandardCharsets.UTF_8);
                Transaction tx = database.beginTx();
                Result rows = tx.execute(
                        "CALL influence.sources('Person', 'TRUSTS', $config) YIELD node, opinion, source, fromSource, fromLeader, fromCompetitor, fromFirstOpinions "
                                + "RETURN node.id AS person, elementId(node) AS id, opinion, node[$cost] AS cost, source.id AS source, "
                                + "fromSource, fromLeader, fromCompetitor, fromFirstOpinions",
                        parameters)) {
            csv.printRecord(Stream.concat(Stream.of("person", "follower", "rank"), results.stream()));
            while (rows.hasNext()) {
                Map<String, Object> row = rows.next();
                Stream<Object> person =
                        Stream.of(row.get("person"), following.contains(row.get("id")), ranks.get(row.get("id")));
                csv.printRecord(
                        Stream.concat(person, results.stream().map(row::get)).map(Campaign::inert));
            }
        }
    }

    /** A spreadsheet runs text that starts like a formula, unless an apostrophe stands before it. */
    private static @Nullable Object inert(@Nullable Object value) {
        return value instanceof String text && text.matches("(?s)[\\s]*[=+\\-@].*|[\\t\\r].*") ? "'" + text : value;
    }
}
