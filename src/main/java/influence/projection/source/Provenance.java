package influence.projection.source;

import influence.config.Reading;
import java.util.List;
import java.util.function.Predicate;
import org.neo4j.graphdb.Relationship;

/**
 * Which of the database's relationships a graph's ties came from.
 *
 * @param readings empty if that is not known
 * @param used the relationships among those that may have been read
 * @param filtered whether some of them were left out, and it is not known which
 */
public record Provenance(List<Reading> readings, Predicate<Relationship> used, boolean filtered) {
    public static final Provenance UNKNOWN = of(List.of(), false);

    public static Provenance of(List<Reading> readings, boolean filtered) {
        return new Provenance(readings, relationship -> true, filtered);
    }
}
