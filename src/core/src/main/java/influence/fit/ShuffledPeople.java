package influence.fit;

import influence.graph.Graph;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/** The test of two surveys: people move to other nodes with all their values. The signal is the contacts' earlier opinion less one's own. */
final class ShuffledPeople implements PermutationTest.Statistic {
    private final Graph graph;
    private final BitSet counted;
    private final Work work;
    private final double[] contacts;

    /** By person: the earlier opinion, a basis of it and a constant, and what those leave of the later opinion. */
    private final double[] before;

    private final List<double[]> basis;
    private final double[] unexplained;

    ShuffledPeople(Graph graph, Observations seen, Memory memory, Work work) {
        this.graph = graph;
        this.work = work;
        counted = seen.counted();
        contacts = memory.doubles(graph.nodeCount(), graph::totalWeight);
        before = Objects.requireNonNull(seen.before());
        Basis own = new Basis(seen, memory, work);
        own.extend(person -> 1);
        own.extend(person -> before[person]);
        basis = own.vectors();
        double mean = seen.meanAfter();
        unexplained = own.residual(person -> seen.after()[person] - mean);
    }

    @Override
    public double of(int[] people, double[] heard) {
        Arrays.setAll(heard, node -> before[people[node]]);
        double along = 0;
        double square = 0;
        double[] explained = new double[basis.size()];
        for (int node = 0; node < people.length; node++) {
            work.checkpoint(node);
            int person = people[node];
            if (contacts[node] > 0 && counted.get(person)) {
                double gap = -graph.laplacian(node, heard) / contacts[node];
                along += gap * unexplained[person];
                square += gap * gap;
                for (int column = 0; column < explained.length; column++) {
                    explained[column] += gap * basis.get(column)[person];
                }
            }
        }
        double own = square - Arrays.stream(explained).map(part -> part * part).sum();
        return own > Basis.INDEPENDENT * square ? along * Math.abs(along) / own : 0;
    }
}
