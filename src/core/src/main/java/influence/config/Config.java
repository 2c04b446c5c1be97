package influence.config;

import influence.runtime.InfluenceException;
import influence.runtime.Terms;
import java.util.Collections;
import java.util.EnumSet;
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
    private final Terms terms;
    private final Map<Key<?>, Object> given = new HashMap<>();
    private final Set<Key<?>> nulls = new HashSet<>();

    public Config(@Nullable Map<String, ?> raw, Operation operation, boolean writing) {
        this(raw, operation, writing, Terms.GRAPH);
    }

    public Config(@Nullable Map<String, ?> raw, Operation operation, boolean writing, Terms terms) {
        this.terms = terms;
        this.operation = operation;
        this.writing = writing;
        if (raw != null) {
            new TreeMap<String, Object>(raw).forEach(this::accept);
        }
        Combinations.check(this);
    }

    private void accept(String name, @Nullable Object value) {
        Key<?> key = Keys.named(name)
                .orElseThrow(() -> new InfluenceException(
                        "Unknown configuration key '%s'. %s", name, KeyHints.forUnknown(name, terms)));
        if (value == null) {
            nulls.add(key);
            return;
        }
        if (!operation.takes(key, writing)) {
            if (operation == Operation.FIT) {
                throw new InfluenceException(
                        "%s would be ignored here: influence.fit finds stubbornShare itself, and its model has no competitor and no other trusts. Remove it.",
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

    public boolean targeted() {
        return has(Keys.TARGET_OPINION) || has(Keys.TARGET_OBJECTIVE);
    }

    boolean givesCompetitorAVoice() {
        Key<NodeValue> key = Voice.COMPETITOR.key(this);
        return has(key) && !get(key).isZero();
    }

    /** The heap of the given values. */
    public long bytes() {
        return Lists.bytes(given.values());
    }

    Terms terms() {
        return terms;
    }

    /** Whether the two read the same graph from one source. */
    public boolean sameNetworkAs(Config other) {
        return Keys.all().stream()
                .filter(key -> key.group() == KeyGroup.NETWORK)
                .allMatch(key -> Objects.equals(raw(key), other.raw(key)));
    }

    public Operation operation() {
        return operation;
    }

    public boolean has(Key<?> key) {
        return given.containsKey(key);
    }

    /** The value as it was given, or null. */
    @Nullable
    Object raw(Key<?> key) {
        return given.get(key);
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

    /** The label that this key reads, if it names one. */
    public @Nullable String labelRead(Key<?> key) {
        return key.kind() == Key.Kind.NODE_SET && find(key) instanceof NodeSet set ? set.label() : null;
    }

    /** The node properties that this key reads. */
    public List<?> propertiesRead(Key<?> key) {
        Object value = find(key);
        if (value instanceof NodeValue given && given.property() != null) {
            return List.of(given.property());
        }
        if (value instanceof NodeSet set && set.property() != null) {
            return List.of(set.property());
        }
        return key.kind() == Key.Kind.GROUPING && value != null
                ? Lists.of(value).stream()
                        .map(item -> ((Grouping) item).property())
                        .filter(Objects::nonNull)
                        .toList()
                : List.of();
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
        // Written out as null, it would be taken for a MATCH that found nobody.
        if (givesCompetitorAVoice()) {
            values.remove(Keys.COMPETITOR_FOLLOWERS.name(), null);
        }
        return values;
    }

    /** The part of a description that is about the network and the model, without the followers. Every procedure but fit takes it. */
    public static Map<String, Object> modelOf(Map<String, @Nullable Object> described) {
        Map<String, Object> model = new TreeMap<>();
        for (Key<?> key : Keys.all()) {
            Object value = described.get(key.name());
            if (value != null
                    && EnumSet.of(KeyGroup.NETWORK, KeyGroup.LEADER, KeyGroup.MODEL)
                            .contains(key.group())
                    && key != Keys.FOLLOWERS
                    && key != Keys.CONCURRENCY) {
                model.put(key.name(), value);
            }
        }
        return model;
    }

    /** A key's value as Cypher would hold it. */
    public static Object show(Object value) {
        if (value instanceof NodeValue nodeValue) {
            return nodeValue.shown();
        }
        if (value instanceof WeightProperty property) {
            return property.shown();
        }
        if (value instanceof Grouping grouping) {
            return grouping.shown();
        }
        if (value instanceof List<?> list && list.get(0) instanceof Grouping first) {
            return list.size() == 1 && first.property() == null
                    ? first.shown()
                    : list.stream().map(Config::show).toList();
        }
        if (value instanceof Quotas quotas) {
            return quotas.shown();
        }
        if (value instanceof NodeSet set) {
            return set.shown();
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
