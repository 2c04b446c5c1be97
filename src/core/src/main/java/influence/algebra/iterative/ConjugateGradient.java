package influence.algebra.iterative;

import influence.algebra.Vectors;
import influence.algebra.matrix.Block;
import influence.algebra.matrix.ComponentMatrix;
import influence.algebra.matrix.Workspace;
import influence.algebra.preconditioner.Preconditioner;

/**
 * Preconditioned conjugate gradients (Hestenes and Stiefel 1952), for all vectors of a {@link Block} at once. It
 * assumes that A and the preconditioner M are symmetric. A step costs one product with A and one solve with M.
 */
final class ConjugateGradient {
    static final int BLOCKS = 4;

    private ConjugateGradient() {}

    /** Improves x, whose residual {@code c - A x} is r, and keeps r so. They are the workspace's first two blocks. */
    static void improve(ComponentMatrix a, Preconditioner m, Block x, Block r, Convergence rule, Workspace workspace) {
        Block p = workspace.like(2, x);
        Block z = workspace.like(3, x);
        m.solve(false, r, p);
        double[] rho = r.dot(p);
        while (true) {
            a.multiply(false, p, z);
            double[] alpha = rule.ratios(rho, p.dot(z)); // alpha = r'z / p'Ap
            x.add(alpha, p); // x += alpha p
            r.add(Vectors.negated(alpha), z); // r -= alpha A p
            if (rule.lastStep()) {
                return;
            }
            m.solve(false, r, z); // z = M^-1 r
            if (rule.stopsAt(x, z)) {
                return;
            }
            double[] next = r.dot(z);
            p.scaleAndAdd(rule.ratios(next, rho), z); // p = z + beta p
            rho = next;
        }
    }
}
