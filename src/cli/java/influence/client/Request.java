package influence.client;

import influence.config.Config;
import influence.config.Key;
import influence.config.Keys;
import influence.config.Lists;
import influence.config.Numbers;
import influence.config.Operation;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A loaded network with the keys of a selection. Each procedure is given those of the keys that it takes. People are element ids. */
public record Request(LoadedNetwork network, Map<String, Object> config) {
    /** A follower is someone's main voice only if it moves them this share of the way. */
    public static final double NOTICEABLE = 0.05;

    /** Whether any of the keys is given. */
    public boolean has(Key<?>... keys) {
        return Arrays.stream(keys).anyMatch(key -> config.containsKey(key.name()));
    }

    public @Nullable Object get(Key<?> key) {
        return config.get(key.name());
    }

    public Request with(Key<?> key, Object value) {
        Map<String, Object> changed = new LinkedHashMap<>(config);
        changed.put(key.name(), value);
        return new Request(network, changed);
    }

    public Request without(Key<?>... keys) {
        Map<String, Object> changed = new LinkedHashMap<>(config);
        Arrays.stream(keys).forEach(key -> changed.remove(key.name()));
        return new Request(network, changed);
    }

    /** The people in a node set; nobody if the key is not given. */
    public List<String> named(Key<?> key) {
        Object set = get(key);
        if (set instanceof NamedPeople named) {
            return Arrays.stream(named.people())
                    .distinct()
                    .mapToObj(network.elementIds()::get)
                    .toList();
        }
        if (Roster.EVERYONE.equals(set)) {
            return network.elementIds();
        }
        return set == null
                ? List.of()
                : Lists.of(set).stream().map(String::valueOf).toList();
    }

    /** With these people added to a node set. */
    public Request plus(Key<?> key, Collection<String> more) {
        return with(
                key,
                Stream.concat(named(key).stream(), more.stream()).distinct().toList());
    }

    public boolean targeted() {
        return checked().targeted();
    }

    public boolean batched() {
        return checked().get(Keys.BATCHED);
    }

    /** The keys as the selection reads them. */
    public Config checked() {
        return new Config(NamedPeople.asParameter(keysFor(selection()), network.elementIds()), selection(), false);
    }

    public Operation selection() {
        return Plan.procedureFor(config.keySet());
    }

    /** Runs a procedure that writes nothing, and then the rest of the query. {@code mode} is empty, .stream or .stats. */
    public List<Map<String, Object>> call(Operation operation, String mode, String rest) {
        return network.call(operation.procedureName() + mode, keysFor(operation), rest);
    }

    public Map<String, Object> keysFor(Operation operation) {
        Map<String, Object> keys = new LinkedHashMap<>(config);
        Keys.all().stream().filter(key -> !operation.takes(key, false)).forEach(key -> keys.remove(key.name()));
        return keys;
    }

    /** The row of influence.evaluate for the followers, about everyone and not about the worst-off group. */
    public Map<String, Object> evaluate() {
        return network.call(
                        Operation.EVALUATE.procedureName(),
                        keysFor(Operation.EXPLAIN),
                        "YIELD objective, baseline, nodeCount, peopleMoved, valueMoved")
                .get(0);
    }

    /** The keys of the model with the values that are in force. */
    public Map<?, ?> configuration() {
        return (Map<?, ?>) Objects.requireNonNull(
                network.call(Operation.EVALUATE.procedureName(), keysFor(Operation.EXPLAIN), "YIELD configuration")
                        .get(0)
                        .get("configuration"));
    }

    /** What a unit of the objective is worth in peopleMoved or valueMoved, from a row of {@link #evaluate}. */
    public static double perUnit(Map<String, Object> evaluated, String column) {
        return Numbers.of(evaluated.get(column))
                / (Numbers.of(evaluated.get("baseline")) - Numbers.of(evaluated.get("objective")));
    }

    /** Each person's part of the objective. */
    public Map<String, Double> costs() {
        Map<String, Double> costs = new LinkedHashMap<>();
        call(Operation.OPINIONS, "", "YIELD node, cost RETURN elementId(node) AS id, cost")
                .forEach(row -> costs.put(String.valueOf(row.get("id")), Numbers.of(row.get("cost"))));
        return costs;
    }

    /** The certificate of a target. Only the summary has it, so this selects again. */
    public double leastPrice() {
        return Numbers.of(call(selection(), ".stats", "YIELD details RETURN details.leastPrice AS least")
                .get(0)
                .get("least"));
    }
}
