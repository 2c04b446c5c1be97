package influence.client;

import influence.config.Choices;
import influence.config.Config;
import influence.config.Key;
import influence.config.Keys;
import influence.config.Operation;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The keys of the demo's calls; empty for one that is not made. With {@code after} it fits, and it then selects only if a key asks for that.
 */
public record Plan(Map<String, Object> fit, Map<String, Object> selection) {
    public static final int USUAL_K = 20;

    /** The keys have their proper spelling. Refuses what can be refused without a server. */
    public static Plan of(Map<String, Object> config, boolean saves) {
        Map<String, Object> fit = new LinkedHashMap<>();
        Map<String, Object> selection = new LinkedHashMap<>();
        if (Stream.of(Keys.K, Keys.BUDGET, Keys.TARGET_OPINION, Keys.TARGET_OBJECTIVE)
                .noneMatch(key -> config.containsKey(key.name()))) {
            selection.put(Keys.K.name(), USUAL_K);
        }
        selection.putAll(config);
        if (config.containsKey(Keys.AFTER.name())) {
            fit.putAll(config);
            fit.keySet().retainAll(keysOf(Operation.FIT));
            new Config(fit, Operation.FIT, false).operation();
            List.of(Keys.BEFORE, Keys.AFTER, Keys.RANDOM_SEED).forEach(key -> selection.remove(key.name()));
            // The fit's seed is no reason to swap, but goes on to a method that draws.
            if (procedureFor(selection.keySet()).takes(Keys.RANDOM_SEED) && fit.containsKey(Keys.RANDOM_SEED.name())) {
                selection.put(Keys.RANDOM_SEED.name(), fit.get(Keys.RANDOM_SEED.name()));
            }
            if (fit.size() == config.size() && !saves) {
                return new Plan(fit, Map.of());
            }
        }
        new Config(selection, procedureFor(selection.keySet()), true).operation();
        return new Plan(fit, selection);
    }

    /** The first selection that takes all these keys. */
    public static Operation procedureFor(Set<String> keys) {
        return Operation.selections().stream()
                .filter(method -> Keys.all().stream().allMatch(key -> !keys.contains(key.name()) || method.takes(key)))
                .findFirst()
                .orElse(Operation.GREEDY);
    }

    /** With the people whom its keys name. */
    public Plan among(Roster roster) {
        return new Plan(roster.resolve(fit), roster.resolve(selection));
    }

    private static List<String> keysOf(Operation operation) {
        return Keys.all().stream().filter(operation::takes).map(Key::name).toList();
    }

    public Choices.Orientation orientation() {
        Map<String, Object> keys = new HashMap<>(fit.isEmpty() ? selection : fit);
        keys.keySet().retainAll(List.of(Keys.ORIENTATION.name()));
        return new Config(keys, Operation.EVALUATE, false).get(Keys.ORIENTATION);
    }

    /** The selection's keys, with the shares of a fit's row where they leave those open. */
    public Map<String, Object> selectionAt(Map<String, Object> fitted) {
        Map<String, Object> config = new LinkedHashMap<>(selection);
        for (List<Key<?>> keys : List.<List<Key<?>>>of(
                List.of(Keys.STUBBORN_SHARE, Keys.STUBBORNNESS), List.of(Keys.LEADER_SHARE, Keys.LEADER_TRUST))) {
            Object share = fitted.get(keys.get(0).name());
            if (share != null && !config.containsKey(keys.get(1).name())) {
                config.putIfAbsent(keys.get(0).name(), share);
            }
        }
        return config;
    }
}
