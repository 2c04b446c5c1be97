package influence.config;

import static influence.config.Operation.COMPARE;
import static influence.config.Operation.ESTIMATE;
import static influence.config.Operation.EVALUATE;
import static influence.config.Operation.GREEDY;
import static influence.config.Operation.OPINIONS;
import static influence.config.Operation.OPTIMAL;
import static influence.config.Operation.RELAX;
import static influence.config.Operation.SIMULATE;
import static influence.config.Operation.SWAP;

import influence.algebra.Accuracy;
import influence.algebra.routing.EngineKind;
import influence.bounds.relaxation.Relaxation;
import influence.bounds.relaxation.RelaxationSolver;
import influence.model.Objective;
import influence.selection.greedy.SwapOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A configuration key: its name, how it is read, its default, and the procedures that use it. */
public final class Key<T> {
    public static final int MAX_K = 1_000_000;
    public static final int MAX_STEPS = 1_000_000;
    public static final int MAX_CONCURRENCY = 256;
    public static final int MAX_REPEATS = 100_000;

    private static final List<Key<?>> ALL = new ArrayList<>();
    private static final Set<Operation> EVERY = EnumSet.allOf(Operation.class);
    private static final Set<Operation> MODELLING = EnumSet.complementOf(EnumSet.of(Operation.FIT));
    private static final Set<Operation> SELECTING = EnumSet.of(GREEDY, SWAP, RELAX, OPTIMAL);
    private static final Set<Operation> RANKING = EnumSet.of(GREEDY, SWAP, RELAX, OPTIMAL, COMPARE);
    private static final Set<Operation> CHOOSING = EnumSet.of(GREEDY, SWAP, RELAX, OPTIMAL, COMPARE, EVALUATE);
    private static final Set<Operation> SOLVING = EnumSet.complementOf(EnumSet.of(SIMULATE, Operation.FIT));
    private static final Set<Operation> SWAPPING = EnumSet.of(SWAP, OPTIMAL, COMPARE);

    public static final Key<List<Integer>> K =
            new Key<>("k", value -> value.several(item -> item.whole(1, MAX_K)), null, andCut(RANKING));

    public static final Key<String> WEIGHT_PROPERTY = new Key<>("relationshipWeightProperty", Value::name, null, EVERY);
    public static final Key<Double> DEFAULT_WEIGHT = number("defaultWeight", Range.NON_NEGATIVE, null, EVERY);
    public static final Key<Choices.NegativeWeights> NEGATIVE_WEIGHTS =
            choice("negativeWeights", Choices.NegativeWeights.ERROR, EVERY);
    public static final Key<Choices.Orientation> ORIENTATION =
            choice("orientation", Choices.Orientation.NATURAL, EVERY);
    public static final Key<Choices.Component> COMPONENT = choice("component", Choices.Component.ALL, EVERY);
    public static final Key<NodeSet> NON_RESPONDENTS = new Key<>("nonRespondents", Value::nodeSet, null, EVERY);
    public static final Key<String> GRAPH_NAME = new Key<>("graphName", Value::name, null, EVERY);

    public static final Key<NodeValue> LEADER_TRUST = nodeValue("leaderTrust", Range.TRUST, null);
    public static final Key<NodeValue> COMPETITOR_TRUST = nodeValue("competitorTrust", Range.TRUST, null);
    public static final Key<NodeValue> STUBBORNNESS = nodeValue("stubbornness", Range.TRUST, 0.0);
    public static final Key<NodeValue> LEADER_SHARE =
            new Key<>("leaderShare", value -> value.nodeValue(Range.SHARE), null, EVERY);
    public static final Key<NodeValue> COMPETITOR_SHARE = nodeValue("competitorShare", Range.SHARE, null);
    public static final Key<NodeValue> STUBBORN_SHARE = nodeValue("stubbornShare", Range.SHARE, null);
    public static final Key<NodeValue> INITIAL_OPINION = nodeValue("initialOpinion", Range.OPINION, 0.0);
    public static final Key<NodeValue> PREFERENCE = nodeValue("preference", Range.NON_NEGATIVE, 1.0);
    public static final Key<Double> LEADER_OPINION = number("leaderOpinion", Range.OPINION, 1.0, EVERY);
    public static final Key<Double> COMPETITOR_OPINION = number("competitorOpinion", Range.OPINION, 0.0, MODELLING);
    public static final Key<Double> DISCOUNT = number("discount", Range.DISCOUNT, null, MODELLING);

