package influence.client;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    /** The configuration as the procedures take it. {@code elementIds} are by place in the edge list. */
    public static Map<String, Object> asParameter(Map<String, Object> config, List<String> elementIds) {
        Map<String, Object> parameter = new LinkedHashMap<>(config);
        parameter.replaceAll(
                (key, value) -> value instanceof NamedPeople named ? named.asParameter(elementIds) : value);
        return parameter;
    }

    private List<Object> asParameter(List<String> elementIds) {
        List<Object> values = numbers;
        return IntStream.range(0, people.length)
                .<Object>mapToObj(i -> values == null
                        ? elementIds.get(people[i])
                        : Arrays.asList(elementIds.get(people[i]), values.get(i)))
                .toList();
    }
}
