package influence.config;

import static influence.config.KeyGroup.CANDIDATES;
import static influence.config.KeyGroup.LEADER;
import static influence.config.KeyGroup.LIMITS;
import static influence.config.KeyGroup.MODEL;
import static influence.config.KeyGroup.NETWORK;
import static influence.config.KeyGroup.RELAXATION;
import static influence.config.KeyGroup.SEARCH;
import static influence.config.KeyGroup.SOLVER;
import static influence.config.KeyGroup.SWAPS;
import static influence.config.KeyGroup.WRITING;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;

/** A procedure without its mode, and the keys that it takes. */
public enum Operation {
    GREEDY,
    SWAP,
    RELAX,
    OPTIMAL,
    EVALUATE,
    GAINS,
    OPINIONS,
    SIMULATE,
    COMPARE,
    ESTIMATE,
    EXPLAIN,
    SOURCES,
    TRACE,
    FIT,
    CUT;

    /** Whether it chooses one set of followers, and so has modes and an estimate of its memory. */
    public boolean selects() {
        return this == GREEDY || this == SWAP || this == RELAX || this == OPTIMAL;
    }

    public static List<Operation> selections() {
        return Arrays.stream(values()).filter(Operation::selects).toList();
    }

    /** The first selection that takes all the given keys, or else greedy. */
    public static Operation impliedBy(Predicate<Key<?>> given) {
        return selections().stream()
                .filter(method -> Keys.all().stream().filter(given).allMatch(method::takes))
                .findFirst()
                .orElse(GREEDY);
    }

    /** Whether the key has an effect in this procedure, in its writing mode if it has one. */
    public boolean takes(Key<?> key) {
        if (this == ESTIMATE) {
            return key == Keys.PROCEDURE || selections().stream().anyMatch(selection -> selection.takes(key));
        }
        return groups().contains(key.group()) || ownKeys().contains(key);
    }

    /** Whether it takes the key in a mode that writes, or in one that does not. An estimate may be for either. */
    public boolean takes(Key<?> key, boolean writing) {
        return takes(key) && (writing || this == ESTIMATE || key.group() != WRITING);
    }

    private Set<KeyGroup> groups() {
        return switch (this) {
            case GREEDY -> EnumSet.of(NETWORK, LEADER, MODEL, SOLVER, CANDIDATES, LIMITS, WRITING);
            case SWAP -> EnumSet.of(NETWORK, LEADER, MODEL, SOLVER, CANDIDATES, LIMITS, WRITING, SWAPS);
            case RELAX -> EnumSet.of(NETWORK, LEADER, MODEL, SOLVER, CANDIDATES, LIMITS, WRITING, RELAXATION);
            case OPTIMAL -> EnumSet.of(NETWORK, LEADER, MODEL, SOLVER, CANDIDATES, LIMITS, WRITING, SWAPS, SEARCH);
            case COMPARE -> EnumSet.of(NETWORK, LEADER, MODEL, SOLVER, CANDIDATES, LIMITS, SWAPS, SEARCH, RELAXATION);
            case EVALUATE, GAINS, CUT -> EnumSet.of(NETWORK, LEADER, MODEL, SOLVER, CANDIDATES);
            case OPINIONS, EXPLAIN, SOURCES, TRACE -> EnumSet.of(NETWORK, LEADER, MODEL, SOLVER);
            case SIMULATE -> EnumSet.of(NETWORK, LEADER, MODEL);
            case FIT -> EnumSet.of(NETWORK, LEADER);
            case ESTIMATE -> Set.of();
        };
    }

    private List<Key<?>> ownKeys() {
        return switch (this) {
            case GREEDY -> List.of(Keys.MIN_PER_GROUP, Keys.FAIR_TO, Keys.BATCHED);
            case SWAP -> List.of(Keys.MIN_PER_GROUP, Keys.FAIR_TO, Keys.RANDOM_SEED, Keys.START);

            case RELAX -> List.of(Keys.RELAXATION);
            case OPTIMAL -> List.of(Keys.MIN_PER_GROUP, Keys.RANDOM_SEED);
            case COMPARE -> List.of(Keys.MIN_PER_GROUP, Keys.FAIR_TO, Keys.RANDOM_SEED, Keys.METHODS);

            case EVALUATE -> planKeysAnd(Keys.FAIR_TO);
            case GAINS -> planKeysAnd(Keys.COUNT_FOLLOWERS);
            case CUT -> List.of(Keys.K);
            case OPINIONS, SIMULATE -> List.of(Keys.STEPS);
            case TRACE -> List.of(Keys.PEOPLE);
            case FIT -> List.of(Keys.BEFORE, Keys.AFTER, Keys.RANDOM_SEED);
            case EXPLAIN, SOURCES, ESTIMATE -> List.of();
        };
    }

    /** The limits by which a list is judged or extended. */
    private static List<Key<?>> planKeysAnd(Key<?> more) {
        return List.of(
                Keys.K,
                Keys.PRICE,
                Keys.BUDGET,
                Keys.GROUP,
                Keys.MAX_PER_GROUP,
                Keys.MIN_PER_GROUP,
                Keys.PICK_NON_LISTENERS,
                more);
    }

    /** The operations in which the key has an effect. influence.estimate counts only for its own. */
    public static List<Operation> using(Key<?> key) {
        return Arrays.stream(values())
                .filter(operation -> operation.takes(key) && (operation != ESTIMATE || key == Keys.PROCEDURE))
                .toList();
    }

    public boolean returnsNodes() {
        return this != EVALUATE && this != SIMULATE && this != ESTIMATE && this != FIT;
    }

    public String procedureName() {
        return "influence." + name().toLowerCase(Locale.ROOT);
    }
}
