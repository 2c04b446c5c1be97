package influence.engines.approximate;

import influence.algebra.Margins;
import influence.algebra.Vectors;
import influence.algebra.inverse.RowAndColumn;
import java.util.BitSet;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/**
 * A lower bound on {@code P_vv} from the rows and columns that are already cached. Their nodes H are called hubs. By
 * the Schur complement, {@code P_vv} is {@code P_vH P_HH^-1 P_Hv}, which counts the walks that return through a hub,
 * plus the diagonal entry with H pinned. This class computes the first term, in {@code |H|^2} steps for each node.
 *
 * <p>On a directed graph no other bound sees walks that return from afar. Those decide the picks where followers are
 * pinned and the competitor is weak.
 */
final class HubReturns {
    final BitSet hubs = new BitSet();
    private final double[][] columns;
    private final double[][] rows;
    private final double[][] form;
    private final double kept;

    HubReturns(List<RowAndColumn> known) {
        List<RowAndColumn> unpinned = known.stream()
                .filter(rowAndColumn -> rowAndColumn.diagonal() > 0)
                .toList();
        double error = Math.ulp(1.0) * 1e3
                + unpinned.stream().mapToDouble(RowAndColumn::error).max().orElse(0);
        DMatrixRMaj among = new DMatrixRMaj(unpinned.size(), unpinned.size());
        for (int j = 0; j < unpinned.size(); j++) {
            for (int i = 0; i < unpinned.size(); i++) {
                among.set(i, j, unpinned.get(j).column()[unpinned.get(i).node()]);
            }
        }
        double norm = unpinned.isEmpty() ? 0 : NormOps_DDRM.inducedP1(among);
        boolean usable = norm > 0 && CommonOps_DDRM.invert(among) && norm * NormOps_DDRM.inducedP1(among) * error < 1;
        List<RowAndColumn> used = usable ? unpinned : List.of();
        used.forEach(rowAndColumn -> hubs.set(rowAndColumn.node()));
        columns = used.stream().map(RowAndColumn::column).toArray(double[][]::new);
        rows = used.stream().map(RowAndColumn::row).toArray(double[][]::new);
        form = new double[used.size()][used.size()];
        for (int j = 0; j < form.length; j++) {
            for (int i = 0; i < form.length; i++) {
                form[j][i] = among.get(i, j) * used.get(j).diagonal();
            }
        }
        // The errors enter once in full, and once squared times the condition of the block.
        kept = 1 - Margins.COLUMN * error;
    }

    double through(int node) {
        double[] mixed = new double[form.length];
        for (int j = 0; j < form.length; j++) {
            if (rows[j][node] != 0) {
                Vectors.addScaled(mixed, rows[j][node], form[j]);
            }
        }
        double sum = 0;
        for (int i = 0; i < form.length; i++) {
            sum += columns[i][node] * mixed[i];
        }
        return Math.max(0, sum * kept);
    }
}
