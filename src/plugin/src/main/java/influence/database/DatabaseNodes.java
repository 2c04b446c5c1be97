package influence.database;

import influence.projection.Projection;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;

/** The way back from a projection's indices to the database's nodes. */
public record DatabaseNodes(DatabaseSource source, Projection projection, Work work) {
    /** A node in a list, with the wrapper in which Neo4j hands it on. */
    public static final long LISTED_BYTES = 96;

    /** A value for each node, as it is read; none for one that others have deleted since. */
    public <R> Stream<R> rows(IntStream indices, BiFunction<Integer, Node, R> row) {
        return indices.mapToObj(index -> {
                    Node node = source.database().find(projection.nodes().id(index));
                    return node == null ? null : row.apply(index, node);
                })
                .filter(Objects::nonNull);
    }

    /** For a list that is kept until the call ends. */
    public List<Node> of(int... indices) {
        work.reserve(LISTED_BYTES * indices.length, "the lists of followers");
        return ofOneRow(indices);
    }

    /** For a list that is dropped when its row has been read. */
    public List<Node> ofOneRow(int... indices) {
        return Arrays.stream(indices)
                .mapToObj(index -> source.database().require(projection.nodes().id(index)))
                .toList();
    }
}
