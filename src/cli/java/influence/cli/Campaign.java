package influence.cli;

import influence.client.Cypher;
import influence.client.Request;
import influence.config.Keys;
import influence.config.Lists;
import influence.config.Numbers;
import influence.config.Operation;
import influence.runtime.Text;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Selects, and prints the picks with what each brings. */
record Campaign(Request request) {
    /** Returns the picks' element ids. */
    List<String> select(PrintStream out) {
        Operation operation = request.selection();
        out.printf("%n%s%n%n", Cypher.call(operation, request.config()));
        List<Map<String, Object>> picks = request.network()
                .call(
                        operation.procedureName(),
                        request.config(),
                        "YIELD rank, node, gain, objective, guarantee, excess, totalPrice, peopleMoved, warnings "
                                + "RETURN rank, node.id AS person, node.name AS name, elementId(node) AS id, gain, objective, guarantee, excess, totalPrice, peopleMoved, warnings");
        if (picks.isEmpty()) {
            out.println("Nobody is picked: the target is already met, or followers have used up the limits.");
            return List.of();
        }
        List<String> picked =
                picks.stream().map(pick -> String.valueOf(pick.get("id"))).toList();
        Request won = request.plus(Keys.FOLLOWERS, picked);
        Map<String, Object> all = won.evaluate();
        // An explanation takes a solve for each follower, which is what batches are there to save.
        PickTable.print(request.batched() ? picks : explained(won, picks, all), request.has(Keys.PRICE), out);
        out.printf(
                "%n%s%s%n",
                peopleMoved(picks, request.named(Keys.FOLLOWERS).size(), all),
                request.targeted() ? leastPrice(picks) : certificate(picks.get(0)));
        Lists.of(picks.get(0).get("warnings")).forEach(warning -> out.println("Warning: " + warning));
        return picked;
    }

    /** With what each brings beside the others. {@code all} is the evaluation of them all. */
    private static List<Map<String, Object>> explained(
            Request won, List<Map<String, Object>> picks, Map<String, Object> all) {
        Map<Object, Map<String, Object>> byId = new LinkedHashMap<>();
        picks.forEach(pick -> byId.put(pick.get("id"), new HashMap<>(pick)));
        double peoplePerUnit = Request.perUnit(all, "peopleMoved");
        for (Map<String, Object> row :
                won.call(Operation.EXPLAIN, "", "YIELD node, share, loss RETURN elementId(node) AS id, share, loss")) {
            Map<String, Object> pick = byId.getOrDefault(row.get("id"), new HashMap<>());
            pick.put("mainVoiceOf", 0L);
            if (pick.get("peopleMoved") != null) {
                pick.put("peopleLost", peoplePerUnit * Numbers.of(row.get("loss")));
            } else {
                pick.put("people", Numbers.of(all.get("nodeCount")) * Numbers.of(row.get("share")));
            }
        }
        won.call(
                        Operation.SOURCES,
                        "",
                        "YIELD source, fromSource WHERE fromSource >= " + Request.NOTICEABLE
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

    private String leastPrice(List<Map<String, Object>> picks) {
        double least = request.leastPrice();
        return request.has(Keys.PRICE)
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
}
