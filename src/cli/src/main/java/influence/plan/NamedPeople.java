package influence.plan;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A key's value that names people of the network.
 *
 * @param people their places in the edge list
 * @param numbers one for each of them, or null for a node set
 * @param cypher an expression for the same value
 */
public record NamedPeople(int[] people, @Nullable List<Object> numbers, String cypher) {
    /** The keys with a list for each such value. {@code member} says how that list names the person at a place. */
    public static Map<String, Object> asLists(Map<String, Object> config, IntFunction<Object> member) {
        Map<String, Object> lists = new LinkedHashMap<>(config);
        lists.replaceAll((key, value) -> value instanceof NamedPeople named ? named.asList(member) : value);
        return lists;
    }

    private List<Object> asList(IntFunction<Object> member) {
        List<Object> values = numbers;
        return IntStream.range(0, people.length)
                .mapToObj(i -> values == null
                        ? member.apply(people[i])
                        : Arrays.asList(member.apply(people[i]), values.get(i)))
                .toList();
    }
}
