package influence.algebra;

import influence.algebra.matrix.Block;
import influence.algebra.matrix.ComponentMatrix;
import influence.algebra.matrix.Workspace;
import influence.algebra.preconditioner.GaussSeidel;
import influence.algebra.routing.Condensation;
import influence.graph.Graph;
import influence.runtime.Host;
import influence.runtime.Work;
import influence.testing.Shape;
import java.util.concurrent.TimeUnit;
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

    private GaussSeidel sweeps;
    private Block vector;
    private Block block;

    /** For JMH. */
    public Kernels() {}

    @Setup
    public void build() {
        Work work = new Work(Host.NONE, 1);
        Graph graph = Shape.HEAVY_TAILED.graph(nodes, work);
        Condensation order = new Condensation(graph, work.memory("the order"), work);
        ComponentMatrix matrix = new ComponentMatrix(order.parts.get(0), work, new Effort());
        // With no leak, all ones is a fixed point, so the values never drift towards underflow.
        matrix.setLeaks(node -> 0);
        sweeps = new GaussSeidel(matrix);
        vector = Block.single(matrix.size());
        vector.fill(1);
        block = new Workspace().block(0, matrix.size(), Block.LANES);
        block.fill(1);
    }

    @Benchmark
    public Block oneVector() {
        sweeps.sweep(false, null, vector);
        return vector;
    }

    @Benchmark
    public Block eightVectors() {
        sweeps.sweep(false, null, block);
        return block;
    }
}
