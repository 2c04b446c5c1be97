package influence.config;

import influence.algebra.routing.EngineKind;
import influence.bounds.relaxation.Relaxation;
import influence.model.Objective;
import influence.runtime.InfluenceException;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The checked configuration of one call. Everything that can be refused without the graph is refused here. */
public final class Config {
    private final Operation operation;
    private final boolean writing;
    private final Map<Key<?>, Object> given = new HashMap<>();
    private final Set<Key<?>> nulls = new HashSet<>();

    public Config(@Nullable Map<String, ?> raw, Operation operation, boolean writing) {
        this.operation = operation;
        this.writing = writing;
        if (raw != null) {
            new TreeMap<String, Object>(raw).forEach(this::accept);
        }
        checkCombinations();
    }

    private void accept(String name, @Nullable Object value) {
        Key<?> key = Keys.all().stream()
                .filter(known -> known.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() ->
                        new InfluenceException("Unknown configuration key '%s'. %s", name, KeyHints.forUnknown(name)));
        if (value == null) {
            nulls.add(key);
            return;
        }
        if (!operation.takes(key, writing)) {
            if (operation == Operation.FIT) {
                throw new InfluenceException(
                        "%s would be ignored here: influence.fit finds stubbornShare itself, and its model has no rival and no other trusts. Remove it.",
                        key.name());
            }
            String users =
                    Operation.using(key).stream().map(Operation::procedureName).collect(Collectors.joining(", "));
            throw new InfluenceException(
                    "%s would be ignored here: it is for %s%s. Remove it.",
                    key.name(), users, key.group() == KeyGroup.WRITING ? ", without .stream or .stats" : "");
        }
        key.read(value);
        if (given.put(key, value) != null) {
            throw new InfluenceException("%s is given twice, in different letter case. Keep one.", key.name());
        }
    }

    private void checkCombinations() {
        if (operation == Operation.CUT) {
            checkCuts();
        }
        checkLimits();
        if (operation == Operation.FIT) {
            checkObservations();
        }
        checkFairness();
        checkEitherOr(Keys.LEADER_SHARE, Keys.LEADER_TRUST);
        checkEitherOr(Keys.COMPETITOR_SHARE, Keys.COMPETITOR_TRUST);
        // A stored configuration may hold the default beside the share.
        if (Numbers.of(given.get(Keys.STUBBORNNESS)) != 0) {
            checkEitherOr(Keys.STUBBORN_SHARE, Keys.STUBBORNNESS);
        }
        if (operation != Operation.COMPARE && Lists.isList(given.get(Keys.K))) {
            throw new InfluenceException(
                    "k must be one whole number here, but is a list. influence.compare takes a list.");
        }
        if (has(Keys.GAMMA) && operation != Operation.COMPARE && get(Keys.RELAXATION) != Relaxation.L1) {
            throw new InfluenceException(
                    "gamma would be ignored: it is for relaxation: 'L1'. Add that, or remove gamma.");
        }
        if (get(Keys.OBJECTIVE) == Objective.VARIANCE && get(Keys.ENGINE) == EngineKind.SPARSE) {
            throw new InfluenceException("objective: 'VARIANCE' needs the dense engine. Remove engine: 'SPARSE'.");
        }
        if (get(Keys.OBJECTIVE) == Objective.VARIANCE
                && (get(Keys.BATCHED) || (has(Keys.METHODS) && get(Keys.METHODS).contains(Method.BATCHED)))) {
            throw new InfluenceException(
                    "objective: 'VARIANCE' cannot be batched, since its gains need the whole inverse. Remove batched.");
        }
        if (get(Keys.OBJECTIVE) == Objective.VARIANCE && operation == Operation.SIMULATE) {
            throw new InfluenceException(
                    "objective: 'VARIANCE' would be ignored: influence.simulate adds no noise. Remove it.");
        }
    }

    private void checkLimits() {
        if (operation.takes(Keys.K)
                && operation != Operation.ESTIMATE
                && !has(Keys.K)
                && !has(Keys.BUDGET)
                && !targeted()) {
            throw new InfluenceException(
                    "%s needs k, the number of followers to choose, as in {k: 20}; or a budget, targetOpinion or targetObjective.",
                    operation.procedureName());
        }
        checkEitherOr(Keys.TARGET_OPINION, Keys.TARGET_OBJECTIVE);
        if (has(Keys.GROUP) != (has(Keys.MAX_PER_GROUP) || has(Keys.MIN_PER_GROUP))) {
            throw new InfluenceException(
                    "group goes together with maxPerGroup or minPerGroup, as in {group: 'region', maxPerGroup: 2}. Add %s.",
                    has(Keys.GROUP) ? "maxPerGroup or minPerGroup" : "group");
        }
        if (get(Keys.COUNT_FOLLOWERS) && !has(Keys.FOLLOWERS) && !givenAsNull(Keys.FOLLOWERS)) {
            throw new InfluenceException("countFollowers would be ignored without followers. Add those, or remove it.");
        }
        if (operation == Operation.TRACE && !has(Keys.PEOPLE)) {
            throw new InfluenceException("influence.trace needs people: a label, a node or a list of nodes.");
        }
    }

