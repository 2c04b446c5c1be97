package influence.demo;

import influence.config.Config;
import influence.config.Key;
import influence.config.Lists;
import influence.config.NodeSet;
import influence.config.Numbers;
import influence.config.Operation;
import influence.runtime.InfluenceException;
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
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/** The demo's calls on a loaded network: the picks, what each brings, and everyone's results. */
final class Campaign {
    private static final List<Key<NodeSet>> NODE_SETS =
            List.of(Key.CANDIDATES, Key.EXCLUDE, Key.FOLLOWERS, Key.COMPETITOR_FOLLOWERS, Key.START);

    private final GraphDatabaseService database;
    private final Map<String, Object> shown;
    private final Map<String, Object> config;
    private final List<Object> followers = new ArrayList<>();
    private final Map<Object, Object> ranks = new HashMap<>();

    /** The node sets of {@code config} hold people's names, and its keys have their proper spelling. */
    Campaign(GraphDatabaseService database, Map<String, Object> config) {
        this.database = database;
        shown = config;
        this.config = new LinkedHashMap<>(config);
        NODE_SETS.forEach(key -> this.config.computeIfPresent(key.name(), this::elementIds));
        followers.addAll(Lists.of(this.config.getOrDefault(Key.FOLLOWERS.name(), List.of())));
    }

    /** The first selection that takes all these keys. Refuses what can be refused without a server. */
    static Operation procedureFor(Map<String, Object> config) {
        Operation operation = Stream.of(Operation.GREEDY, Operation.SWAP, Operation.RELAX, Operation.OPTIMAL)
                .filter(method -> Key.all().stream()
                        .allMatch(key -> !config.containsKey(key.name())
                                || key.operations().contains(method)))
                .findFirst()
                .orElse(Operation.GREEDY);
        return new Config(config, operation, true).operation();
    }

    private Object elementIds(String key, Object names) {
        List<String> wanted = Lists.of(names).stream().map(String::valueOf).toList();
        Map<Object, Object> found = new HashMap<>();
        Queries.run(
                        database,
                        "MATCH (p:Person) WHERE toString(p.id) IN $names RETURN toString(p.id) AS name, elementId(p) AS id",
                        Map.of("names", wanted))
                .forEach(row -> found.put(row.get("name"), row.get("id")));
        return wanted.stream()
                .map(name -> Optional.ofNullable(found.get(name))
                        .orElseThrow(() -> new InfluenceException(
                                "%s: nobody is called '%s'. Give a list of people's ids or names.", key, name)))
                .toList();
    }

    void select(PrintStream out) {
        String procedure = procedureFor(shown).procedureName();
        String keys = shown.entrySet().stream()
                .map(entry -> entry.getKey() + ": "
                        + (entry.getValue() instanceof List<?> list ? list : Numbers.describe(entry.getValue())))
                .collect(Collectors.joining(", ", "{", "}"));
        out.printf("%nCALL %s('Person', 'TRUSTS', %s)%n%n", procedure, keys);
        List<Map<String, Object>> picks = Queries.run(
                database,
                "CALL " + procedure
                        + "('Person', 'TRUSTS', $config) YIELD rank, node, gain, objective, guarantee, excess, totalPrice, peopleMoved, warnings "
                        + "RETURN rank, node.id AS person, elementId(node) AS id, gain, objective, guarantee, excess, totalPrice, peopleMoved, warnings",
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
        boolean explained = !new Config(shown, procedureFor(shown), true).get(Key.BATCHED);
        out.print(table(picks, explained));
        if (explained) {
            out.printf(
                    "%nshare, audience and loss are from influence.explain: a follower's part in everyone's final opinion, the people%n"
                            + "whom it moves most, and the objective's rise without it.%n");
        }
        out.printf("%n%s%n", peopleMoved(picks) + certificate(picks.get(0)));
        Lists.of(picks.get(0).get("warnings")).forEach(warning -> out.println("Warning: " + warning));
    }

    private String table(List<Map<String, Object>> picks, boolean explain) {
        List<String> columns = new ArrayList<>(List.of("rank", "person", "gain", "objective"));
        if (picks.get(0).get("peopleMoved") != null) {
            columns.add("peopleMoved");
        }
        Map<Object, Map<String, Object>> explained = new HashMap<>();
        if (explain) {
            columns.addAll(List.of("share", "audience", "loss"));
            Queries.run(
                            database,
                            "CALL influence.explain('Person', 'TRUSTS', $config) YIELD node, share, audience, loss RETURN elementId(node) AS id, share, audience, loss",
                            modelKeys())
                    .forEach(row -> explained.put(row.get("id"), row));
        }
        if (config.containsKey(Key.PRICE.name())) {
            columns.add("totalPrice");
        }
        return Table.of(
                columns,
                picks.stream()
                        .map(pick -> columns.stream()
                                .map(column -> Table.cell(pick.getOrDefault(
                                        column,
                                        explained
                                                .getOrDefault(pick.get("id"), Map.of())
                                                .get(column))))
                                .toList())
                        .toList());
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
        Key.all().stream()
                .filter(key -> !key.operations().contains(Operation.EXPLAIN))
                .forEach(key -> keys.remove(key.name()));
        keys.put(Key.FOLLOWERS.name(), followers);
        return Map.of("config", keys);
    }

    /** After {@link #select}. */
    void save(Path file) throws IOException {
        List<String> results =
                List.of("opinion", "cost", "source", "fromSource", "fromLeader", "fromCompetitor", "fromFirstOpinions");
        Map<String, Object> parameters = new HashMap<>(modelKeys());
        parameters.put("cost", config.getOrDefault(Key.WRITE_PREFIX.name(), "influence") + "Cost");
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
