package influence.config;

import influence.runtime.InfluenceException;
import influence.runtime.Suggestions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a small map whose keys may be in any letter case. */
public final class Fields {
    private Fields() {}

    /** The values, null included, by their proper names. {@code owner} says in a refusal whose map it is. */
    public static Map<String, Object> of(Map<?, ?> map, List<String> names, Object owner) {
        Map<String, Object> fields = new HashMap<>();
        map.forEach((key, value) -> {
            String name = nameOf(String.valueOf(key), names, owner);
            if (fields.containsKey(name)) {
                throw new InfluenceException("%s has %s twice, in different letter case. Keep one.", owner, name);
            }
            fields.put(name, value);
        });
        return fields;
    }

    private static String nameOf(String key, List<String> names, Object owner) {
        for (String name : names) {
            if (name.equalsIgnoreCase(key)) {
                return name;
            }
        }
        throw new InfluenceException("%s has the unknown key '%s'. %s", owner, key, Suggestions.forName(key, names));
    }
}
