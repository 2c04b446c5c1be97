package influence.importer.network;

import influence.runtime.InfluenceException;
import java.util.List;

/** One --where: the ties to keep have this value under this name. */
public record Condition(String name, String value) {
    /** Keeps every value, and so says that they belong together. */
    private static final String ANY = "*";

    public static List<Condition> of(ReadOptions options) {
        return options.where.stream().map(Condition::parse).toList();
    }

    private static Condition parse(String given) {
        String[] parts = TextLines.normalised(given).split("=", 2);
        if (parts.length < 2) {
            throw new InfluenceException(
                    "--where %s lacks a value. It takes NAME=VALUE, as in --where relation=advice.", given);
        }
        return new Condition(parts[0].strip(), parts[1].strip());
    }

    public boolean holds(String cell) {
        return value.equals(ANY) || Spelling.matches(Relations.kindOf(cell), value);
    }

    @Override
    public String toString() {
        return "--where " + name + "=" + value;
    }
}
