package influence.algebra.iterative;

import influence.algebra.Vectors;
import influence.algebra.matrix.Block;
import influence.algebra.matrix.Workspace;
import influence.algebra.preconditioner.Preconditioner;

/**
 * The stabilised biconjugate gradient method, BiCGSTAB (van der Vorst 1992), for a matrix that need not be symmetric.
 * It solves {@code K x = M^-1 c} with {@code K = M^-1 A} and a preconditioner M, for all vectors of a {@link Block} at
 * once. A step is half of the textbook's iteration, and costs one product with K.
 *
 * @param shadow a dense, random residual: the textbook's, the first one, breaks down on a unit right side
 */
record BiCgStab(Preconditioner m, boolean transposed, Block shadow) {
    static final int BLOCKS = 5;
    /** The cosine below which omega is kept from vanishing, as Sleijpen and van der Vorst (1995) advise. */
    private static final double MIN_COSINE = 0.2;

    /** Improves x, whose residual {@code c - A x} is r, and uses r up. They are the workspace's first two blocks. */
    void improve(Block x, Block r, Convergence rule, Workspace workspace) {
        Block p = workspace.like(2, x);
        Block v = workspace.like(3, x);
        Block t = workspace.like(4, x);
        m.solve(transposed, r, p);
        r.copy(p);
        double[] rho = r.dot(shadow);
        while (true) {
            m.solveProduct(transposed, p, v); // v = K p
            double[] sigma = v.dot(shadow);
            double[] alpha = rule.ratios(rho, sigma);
            x.add(alpha, p); // x += alpha p
            r.add(Vectors.negated(alpha), v); // r -= alpha v
            if (rule.stopsAt(x, r)) {
                return;
            }
            m.solveProduct(transposed, r, t); // t = K r
            double[] omega = omega(r, t, rule);
            x.add(omega, r); // x += omega r
            r.add(Vectors.negated(omega), t); // r -= omega t
            if (rule.stopsAt(x, r)) {
                return;
            }
            rho = r.dot(shadow);
            p.add(Vectors.negated(omega), v);
            p.scaleAndAdd(rule.ratios(rule.ratios(rho, sigma), omega), r); // p = r + beta (p - omega v)
        }
    }

    /** {@code t'r / t't}, which minimises the next residual. */
    private static double[] omega(Block r, Block t, Convergence rule) {
        double[] along = t.dot(r);
        double[] images = t.dot(t);
        double[] residuals = r.dot(r);
        for (int lane = 0; lane < along.length; lane++) {
            double least = MIN_COSINE * Math.sqrt(images[lane]) * Math.sqrt(residuals[lane]);
            along[lane] = Math.abs(along[lane]) < least ? Math.copySign(least, along[lane]) : along[lane];
        }
        return rule.ratios(along, images);
    }
}
