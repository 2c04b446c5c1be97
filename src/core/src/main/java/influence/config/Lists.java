package influence.config;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cypher's lists, which arrive as arrays when they were stored as a property. */
public final class Lists {
    private static final long OBJECT_BYTES = 32;
    private static final long MAP_BYTES = 128;
    private static final long ENTRY_BYTES = 32;

    private Lists() {}

    public static boolean isList(@Nullable Object value) {
        return value instanceof List<?> || (value != null && value.getClass().isArray());
    }

    /** The items of a list, or else the value as the only item. */
    public static List<?> of(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list;
        }
        return value != null && isList(value)
                ? IntStream.range(0, Array.getLength(value))
                        .mapToObj(i -> Array.get(value, i))
                        .toList()
                : Collections.singletonList(value);
    }

    /** About the heap of a value as Neo4j hands it to a procedure. The pages of influence.ties are left to their reader. */
    public static long bytes(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return MAP_BYTES
                    + map.values().stream()
                            .mapToLong(entry -> ENTRY_BYTES + bytes(entry))
                            .sum();
        }
        if (value instanceof Collection<?> items) {
            return OBJECT_BYTES
                    + items.stream().mapToLong(item -> Long.BYTES + bytes(item)).sum();
        }
        return value instanceof String text ? OBJECT_BYTES + text.length() : OBJECT_BYTES;
    }
}
