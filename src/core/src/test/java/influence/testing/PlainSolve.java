package influence.testing;

import influence.graph.Graph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A set's objective at unit weights and trusts, by textbook iterations that share no code with the plugin's solvers: the
 * update rule under a discount, and without one conjugate gradients, for which the graph must be undirected.
 */
public record PlainSolve(Graph graph, BitSet followers, BitSet theirs, double discount) {

    public double objective() {
        double[] source = new double[graph.nodeCount()];
        Arrays.setAll(source, i -> theirs.isEmpty() ? degree(i) : theirs.get(i) ? 1 : 0);
        return Arrays.stream(discount < 1 ? rounds(source) : conjugateGradients(source))
                .average()
                .orElseThrow();
    }

    /** A node without relationships listens to itself. */
    private boolean alone(int node) {
        return graph.offsets()[node] == graph.offsets()[node + 1];
    }

    private double degree(int node) {
        return alone(node)
                ? 1
                : Arrays.stream(graph.weights(), graph.offsets()[node], graph.offsets()[node + 1])
                        .sum();
    }

    private double[] diagonal() {
        return IntStream.range(0, graph.nodeCount())
                .mapToDouble(i -> degree(i) + (followers.get(i) ? 1 : 0) + (theirs.get(i) ? 1 : 0))
                .toArray();
    }

    private double heard(int node, double[] x) {
        double sum = alone(node) ? x[node] : 0;
        for (int e = graph.offsets()[node]; e < graph.offsets()[node + 1]; e++) {
            sum += graph.weights()[e] * x[graph.targets()[e]];
        }
        return discount * sum;
    }

    private double[] rounds(double[] source) {
        double[] diagonal = diagonal();
        double[] x = new double[source.length];
        for (double left = 1; left > 1e-11; left *= discount) {
            double[] before = x.clone();
            Arrays.setAll(x, i -> (source[i] + heard(i, before)) / diagonal[i]);
        }
        return x;
    }

    private double[] conjugateGradients(double[] residual) {
        int n = residual.length;
        double[] diagonal = diagonal();
        double[] x = new double[n];
        double[] direction = new double[n];
        double[] product = new double[n];
        double first = 0;
        for (double previous = 1; ; ) {
            double size = IntStream.range(0, n)
                    .mapToDouble(i -> residual[i] * residual[i] / diagonal[i])
                    .sum();
            first = Math.max(first, size);
            if (!(size > 1e-22 * first)) {
                return x;
            }
            double kept = size / previous;
            Arrays.setAll(direction, i -> residual[i] / diagonal[i] + kept * direction[i]);
            Arrays.setAll(product, i -> diagonal[i] * direction[i] - heard(i, direction));
            double step = size
                    / IntStream.range(0, n)
                            .mapToDouble(i -> direction[i] * product[i])
                            .sum();
            Arrays.setAll(x, i -> x[i] + step * direction[i]);
            Arrays.setAll(residual, i -> residual[i] - step * product[i]);
            previous = size;
        }
    }
}
