package influence.config;

import java.lang.reflect.Array;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cypher's lists, which arrive as arrays when they were stored as a property. */
public final class Lists {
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
}
