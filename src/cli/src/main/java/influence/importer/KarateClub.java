package influence.importer;

import influence.projection.source.EdgeList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jgrapht.generate.NamedGraphGenerator;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.util.SupplierUtil;

/** Zachary's karate club (1977), as JGraphT ships and orders it: 34 members, and each of 78 friendships in both directions. */
public final class KarateClub {
    private KarateClub() {}

    public static EdgeList edges() {
        org.jgrapht.Graph<Integer, DefaultEdge> club =
                new SimpleGraph<>(SupplierUtil.createIntegerSupplier(), DefaultEdge::new, false);
        new NamedGraphGenerator<Integer, DefaultEdge>().generateZacharyKarateClubGraph(club);
        int[] ones = club.edgeSet().stream().mapToInt(club::getEdgeSource).toArray();
        int[] others = club.edgeSet().stream().mapToInt(club::getEdgeTarget).toArray();
        List<Object> ids = LongStream.rangeClosed(1, club.vertexSet().size())
                .<Object>mapToObj(Long::valueOf)
                .toList();
        return new EdgeList(
                ids,
                joined(ones, others),
                joined(others, ones),
                null,
                false,
                List.of("The network is Zachary's karate club."));
    }

    private static int[] joined(int[] first, int[] second) {
        return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }
}