    public static final Key<NodeValue> BEFORE =
            new Key<>("before", value -> value.nodeValue(Range.OBSERVED), null, EnumSet.of(Operation.FIT));
    public static final Key<NodeValue> AFTER =
            new Key<>("after", value -> value.nodeValue(Range.OBSERVED), null, EnumSet.of(Operation.FIT));
    public static final Key<NodeSet> CANDIDATES = new Key<>("candidates", Value::nodeSet, null, andCut(CHOOSING));
    public static final Key<NodeSet> EXCLUDE = new Key<>("exclude", Value::nodeSet, null, andCut(CHOOSING));
    public static final Key<Boolean> PICK_NON_LISTENERS = new Key<>("pickNonListeners", Value::flag, true, CHOOSING);
    public static final Key<NodeValue> PRICE = new Key<>(
            "price",
            value -> value.nodeValue(Range.NON_NEGATIVE),
            NodeValue.constant("price", Range.NON_NEGATIVE, 1),
            RANKING);
    public static final Key<Double> BUDGET = number("budget", Range.NON_NEGATIVE, null, RANKING);
    public static final Key<Double> TARGET_OPINION = number("targetOpinion", Range.OPINION, null, RANKING);
    public static final Key<Double> TARGET_OBJECTIVE = number("targetObjective", Range.NON_NEGATIVE, null, RANKING);
    public static final Key<String> GROUP = new Key<>("group", Value::name, null, RANKING);
    public static final Key<Quotas> MAX_PER_GROUP = new Key<>("maxPerGroup", value -> value.quotas(1), null, RANKING);
    public static final Key<Quotas> MIN_PER_GROUP =
            new Key<>("minPerGroup", value -> value.quotas(0), null, EnumSet.of(GREEDY, SWAP, OPTIMAL, COMPARE));
    public static final Key<Boolean> COUNT_FOLLOWERS = new Key<>("countFollowers", Value::flag, false, RANKING);
    public static final Key<List<String>> FAIR_TO =
            new Key<>("fairTo", value -> value.several(Value::name), null, EnumSet.of(GREEDY, SWAP, EVALUATE, COMPARE));
    public static final Key<NodeSet> PEOPLE = new Key<>("people", Value::nodeSet, null, EnumSet.of(Operation.TRACE));
    public static final Key<NodeSet> COMPETITOR_FOLLOWERS =
            new Key<>("competitorFollowers", Value::nodeSet, null, MODELLING);
    public static final Key<NodeSet> FOLLOWERS = new Key<>("followers", Value::nodeSet, null, EVERY);
    public static final Key<Objective> OBJECTIVE = choice("objective", Objective.AUTO, MODELLING);

    public static final Key<Choices.Bound> BOUND = choice("bound", Choices.Bound.FAST, RANKING);
    public static final Key<Boolean> BATCHED = new Key<>("batched", Value::flag, false, EnumSet.of(GREEDY));
    public static final Key<EngineKind> ENGINE = choice("engine", EngineKind.AUTO, SOLVING);
    public static final Key<Integer> CONCURRENCY = whole(
            "concurrency", 1, MAX_CONCURRENCY, Math.min(4, Runtime.getRuntime().availableProcessors()), EVERY);
    public static final Key<Double> TOLERANCE =
            number("tolerance", Range.TOLERANCE, Accuracy.DEFAULT_TOLERANCE, SOLVING);
    public static final Key<Long> RANDOM_SEED =
            new Key<>("randomSeed", Value::seed, 0L, EnumSet.of(SWAP, OPTIMAL, COMPARE, Operation.FIT));

