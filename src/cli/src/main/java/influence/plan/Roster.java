package influence.plan;

import influence.config.Gaps;
import influence.config.Key;
import influence.config.Keys;
import influence.config.Lists;
import influence.config.Marks;
import influence.projection.source.EdgeList;
import influence.projection.source.EdgeListSource;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the people whom a configuration names: by id, by name, or by a column that marks them.  */
public final class Roster {

    private final EdgeList edges;
    private final Map<String, List<Integer>> byName = new HashMap<>();

    public Roster(EdgeList edges) {
        this.edges = edges;
    }

    /** With {@link NamedPeople} in place of the ids, names and columns. The keys have their proper spelling. */
    public Map<String, Object> resolve(Map<String, Object> config) {
        Map<String, Object> resolved = new LinkedHashMap<>(config);
        for (Key<?> key : Keys.all()) {
            resolved.computeIfPresent(key.name(), (name, value) -> switch (key.kind()) {
                case NODE_SET -> nodeSet(name, value);
                case NODE_VALUE -> value instanceof List<?> rows ? nodeValue(name, rows) : value;
                case PLAIN, GROUPING -> value;
            });
        }
        return resolved;
    }

    private Object nodeSet(String key, Object value) {
        if (value instanceof Map<?, ?> map
                && map.size() == 1
                && map.get(Gaps.PROPERTY) instanceof String column
                && edges.attributes().containsKey(column)) {
            return marked(key, column);
        }
        if (value instanceof String word
                && called(word).isEmpty()
                && edges.attributes().containsKey(word)) {
            return marked(key, word);
        }
        if (value.equals(EdgeListSource.EVERYONE)
                && (key.equals(Keys.NON_RESPONDENTS.name())
                        || called(EdgeListSource.EVERYONE).isEmpty())) {
            return value;
        }
        int[] people =
                Lists.of(value).stream().mapToInt(name -> find(key, name)).toArray();
        String ids =
                Cypher.literal(Arrays.stream(people).mapToObj(edges.ids()::get).toList());
        return new NamedPeople(
                people,
                null,
                people.length == 0 ? "[]" : "COLLECT { UNWIND " + ids + " AS id MATCH (p:Person {id: id}) RETURN p }");
    }

    public static InfluenceException nobodyMarked(String key, String column) {
        return new InfluenceException(
                "%s: the column '%s' marks nobody. Mark people with 1, true or yes.", key, column);
    }

    /** The people who have 1, true or yes in this column. */
    public NamedPeople marked(String key, String column) {
        Map<Integer, Object> values = new TreeMap<>(edges.attributes().getOrDefault(column, Map.of()));
        boolean allNo = values.values().stream().allMatch(Marks::isNo);
        values.values().removeIf(value -> !Marks.isYes(value));
        if (values.isEmpty() && !allNo) {
            throw nobodyMarked(key, column);
        }
        return new NamedPeople(
                values.keySet().stream().mapToInt(person -> person).toArray(),
                null,
                Text.format(
                        "COLLECT { MATCH (p:Person) WHERE p[%s] IN %s RETURN p }",
                        Cypher.literal(column),
                        Cypher.literal(values.values().stream().distinct().toList())));
    }

    /** A row is a person, who gets 1, or a person and a number. */
    private NamedPeople nodeValue(String key, List<?> rows) {
        if (rows.stream().noneMatch(Lists::isList)) {
            return (NamedPeople) nodeSet(key, rows);
        }
        List<List<?>> pairs = rows.stream()
                .<List<?>>map(row -> Lists.isList(row) ? Lists.of(row) : Arrays.asList(row, 1L))
                .toList();
        if (pairs.stream().anyMatch(pair -> pair.size() != 2)) {
            throw new InfluenceException("%s: a list must hold people, or pairs such as ['Ada', 0.5].", key);
        }
        int[] people = pairs.stream().mapToInt(pair -> find(key, pair.get(0))).toArray();
        List<Object> numbers = pairs.stream().<Object>map(pair -> pair.get(1)).toList();
        List<List<Object>> shown = IntStream.range(0, people.length)
                .mapToObj(i -> Arrays.asList(edges.ids().get(people[i]), numbers.get(i)))
                .toList();
        return new NamedPeople(
                people,
                numbers,
                "COLLECT { UNWIND " + Cypher.literal(shown)
                        + " AS row MATCH (p:Person {id: row[0]}) RETURN [p, row[1]] }");
    }

    private int find(String key, @Nullable Object name) {
        List<Integer> people = called(String.valueOf(name));
        if (people.size() == 1) {
            return people.get(0);
        }
        throw people.isEmpty()
                ? new InfluenceException(
                        "%s: nobody is called '%s'. Give a list of people's ids or names, or a column that marks them with 1, true or yes.",
                        key, name)
                : new InfluenceException(
                        "%s: %,d people are called '%s'. Give the id of the one you mean, such as %s.",
                        key, people.size(), name, edges.ids().get(people.get(0)));
    }

    /** An id comes before a name. */
    private List<Integer> called(String text) {
        if (byName.isEmpty()) {
            edges.names()
                    .forEach((person, name) -> byName.computeIfAbsent(name.toString(), same -> new ArrayList<>())
                            .add(person));
            IntStream.range(0, edges.ids().size())
                    .forEach(person -> byName.put(edges.ids().get(person).toString(), List.of(person)));
        }
        return byName.getOrDefault(text, List.of());
    }
}
