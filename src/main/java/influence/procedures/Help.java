package influence.procedures;

import influence.config.Key;
import influence.config.KeyHints;
import influence.config.Keys;
import influence.config.Operation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.UserAggregationFunction;
import org.neo4j.procedure.UserFunction;

/** The rows of influence.help, from the procedures' annotations and the keys' definitions. */
final class Help {

    private Help() {}

    /** A procedure's name also finds its keys. */
    static Stream<Rows.Help> mentioning(@Nullable String text) {
        String wanted = KeyHints.plain(Objects.requireNonNullElse(text, "").strip());
        Predicate<String> mentions = entry -> KeyHints.plain(entry).contains(wanted);
        Stream<Rows.Help> callables = Stream.of(
                        SelectionProcedures.class, AnalysisProcedures.class, TiesFunction.class, Version.class)
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods())
                        .flatMap(Help::rowOf)
                        .sorted(Comparator.comparing(Rows.Help::name)))
                .filter(row -> mentions.test(row.name() + "\n" + row.description()));
        Stream<Rows.Help> keys = Keys.all().stream()
                .filter(key ->
                        mentions.test(key.name() + "\n" + key.description() + "\n" + String.join("\n", key.words()))
                                || usedBy(key).contains(wanted)
                                || usedBy(key).contains("influence." + wanted))
                .map(key -> new Rows.Help(key.name(), "key", key.defaultText(), usedBy(key), withTerm(key)));
        return Stream.concat(callables, keys);
    }

    private static Stream<Rows.Help> rowOf(java.lang.reflect.Method method) {
        Procedure procedure = method.getAnnotation(Procedure.class);
        UserFunction function = method.getAnnotation(UserFunction.class);
        UserAggregationFunction aggregation = method.getAnnotation(UserAggregationFunction.class);
        String name = procedure != null
                ? procedure.name()
                : function != null ? function.name() : aggregation != null ? aggregation.name() : null;
        return name == null
                ? Stream.empty()
                : Stream.of(new Rows.Help(
                        name,
                        procedure != null ? "procedure" : "function",
                        null,
                        List.of(),
                        method.getAnnotation(Description.class).value()));
    }

    private static List<String> usedBy(Key<?> key) {
        return Arrays.stream(Operation.values())
                .filter(operation -> operation.takes(key))
                .flatMap(operation -> modes(operation, key).map(mode -> operation.procedureName() + mode))
                .toList();
    }

    private static Stream<String> modes(Operation operation, Key<?> key) {
        if (!operation.selects()) {
            return Stream.of("");
        }
        return operation.takes(key, false) ? Stream.of("", ".write", ".stream", ".stats") : Stream.of("", ".write");
    }

    private static String withTerm(Key<?> key) {
        return key.description()
                + switch (key.kind()) {
                    case NODE_VALUE ->
                        " A node value is a number, a property's name, or a list of nodes or of [node, number] pairs.";
                    case NODE_SET -> " A node set is a label, a node or a list of nodes.";
                    case PLAIN, PROPERTY -> "";
                };
    }
}
