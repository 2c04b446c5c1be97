package influence.algebra;

/**
 * The thresholds that decide whether a component is factorised or iterated, and with which preconditioner.
 *
 * @param alwaysFactorised up to this many nodes even a full factor takes no longer than iteration's set-up
 * @param smallGraph up to this many nodes even full factors take only seconds, so near-ties may call for them
 * @param treeLikeDegree with at most this many relationships a node, removing trees and chains leaves a small part of a graph
 * @param planarWidth a planar graph's widest breadth-first level, in roots of its nodes; a social graph's is half of them
 * @param slightGrowth sampled factors up to this many times the matrix promise cheap exact ones
 * @param symmetricRate the slowest mixing at which sweeps beat conjugate gradients with sampled elimination
 * @param directedRate the same against a directed elimination, whose steps cost more
 * @param shortWalk where no walk is longer, sweeps are done before an elimination would have paid for its set-up
 * @param sorWalk where no walk is longer, successive over-relaxation serves in place of the sparse solver
 * @param longWalk beyond this, the residual that rounding leaves no longer proves a solve, and the matrix is grounded
 */
public record SolverSettings(
        int alwaysFactorised,
        int smallGraph,
        double treeLikeDegree,
        double planarWidth,
        double slightGrowth,
        double symmetricRate,
        double directedRate,
        double shortWalk,
        double sorWalk,
        double longWalk) {
    public static final SolverSettings DEFAULT =
            new SolverSettings(200, 2500, 3, 5, 1.4, 0.55, 0.85, 25, 6, Margins.WORST / Margins.RESIDUAL);
}
