package influence.cli;

import influence.client.Cypher;
import influence.client.LoadedNetwork;
import influence.client.NamedPeople;
import influence.client.Plan;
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
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/** The demo's calls on a loaded network: the picks, what each brings, and everyone's results. */
final class Campaign {
    /** A follower is someone's main voice only if it moves them this share of the way. */
    static final double NOTICEABLE = 0.05;

    private final LoadedNetwork network;
    private final Operation operation;
    private final Map<String, Object> config;
    private final List<Object> followers = new ArrayList<>();
    private final Map<Object, Object> ranks = new HashMap<>();

    Campaign(LoadedNetwork network, Map<String, Object> config) {
        this.network = network;
        this.config = config;
        operation = Plan.procedureFor(config.keySet());
        Object given =
                NamedPeople.asParameter(config, network.elementIds()).getOrDefault(Keys.FOLLOWERS.name(), List.of());
        Lists.of(given).stream().distinct().forEach(followers::add);
    }

    void select(PrintStream out) {
        out.printf("%n%s%n%n", Cypher.call(operation, config));
        Config checked = new Config(NamedPeople.asParameter(config, network.elementIds()), operation, true);
        int given = followers.size();
        List<Map<String, Object>> picks = network.call(
                operation.procedureName(),
                config,
                "YIELD rank, node, gain, objective, guarantee, excess, totalPrice, peopleMoved, warnings "
                        + "RETURN rank, node.id AS person, node.name AS name, elementId(node) AS id, gain, objective, guarantee, excess, totalPrice, peopleMoved, warnings");
        if (picks.isEmpty()) {
            out.println("Nobody is picked: the target is already met, or followers have used up the limits.");
            return;
        }
        picks.forEach(pick -> {
            followers.add(pick.get("id"));
            ranks.put(pick.get("id"), pick.get("rank"));
        });
        Map<String, Object> all =
                network.call("influence.evaluate", modelKeys(), "").get(0);
        // An explanation takes a solve for each follower, which is what batches are there to save.

        PickTable.print(
                checked.get(Keys.BATCHED) ? picks : explained(picks, all), config.containsKey(Keys.PRICE.name()), out);
        out.printf(
                "%n%s%s%n",
                peopleMoved(picks, given, all), checked.targeted() ? leastPrice(picks) : certificate(picks.get(0)));
        Lists.of(picks.get(0).get("warnings")).forEach(warning -> out.println("Warning: " + warning));
    }

    /** The element ids of the new followers. */
    List<Object> picked() {
        return List.copyOf(ranks.keySet());
    }

    /** With what each brings beside the others. {@code all} is the evaluation of them all. */
    private List<Map<String, Object>> explained(List<Map<String, Object>> picks, Map<String, Object> all) {
        Map<Object, Map<String, Object>> byId = new LinkedHashMap<>();
        picks.forEach(pick -> byId.put(pick.get("id"), new HashMap<>(pick)));
        double peoplePerUnit = Numbers.of(all.get("peopleMoved"))
                / (Numbers.of(all.get("baseline")) - Numbers.of(all.get("objective")));
        for (Map<String, Object> row : network.call(
                "influence.explain",
                modelKeys(),
                "YIELD node, share, loss RETURN elementId(node) AS id, share, loss")) {
            Map<String, Object> pick = byId.getOrDefault(row.get("id"), new HashMap<>());
            pick.put("mainVoiceOf", 0L);
            if (pick.get("peopleMoved") != null) {
                pick.put("peopleLost", peoplePerUnit * Numbers.of(row.get("loss")));
            } else {
                pick.put("people", Numbers.of(all.get("nodeCount")) * Numbers.of(row.get("share")));
            }
        }
        network.call(
                        "influence.sources",
                        modelKeys(),
                        "YIELD source, fromSource WHERE fromSource >= " + NOTICEABLE
                                + " RETURN elementId(source) AS id, count(*) AS mainVoiceOf")
                .forEach(
                        row -> byId.getOrDefault(row.get("id"), new HashMap<>()).putAll(row));
        return List.copyOf(byId.values());
    }

    private static String peopleMoved(List<Map<String, Object>> picks, int given, Map<String, Object> all) {
        double people = picks.stream()
                .mapToDouble(pick -> Numbers.of(pick.get("peopleMoved")))
                .sum();
        if (Double.isNaN(people)) {
            return "";
        }
        return given == 0 || all.get("peopleMoved") == null
                ? Text.format(
                        "Together %s move %,.1f people's worth of opinion. ",
                        given == 0 ? "they" : "the new picks", people)
                : Text.format(
                        "Together they move %,.1f people's worth of opinion, with the %s that you gave; the new picks add %,.1f of that. ",
                        all.get("peopleMoved"), Text.count(given, "follower"), people);
    }

    /** Only the summary has it. */
    private String leastPrice(List<Map<String, Object>> picks) {
        Map<String, Object> keys = new HashMap<>(config);
        Keys.all().stream().filter(key -> !operation.takes(key, false)).forEach(key -> keys.remove(key.name()));
        Object least = network.call(
                        operation.procedureName() + ".stats", keys, "YIELD details RETURN details.leastPrice AS least")
                .get(0)
                .get("least");
        return config.containsKey(Keys.PRICE.name())
                ? Text.format(
                        "Proven (leastPrice): no list reaches the target for less than %s, and this one costs %s.",
                        Table.cell(least),
                        Table.cell(picks.get(picks.size() - 1).get("totalPrice")))
                : Text.format(
                        "Proven (leastPrice): no list of fewer than %,.0f reaches the target, and this one has %,d.",
                        least, picks.size());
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
        return keys;
    }

    /** After {@link #select}. */
    void save(Path file) throws IOException {
        List<String> results =
                List.of("opinion", "cost", "source", "fromSource", "fromLeader", "fromCompetitor", "fromFirstOpinions");
        Map<String, Object> parameters = new HashMap<>(network.parameters(modelKeys()));
        parameters.put("cost", config.getOrDefault(Keys.WRITE_PREFIX.name(), "influence") + "Cost");
        Set<Object> following = new HashSet<>(followers);
        try (CSVPrinter csv = CSVFormat.DEFAULT.print(file, StandardCharsets.UTF_8);
                Transaction tx = network.database().beginTx();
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
