package influence.algebra.direct;

import influence.algebra.matrix.Subgraph;
import influence.graph.GraphBuilder;

/**
 * The most that a sparse factorisation may cost: its multiplications, and the entries of one factor. Fill is the
 * entries that elimination adds to those of the matrix.
 */
public record FillLimit(double operations, long entries) {
    /** For a component on which iteration has failed: the factors may take 2.4 GB. */
    public static final FillLimit LAST_RESORT = new FillLimit(6e10, 150_000_000);

    /** Multiplications for each entry of the matrix that a factorisation may take. It admits planar graphs of some millions of
     * nodes, where near-ties would multiply the iterations. */
    private static final double WORTH_THE_DIAGONAL = 5000;

    /** Entries of a factor for each of the matrix: more would cost too much heap. */
    private static final int MAX_FILL = 16;

    public static FillLimit moderate(Subgraph part) {
        long size = part.size() + part.relationships();
        return new FillLimit(WORTH_THE_DIAGONAL * size, Math.min(MAX_FILL * size, GraphBuilder.MAX_RELATIONSHIPS));
    }
}
