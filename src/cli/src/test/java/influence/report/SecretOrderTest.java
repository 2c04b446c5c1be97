package influence.report;

import static org.assertj.core.api.Assertions.assertThat;

import influence.importer.KarateClub;
import influence.projection.source.EdgeList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SecretOrderTest {
    private static List<Integer> order(EdgeList edges) {
        long[] keys = SecretOrder.of(edges);
        return IntStream.range(0, keys.length)
                .boxed()
                .sorted(Comparator.comparingLong(person -> keys[person]))
                .toList();
    }

    @Test
    void theNamesAndAllTiesButOneTellNothing() {
        EdgeList club = KarateClub.edges();
        int[] targets = club.targets().clone();
        targets[0]++;
        List<Integer> guessed = order(new EdgeList(club.ids(), club.sources(), targets, null, false, List.of()));
        List<Integer> order = order(club);
        assertThat(IntStream.range(0, 34)
                        .filter(place -> order.get(place).equals(guessed.get(place)) || order.get(place) == place))
                .hasSizeLessThan(7);
    }
}
