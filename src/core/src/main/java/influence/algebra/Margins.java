package influence.algebra;

import influence.runtime.InfluenceException;

/**
 * What is allowed for errors, and what each allowance guards against. A wider margin costs work or weakens a bound; a narrower
 * one risks a wrong pick or a false proof. All are relative. docs/architecture.md says what is proven and what is checked.
 */
public final class Margins {
    // Rounding.

    /** The residual that rounding leaves in one solve, below which an iteration would chase noise. */
    public static final double RESIDUAL = 4e-15;

    /** Below this share of the objective, iteration would take its own noise for a gain. */
    public static final double MIN_ITERATED_GAIN = 1e-14;

    /** What a sum of many terms may lose. A smaller difference must not start more work, or count as progress. */
    public static final double SUM = 1e-12;

    /** What a rank-1 formula may lose, as a share of its largest term, so that a bound stays one after subtracting. */
    public static final double UPDATE = 10 * SUM;

    /** Objectives this close are the same, up to rounding and the default tolerance. */
    public static final double OBJECTIVE = 10 * UPDATE;

    /** Gains and shares this close tie, so that the lowest node wins and not the one that the solver's error favours. */
    public static final double EQUAL = 10 * OBJECTIVE;

    // Subtraction.

    /** How far a number from a direct solve may fall by subtraction before too few of its digits are left. */
    public static final double DIRECT_CANCELLATION = 1e4;

    /** How far a number from an iterative solve may fall by subtraction. */
    public static final double ITERATIVE_CANCELLATION = 100;

    /** An updated number with a larger error is ill-conditioned: it must not decide a pick. */
    public static final double MAX_UPDATE_ERROR = DIRECT_CANCELLATION * UPDATE;

    /** The largest relative error under iteration, where a correction squares the error before anything is decided. */
    public static final double MAX_ERROR_IF_CORRECTED = 2e-3;

    // An iteration's estimate of its own error, which may be too low. These are multiples of it.

    /** For an entry of a column, whose error is estimated in the largest entry and so is the best known. */
    public static final double COLUMN = 4;

    /** For any number that a correction will check. A larger true error tightens all later solves. */
    public static final double ESTIMATE = 10;

    /** For a number that nothing will check, and the factor by which a failed check tightens the solves. */
    public static final double UNCHECKED = ESTIMATE * ESTIMATE;

    /** How far the proven error may be above the estimated one, against a cluster that only looks converged. */
    public static final double PROOF = ESTIMATE * UNCHECKED;

    /** {@link #PROOF} for plain Gauss-Seidel, whose correction understates the error by up to the length of a walk. */
    public static final double PROOF_OF_SWEEPS = ESTIMATE;

    // Iteration that rounding keeps from its tolerance.

    /** The proven error that is still accepted, so that a very long walk alone does not fail a call. */
    public static final double WORST = 1e-7;

    /** The worst accepted error for a component so small that it can be factorised instead. */
    public static final double WORST_IF_SMALL = 2 * EQUAL;

    // Certificates.

    /** No solve is accepted with such an error, so a bound this far above an objective is a fault. */
    public static final double IMPOSSIBLE = 10 * WORST;

    /** A proof of optimality has to be this close as a share of the improvement too, or any slight one would pass. */
    public static final double IMPROVEMENT = 1e-6;

    /** Below this share of the baseline, an improvement has lost too many digits as a difference, and is summed from gains. */
    public static final double SLIGHT = 1e-5;

    /** Taken off a unit diagonal before a Cholesky decomposition, whose rounding could pass an indefinite matrix. */
    public static final double DEFINITE = 1e-9;

    /** The rounding of a product with the overlaps, whose entries are at most 1. */
    public static final double OVERLAP_PRODUCT = SUM / 10;

    private Margins() {}

    /** For a result that contradicts what was proven, beyond every allowance. */
    public static InfluenceException failedCheck(String finding) {
        return new InfluenceException(
                "A check of the result failed: %s. Nothing is returned or written. Try a lower tolerance or the other engine, and please report this.",
                finding);
    }
}
