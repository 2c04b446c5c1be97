package influence.procedures;

import influence.config.Key;
import influence.config.KeyHints;
import influence.config.Keys;
import influence.config.Operation;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.UserAggregationFunction;
import org.neo4j.procedure.UserFunction;

/** The rows of influence.help, from the procedures' annotations and the keys' definitions. */
final class Help {

    private Help() {}

    /** A procedure's name also finds its keys and its columns. */
    static Stream<Rows.Help> mentioning(@Nullable String text) {
        String wanted = Objects.requireNonNullElse(text, "").strip();
        String phrase = words(wanted);
        String name = KeyHints.plain(wanted);
        BiPredicate<Rows.Help, List<String>> found = (row, searchWords) -> wanted.isEmpty()
                || row.name().equalsIgnoreCase(name)
                || row.usedBy().contains(name)
                || row.usedBy().contains("influence." + name)
                || Stream.concat(Stream.of(row.name(), row.description()), searchWords.stream())
                        .anyMatch(part -> words(part).contains(phrase));
        return Stream.of(
                        methods().flatMap(Help::rowOf).filter(row -> found.test(row, List.of())),
                        Keys.all().stream()
                                .filter(key -> found.test(rowOf(key, ""), key.words()))
                                .map(key -> rowOf(key, term(key))),
                        columns().filter(row -> found.test(row, List.of())))
                .flatMap(rows -> rows)
                // What has the very name comes first.
                .sorted(Comparator.comparing(row -> !row.name().equalsIgnoreCase(name)));
    }

    /** The words in the singular, each between spaces, so that one text contains another only word for word. A capital starts a word. */
    private static String words(String text) {
        return Arrays.stream(text.split("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})"))
                .filter(word -> !word.isEmpty())
                .map(word -> KeyHints.plain(word).replaceFirst("(?<=\\w\\w[^s])s$", ""))
                .collect(Collectors.joining(" ", " ", " "));
    }

    private static Stream<java.lang.reflect.Method> methods() {
        return Stream.of(SelectionProcedures.class, AnalysisProcedures.class, TiesFunction.class, Version.class)
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods())
                        .sorted(Comparator.comparing(java.lang.reflect.Method::getName)));
    }

    private static Rows.Help rowOf(Key<?> key, String more) {
        return new Rows.Help(key.name(), key.description() + more, "key", key.defaultText(), usedBy(key));
    }

    /** A column has a row for each of its meanings. */
    private static Stream<Rows.Help> columns() {
        Map<List<String>, List<String>> procedures = new LinkedHashMap<>();
        methods().filter(method -> method.isAnnotationPresent(Procedure.class)).forEach(method -> {
            Class<?> row = (Class<?>) ((ParameterizedType) method.getGenericReturnType()).getActualTypeArguments()[0];
            for (Field column : row.getDeclaredFields()) {
                procedures
                        .computeIfAbsent(
                                List.of(
                                        column.getName(),
                                        column.getAnnotation(Description.class).value()),
                                meaning -> new ArrayList<>())
                        .add(method.getAnnotation(Procedure.class).name());
            }
        });
        return procedures.entrySet().stream()
                .map(column -> new Rows.Help(
                        column.getKey().get(0), column.getKey().get(1), "column", null, column.getValue()))
                .sorted(Comparator.comparing(Rows.Help::name));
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
                        method.getAnnotation(Description.class).value(),
                        procedure != null ? "procedure" : "function",
                        null,
                        List.of()));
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

    private static String term(Key<?> key) {
        return switch (key.kind()) {
            case NODE_VALUE ->
                " A node value is a number, a property's name, a map {property, defaultValue, range}, or a list of nodes or of [node, number] pairs.";
            case NODE_SET -> " A node set is a label, a node, a list of nodes, or a map {property}.";
            case PLAIN, GROUPING -> "";
        };
    }
}
