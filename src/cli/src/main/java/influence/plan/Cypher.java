package influence.plan;

import influence.config.Operation;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Values as Cypher writes them, for calls that are printed to be pasted. The demo passes them as parameters. */
public final class Cypher {
    private Cypher() {}

    public static String call(Operation operation, Map<String, Object> config) {
        return "CALL " + operation.procedureName() + "('Person', 'TRUSTS', " + literal(config) + ")";
    }

    public static String literal(@Nullable Object value) {
        if (value instanceof NamedPeople people) {
            return people.cypher();
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> name(entry.getKey().toString()) + ": " + literal(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(Cypher::literal).collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof String text
                ? "'" + Terminal.escaped(text.replace("\\", "\\\\").replace("'", "\\'")) + "'"
                : String.valueOf(value);
    }

    /** Cypher reads a Unicode escape within backticks too, so a backslash has to be one itself. */
    private static String name(String name) {
        return name.matches("[A-Za-z]\\w*")
                ? name
                : "`" + Terminal.escaped(name.replace("\\", "\\" + "u005C").replace("`", "``")) + "`";
    }
}
