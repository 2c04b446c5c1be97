package influence.plan;

import influence.config.Choices;
import influence.config.Config;
import influence.config.Key;
import influence.config.Keys;
import influence.config.Operation;
import influence.config.Voice;
import influence.facade.FittedShares;
import influence.runtime.Terms;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keys of the command's questions; empty for one that is not made. With {@code after} it fits, and it then selects only if a key asks for that.
 */
public record Plan(Map<String, Object> fit, Map<String, Object> selection) {

    private static final double MAX_STUBBORN = 0.99;

    /** At a fitted leaderShare of 0 nobody could be picked. */
    private static final double MIN_LEADER = 0.01;

    /** The keys have their proper spelling. Refuses what can be refused before the network is projected. */
    public static Plan of(Map<String, Object> config, boolean saves) {
        Map<String, Object> fit = new LinkedHashMap<>();
        Map<String, Object> selection = new LinkedHashMap<>();
        if (Stream.of(Keys.K, Keys.BUDGET, Keys.TARGET_OPINION, Keys.TARGET_OBJECTIVE)
                .noneMatch(key -> config.containsKey(key.name()))) {
            selection.put(Keys.K.name(), Keys.USUAL_K);
        }
        selection.putAll(config);
        if (config.containsKey(Keys.AFTER.name())) {
            fit.putAll(config);
            fit.keySet().retainAll(keysOf(Operation.FIT));
            new Config(fit, Operation.FIT, false, Terms.TABLE).operation();
            List.of(Keys.BEFORE, Keys.AFTER, Keys.RANDOM_SEED).forEach(key -> selection.remove(key.name()));
            // The fit's seed is no reason to swap, but goes on to a method that draws.
            if (procedureFor(selection.keySet()).takes(Keys.RANDOM_SEED) && fit.containsKey(Keys.RANDOM_SEED.name())) {
                selection.put(Keys.RANDOM_SEED.name(), fit.get(Keys.RANDOM_SEED.name()));
            }
            if (fit.size() == config.size() && !saves) {
                return new Plan(fit, Map.of());
            }
        }
        new Config(selection, procedureFor(selection.keySet()), true, Terms.TABLE).operation();
        return new Plan(fit, selection);
    }

    public static Operation procedureFor(Set<String> keys) {
        return Operation.impliedBy(key -> keys.contains(key.name()));
    }

    /** With the people whom its keys name. */
    public Plan among(Roster roster) {
        return new Plan(roster.resolve(fit), roster.resolve(selection));
    }

    private static List<String> keysOf(Operation operation) {
        return Keys.all().stream().filter(operation::takes).map(Key::name).toList();
    }

    public Choices.Orientation orientation() {
        return only(Keys.ORIENTATION).get(Keys.ORIENTATION);
    }

    public int concurrency() {
        return only(Keys.CONCURRENCY).get(Keys.CONCURRENCY);
    }

    private Config only(Key<?>... wanted) {
        Map<String, Object> keys = new HashMap<>(selection.isEmpty() ? fit : selection);
        keys.keySet().retainAll(Arrays.stream(wanted).map(Key::name).toList());
        return new Config(keys, Operation.EVALUATE, false, Terms.TABLE);
    }

    /** The selection's keys, with a fit's shares where they leave those open. */
    public Map<String, Object> selectionAt(@Nullable FittedShares fitted) {
        Map<String, Object> config = new LinkedHashMap<>(selection);
        if (fitted != null && leavesOpen(Voice.FIRST_OPINION)) {
            config.put(Keys.STUBBORN_SHARE.name(), usable(fitted.fit().best().stubborn()));
        }
        if (fitted != null && fitted.leaderShare() != null && leavesOpen(Voice.LEADER)) {
            config.put(Keys.LEADER_SHARE.name(), Math.max(MIN_LEADER, fitted.leaderShare()));
        }
        return config;
    }

    /** Whether the selection's keys say nothing of this voice. */
    public boolean leavesOpen(Voice voice) {
        return !selection.containsKey(voice.shareKey().name())
                && !selection.containsKey(voice.weightKey().name())
                && !(voice == Voice.FIRST_OPINION && Voice.asksHowFast(only(Keys.DISCOUNT, Keys.OBJECTIVE)));
    }

    /** A fitted stubbornShare for a selection. At 1 nobody hears the leader either, and there would be no picks. */
    public static double usable(double stubbornShare) {
        return Math.min(MAX_STUBBORN, stubbornShare);
    }
}