    public static final Key<NodeSet> START = new Key<>("start", Value::nodeSet, null, EnumSet.of(SWAP));
    public static final Key<Integer> MAX_CYCLES =
            whole("maxCycles", 1, MAX_REPEATS, SwapOptions.DEFAULT_MAX_CYCLES, SWAPPING);
    public static final Key<Integer> RESTARTS = whole("restarts", 0, MAX_REPEATS, 0, SWAPPING);
    public static final Key<Relaxation> RELAXATION = choice("relaxation", Relaxation.GEOMETRIC, EnumSet.of(RELAX));
    public static final Key<RelaxationSolver> SOLVER =
            choice("solver", RelaxationSolver.GRADIENT, EnumSet.of(RELAX, COMPARE));
    public static final Key<Double> GAMMA = number("gamma", Range.POSITIVE, null, EnumSet.of(RELAX, COMPARE));
    public static final Key<Double> TIME_LIMIT =
            number("timeLimitSeconds", Range.SECONDS, 10.0, EnumSet.of(OPTIMAL, COMPARE));
    public static final Key<Double> GAP = number("gap", Range.GAP, 0.0, EnumSet.of(OPTIMAL, COMPARE));
    public static final Key<Integer> STEPS = whole("steps", 0, MAX_STEPS, null, EnumSet.of(OPINIONS, SIMULATE));
    public static final Key<List<Method>> METHODS = new Key<>(
            "methods",
            value -> value.several(item -> item.choice(List.of(Method.values()))),
            null,
            EnumSet.of(COMPARE));
    public static final Key<Operation> PROCEDURE =
            new Key<>("procedure", value -> value.choice(List.copyOf(SELECTING)), GREEDY, EnumSet.of(ESTIMATE));

    public static final Key<String> WRITE_PREFIX = new Key<>("writePrefix", Value::name, "influence", SELECTING);
    public static final Key<String> FOLLOWER_LABEL = new Key<>("followerLabel", Value::name, null, SELECTING);
    public static final Key<Boolean> WRITE_OPINIONS = new Key<>("writeOpinions", Value::flag, true, SELECTING);

    public static final Key<Boolean> WRITE_SOURCES = new Key<>("writeSources", Value::flag, false, SELECTING);

    private final String name;
    private final Function<Value, T> reader;
    private final @Nullable T fallback;
    private final Set<Operation> operations;

    private Key(String name, Function<Value, T> reader, @Nullable T fallback, Set<Operation> operations) {
        this.name = name;
        this.reader = reader;
        this.fallback = fallback;
        this.operations = operations;
        ALL.add(this);
    }

    private static Set<Operation> andCut(Set<Operation> operations) {
        Set<Operation> all = EnumSet.copyOf(operations);
        all.add(Operation.CUT);
        return all;
    }

    private static Key<Double> number(String name, Range range, @Nullable Double fallback, Set<Operation> operations) {
        return new Key<>(name, value -> value.number(range), fallback, operations);
    }

    private static Key<Integer> whole(
            String name, int lowest, int highest, @Nullable Integer fallback, Set<Operation> operations) {
        return new Key<>(name, value -> value.whole(lowest, highest), fallback, operations);
    }

    private static <E extends Enum<E>> Key<E> choice(String name, E fallback, Set<Operation> operations) {
        List<E> choices = List.of(fallback.getDeclaringClass().getEnumConstants());
        return new Key<>(name, value -> value.choice(choices), fallback, operations);
    }

    private static Key<NodeValue> nodeValue(String name, Range range, @Nullable Double fallback) {
        return new Key<>(
                name,
                value -> value.nodeValue(range),
                fallback == null ? null : NodeValue.constant(name, range, fallback),
                MODELLING);
    }

    public static List<Key<?>> all() {
        return List.copyOf(ALL);
    }

    public String name() {
        return name;
    }

    /** The procedures in which it has an effect. influence.estimate takes the keys of all that select, too. */
    public Set<Operation> operations() {
        return EnumSet.copyOf(operations);
    }

    public boolean writingOnly() {
        return this == WRITE_PREFIX || this == FOLLOWER_LABEL || this == WRITE_OPINIONS || this == WRITE_SOURCES;
    }

    boolean usedBy(Operation operation, boolean writing) {
        if (operation == ESTIMATE) {
            return operations.contains(ESTIMATE) || !Collections.disjoint(operations, SELECTING);
        }
        return operations.contains(operation) && (writing || !writingOnly());
    }

    /** The default, or null where there is none or it depends on the graph. */
    public @Nullable T fallback() {
        return fallback;
    }

    T read(Object raw) {
        return read(new Value(name, raw));
    }

    T read(Value value) {
        return reader.apply(value);
    }
}
