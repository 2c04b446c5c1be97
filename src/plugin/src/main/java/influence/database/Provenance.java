package influence.database;

import influence.config.TypeOptions;
import java.util.List;
import java.util.function.Predicate;
import org.neo4j.graphdb.Relationship;

/**
 * Which of the database's relationships a graph's ties came from.
 *
 * @param readings empty if that is not known
 * @param used the relationships among those that may have been read
 */
public record Provenance(List<TypeOptions> readings, Predicate<Relationship> used, Part part) {
    public static final Provenance UNKNOWN = of(List.of(), Part.ALL);

    /** How many of those were read. */
    public enum Part {
        ALL,
        /** Perhaps not all, and none twice: as many ties as relationships show that all were. */
        SOME_ONCE,
        SOME
    }

    public static Provenance of(List<TypeOptions> readings, Part part) {
        return new Provenance(readings, relationship -> true, part);
    }

    /** Whether all these parallel relationships are known to have been read, given the parallel ties that came of them. */
    public boolean readAll(int relationships, int ties) {
        return relationships == 1 || part == Part.ALL || (part == Part.SOME_ONCE && relationships == ties);
    }
}
