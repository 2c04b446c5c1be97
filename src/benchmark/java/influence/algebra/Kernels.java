package influence.algebra;

import influence.benchmark.Shape;
import influence.graph.Graph;
import influence.runtime.Host;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One sweep over the heavy-tailed graph, for a single vector and for a block of eight. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
public class Kernels {
    @Param({"100000", "1000000"})
    public int nodes;

    private SweepMatrix matrix;
    private SweepMatrix.Diagonal diagonal;
    private double[] vector;
    private double[] block;

    /** For JMH. */
    public Kernels() {}

    @Setup
    public void build() {
        Work work = new Work(Host.NONE, 1);
        Graph graph = Shape.HEAVY_TAILED.graph(nodes, work);
        matrix = SweepMatrix.of(
                graph, SweepOrder.of(graph.components(work), SweepOrder.countListeners(graph, work)), work);
        vector = new double[nodes];
        Arrays.fill(vector, 1);
        block = SweepMatrix.newBlock(nodes);
        Arrays.fill(block, 1);
        // With no leak, all ones is a fixed point, so the values never drift towards underflow.
        double[] entries = IntStream.range(0, nodes)
                .mapToDouble(row -> matrix.rowTimes(row, vector))
                .toArray();
        diagonal = new SweepMatrix.Diagonal(
                entries, Arrays.stream(entries).map(entry -> 1 / entry).toArray(), new float[nodes]);
        Arrays.fill(diagonal.strides(), 1);
    }

    @Benchmark
    public double[] oneVector() {
        matrix.sweep(0, nodes, diagonal.reciprocal(), null, vector);
        return vector;
    }

    @Benchmark
    public double eightVectors() {
        return matrix.sweepBlock(0, nodes, diagonal, block, vector, new double[SweepMatrix.LANES]);
    }
}
