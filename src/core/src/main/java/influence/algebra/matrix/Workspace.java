package influence.algebra.matrix;

/** One thread's scratch vectors, which keep their arrays from solve to solve. Their contents are arbitrary. */
public final class Workspace {
    /** BiCGSTAB needs the most. */
    public static final int BLOCKS = 5;

    private final double[][] blocks = new double[BLOCKS][0];
    private double[] vector = new double[0];

    public Block block(int index, int rows, int lanes) {
        if (blocks[index].length < Block.length(rows, lanes)) {
            blocks[index] = new double[Block.length(rows, lanes)];
        }
        return new Block(blocks[index], rows, lanes);
    }

    /** Another block of the same shape. */
    public Block like(int index, Block shape) {
        return block(index, shape.rows, shape.lanes);
    }

    public double[] vector(int length) {
        if (vector.length < length) {
            vector = new double[length];
        }
        return vector;
    }
}
