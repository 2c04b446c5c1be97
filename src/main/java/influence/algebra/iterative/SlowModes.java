package influence.algebra.iterative;

import influence.algebra.Vectors;
import influence.algebra.matrix.Block;
import influence.algebra.matrix.ComponentMatrix;
import influence.algebra.preconditioner.GaussSeidel;
import influence.runtime.Work;
import java.util.Arrays;

/**
 * The slowest right and left eigenvectors of Gauss-Seidel on a graph that mixes fast, by power iteration. All other modes die
 * at the probed rate, so a few sweeps do, and fewer after a change of leaks.
 */
final class SlowModes {
    /** Rougher modes would cost each solve more sweeps than they save here. */
    private static final int FIRST_SWEEPS = 5;

    private static final int LATER_SWEEPS = 2;

    private final ComponentMatrix matrix;
    private final Block[] modes;
    private int sweepsDue = FIRST_SWEEPS;

    SlowModes(ComponentMatrix matrix) {
        this.matrix = matrix;
        Block right = Block.single(matrix.size());
        modes = new Block[] {right, matrix.symmetric() ? right : Block.single(matrix.size())};
        Arrays.stream(modes).forEach(mode -> mode.fill(1));
    }

    Block of(boolean transposed) {
        return modes[transposed ? 1 : 0];
    }

    /** A leak that falls leaves a hole in the modes that takes longer to fill than a new one's dent does to form. */
    void noteChange(boolean leakFell) {
        sweepsDue = Math.max(sweepsDue, leakFell ? FIRST_SWEEPS : LATER_SWEEPS);
    }

    /** Brings the modes up to date. Returns whether they were not. */
    boolean refresh(Work work) {
        if (sweepsDue == 0) {
            return false;
        }
        work.parallel(matrix.symmetric() ? 1 : 2, side -> {
            for (int sweep = 0; sweep < sweepsDue; sweep++) {
                new GaussSeidel(matrix).sweep(side == 1, null, modes[side]);
            }
            double largest = Vectors.largest(modes[side].data);
            if (largest > 0) {
                Vectors.scale(modes[side].data, 1 / largest);
            } else {
                modes[side].fill(1);
            }
        });
        sweepsDue = 0;
        return true;
    }

    /** A guess at the longest walk: {@code w' diag(A) z / w'A z}, the steps in which the slow mode decays. */
    double guessWalk(Block scratch) {
        matrix.multiply(false, modes[0], scratch);
        double steps = 0;
        for (int row = 0; row < matrix.size(); row++) {
            steps += modes[1].data[Block.START + row] * matrix.diagonal[row] * modes[0].data[Block.START + row];
        }
        double walk = steps / Math.abs(modes[1].dot(scratch)[0]);
        return walk > 1 && Double.isFinite(walk) ? walk : 1;
    }
}
