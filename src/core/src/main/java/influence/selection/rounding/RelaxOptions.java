package influence.selection.rounding;

import influence.bounds.relaxation.Relaxation;
import influence.bounds.relaxation.RelaxationSolver;
import org.jspecify.annotations.Nullable;

/**
 * Which relaxation to solve, and how.
 *
 * @param gamma the price of the L1 relaxation, or null to tune it
 */
public record RelaxOptions(
        Relaxation relaxation,
        RelaxationSolver solver,
        @Nullable Double gamma) {}
