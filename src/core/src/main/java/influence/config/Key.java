package influence.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A configuration key. {@link Keys} defines them all, each by a chain of calls that ends in {@link #meaning}.
 *
 * @param <T> what its value is read as
 */
public final class Key<T> {
    private static final List<Key<?>> DEFINED = new ArrayList<>();

    private final String name;
    private final KeyGroup group;
    private final Kind kind;
    private final Function<Value, T> reader;
    private @Nullable T fallback;
    private @Nullable String defaultText;
    private String description = "";
    private List<String> words = List.of();

    /** What of the nodes its value can name. */
    public enum Kind {
        PLAIN,
        GROUPING,
        NODE_SET,
        NODE_VALUE
    }

    private Key(String name, KeyGroup group, Kind kind, Function<Value, T> reader) {
        this.kind = kind;
        this.name = name;
        this.group = group;
        this.reader = reader;
    }

    static <T> Key<T> of(String name, KeyGroup group, Function<Value, T> reader) {
        return new Key<>(name, group, Kind.PLAIN, reader);
    }

    static Key<Double> number(String name, KeyGroup group, Range range) {
        return of(name, group, value -> value.number(range));
    }

    static <E extends Enum<E>> Key<E> choice(String name, KeyGroup group, E fallback) {
        List<E> choices = List.of(fallback.getDeclaringClass().getEnumConstants());
        return of(name, group, value -> value.choice(choices)).orElse(fallback);
    }

    /** For a value that is the name of a node property, or a list of them. */
    static <T> Key<T> grouping(String name, KeyGroup group, Function<Value, T> reader) {
        return new Key<>(name, group, Kind.GROUPING, reader);
    }

    static Key<NodeSet> nodeSet(String name, KeyGroup group) {
        return new Key<>(name, group, Kind.NODE_SET, Value::nodeSet);
    }

    static Key<NodeValue> nodeValue(String name, KeyGroup group, Range range) {
        return new Key<>(name, group, Kind.NODE_VALUE, value -> value.nodeValue(range));
    }

    static Key<NodeValue> nodeValue(String name, KeyGroup group, Range range, double fallback) {
        return nodeValue(name, group, range).orElse(NodeValue.constant(name, range, fallback));
    }

    Key<T> orElse(T value) {
        fallback = value;
        return this;
    }

    /** For a default that is no fixed value. */
    Key<T> byDefault(String text) {
        defaultText = text;
        return this;
    }

    Key<T> meaning(String text) {
        description = text;
        DEFINED.add(this);
        return this;
    }

    /** {@code searchWords} are what else users call it, in lower case and with spaces between. A plural stands for its singular too. */
    Key<T> meaning(String text, String searchWords) {
        words = List.of(searchWords.split(" "));
        return meaning(text);
    }

    static List<Key<?>> defined() {
        return List.copyOf(DEFINED);
    }

    public String name() {
        return name;
    }

    public KeyGroup group() {
        return group;
    }

    public Kind kind() {
        return kind;
    }

    public String description() {
        return description;
    }

    public List<String> words() {
        return words;
    }

    /** The default, or null where there is none or it depends on the graph. */
    public @Nullable T fallback() {
        return fallback;
    }

    /** What holds where the key is left out, for people. */
    public String defaultText() {
        if (defaultText != null || fallback == null) {
            return Objects.requireNonNullElse(defaultText, "none");
        }
        Object shown = Config.show(fallback);
        return shown instanceof String
                ? "'" + shown + "'"
                : shown.toString().replaceAll("\\.0(?!\\d)", "").toLowerCase(Locale.ROOT);
    }

    public T read(Object raw) {
        return read(new Value(name, raw));
    }

    T read(Value value) {
        return reader.apply(value);
    }
}
