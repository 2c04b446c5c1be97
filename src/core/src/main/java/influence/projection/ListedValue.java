package influence.projection;

import influence.config.Lists;
import influence.config.NodeValue;
import influence.projection.source.GraphSource;
import influence.runtime.InfluenceException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One row of a node value that is given as a list. */
record ListedValue(long id, double number) {
    /** Null for a row without a node or without a number, as OPTIONAL MATCH leaves them. */
    static @Nullable ListedValue of(@Nullable Object item, long row, NodeValue given, GraphSource source) {
        if (item == null) {
            return null;
        }
        boolean bareNode = source.isPerson(item);
        List<?> pair = bareNode ? List.of(item, 1) : Lists.of(item);
        if (pair.size() != 2) {
            throw new InfluenceException(
                    "%s: row %,d is %s, but must be a node or a pair [node, number], as collect([n, n.score]) gives them.",
                    given.key(), row, Lists.isList(item) ? "a list of " + pair.size() : source.describe(item));
        }
        if (pair.get(0) == null || pair.get(1) == null || given.unknown(pair.get(1))) {
            return null;
        }
        double number = given.range().read(pair.get(1));
        if (!given.range().contains(number)) {
            throw new InfluenceException(
                    "%s: the number in row %,d is %s, but must be %s. The person comes first in a pair.",
                    given.key(),
                    row,
                    source.describe(pair.get(1)),
                    given.range().wording());
        }
        return new ListedValue(idOf(pair.get(0), row, given.key(), source), number);
    }

    /** A row of a node and its group. Empty if it lacks either. */
    static List<?> pair(@Nullable Object item, long row, String key, GraphSource source) {
        if (item != null && (!Lists.isList(item) || Lists.of(item).size() != 2)) {
            throw new InfluenceException(
                    "%s: row %,d is %s, but must be a pair [node, group], as collect([n, communityId]) gives them.",
                    key, row, Lists.isList(item) ? "a list of " + Lists.of(item).size() : source.describe(item));
        }
        return item == null || Lists.of(item).stream().anyMatch(Objects::isNull) ? List.of() : Lists.of(item);
    }

    static long idOf(@Nullable Object person, long row, String key, GraphSource source) {
        try {
            return source.idOf(person, key);
        } catch (InfluenceException refusal) {
            throw new InfluenceException("%s It is in row %,d.", refusal.getMessage(), row);
        }
    }
}
