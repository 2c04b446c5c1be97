package influence.algebra.preconditioner;

import influence.algebra.matrix.Block;

/** A matrix M close to A that is cheap to solve with. Its solutions are 0 on pinned nodes. */
public interface Preconditioner extends AutoCloseable {
    /** {@code z = M^-1 r}, for two different blocks. */
    void solve(boolean transposed, Block r, Block z);

    /** {@code z = M^-1 A x}, for two different blocks. */
    void solveProduct(boolean transposed, Block x, Block z);

    /** After the matrix's leaks changed. */
    void refresh();

    @Override
    void close();
}