    private void checkCuts() {
        if (!has(Keys.K)) {
            throw new InfluenceException(
                    "influence.cut needs k, the most ties to cut, as in {k: 20, stubbornShare: 0.5}.");
        }
        if (get(Keys.OBJECTIVE) == Objective.VARIANCE) {
            throw new InfluenceException(
                    "influence.cut lowers the distance in the steady state. Remove objective: 'VARIANCE'.");
        }
    }

    private void checkFairness() {
        if (!has(Keys.FAIR_TO)) {
            return;
        }
        if (get(Keys.BATCHED) || get(Keys.OBJECTIVE) == Objective.VARIANCE) {
            throw new InfluenceException(
                    "fairTo cannot be combined with %s. Remove one of them.",
                    get(Keys.BATCHED) ? "batched" : "objective: 'VARIANCE'");
        }
        for (Method method : has(Keys.METHODS) ? get(Keys.METHODS) : List.<Method>of()) {
            if (!Method.fair().contains(method)) {
                throw new InfluenceException(
                        "fairTo cannot be combined with the method %s. Keep greedy, swap, degree, pagerank and random.",
                        method.label());
            }
        }
    }

    private void checkObservations() {
        if (!has(Keys.AFTER) || !(has(Keys.BEFORE) || has(Keys.FOLLOWERS))) {
            throw new InfluenceException(
                    "influence.fit needs after, the opinions that were observed, with the earlier ones as before or with the "
                            + "followers who were approached, as in {before: 'spring', after: 'autumn'}.");
        }
        for (Key<?> key : List.of(Keys.LEADER_SHARE, Keys.LEADER_OPINION)) {
            if (has(key) && !has(Keys.FOLLOWERS)) {
                throw new InfluenceException(
                        "%s would be ignored without followers. Add those, or remove it.", key.name());
            }
        }
    }

    private void checkEitherOr(Key<?> one, Key<?> other) {
        if (has(one) && has(other)) {
            throw new InfluenceException(
                    "%s and %s are two ways to say the same thing. Keep one.", one.name(), other.name());
        }
    }

    public boolean targeted() {
        return has(Keys.TARGET_OPINION) || has(Keys.TARGET_OBJECTIVE);
    }

    /** The heap of the given values. */
    public long bytes() {
        return Lists.bytes(given.values());
    }

    public Operation operation() {
        return operation;
    }

    public boolean has(Key<?> key) {
        return given.containsKey(key);
    }

    /** Whether the key was written out with null, which counts as leaving it out. */
    boolean givenAsNull(Key<?> key) {
        return nulls.contains(key);
    }

    /** The given value, else the default, else null. */
    public <T> @Nullable T find(Key<T> key) {
        Object raw = given.get(key);
        return raw == null ? key.fallback() : key.read(raw);
    }

    /** For a key that is required or has a default. */
    public <T> T get(Key<T> key) {
        return Objects.requireNonNull(find(key));
    }

    /** The largest k; 0 where there is none. */
    public int k() {
        return has(Keys.K) ? Collections.max(get(Keys.K)) : 0;
    }

    /**
     * Every key that this procedure uses, as Cypher values that give the same call when they are passed back. {@code resolved} holds
     * those that depend on the graph.
     */
    public Map<String, @Nullable Object> describe(Map<Key<?>, Object> resolved) {
        Map<String, @Nullable Object> values = new TreeMap<>();
        for (Key<?> key : Keys.all()) {
            if (operation.takes(key, writing)) {
                Object value = resolved.containsKey(key)
                        ? resolved.get(key)
                        : key == Keys.K && has(key) ? (Object) k() : find(key);
                values.put(key.name(), value == null ? null : show(value));
            }
        }
        if (has(Keys.STUBBORN_SHARE)) {
            values.put(Keys.STUBBORNNESS.name(), null);
        }
        // Written out as null, it would get the warning about a MATCH that found nobody.
        if ((has(Keys.COMPETITOR_SHARE) || has(Keys.COMPETITOR_TRUST)) && !givenAsNull(Keys.COMPETITOR_FOLLOWERS)) {
            values.remove(Keys.COMPETITOR_FOLLOWERS.name(), null);
        }
        return values;
    }

    /** A key's value as Cypher would hold it. */
    public static Object show(Object value) {
        if (value instanceof NodeValue nodeValue) {
            return nodeValue.listed() != null
                    ? nodeValue.listed()
                    : Objects.<Object>requireNonNullElse(nodeValue.property(), nodeValue.constant());
        }
        if (value instanceof Quotas quotas) {
            return quotas.shown();
        }
        if (value instanceof NodeSet set) {
            return Objects.<Object>requireNonNullElse(set.label(), set.members());
        }
        if (value instanceof Integer whole) {
            return whole.longValue();
        }
        if (value instanceof Method method) {
            return method.label();
        }
        return value instanceof Enum<?> choice ? choice.name() : value;
    }
}
