package influence.engines.block;

import influence.algebra.Margins;
import influence.algebra.Vectors;
import influence.algebra.sor.SorSolver;
import influence.engines.scoring.Solution;
import influence.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The entries of {@code G = P diag(a)}, x and {@code y = G'b} at a few watched candidates, after some picks among them. With
 * {@code h = a / alpha}, a gain is {@code x_v y_v / (h_v + G_vv)}, and picking v takes {@code G_iv G_vj / (h_v + G_vv)} off {@code G_ij}. That
 * is Gaussian elimination, with x as one more column and y as one more row. Each number is an interval, so every bound here is proven.
 *
 * <p>Candidates go by their place among the watched. Only a solved one, whose column is known, can be picked.
 */
final class WatchedBlock {
    final int[] nodes;

    private final Base base;
    private final SorSolver solver;
    private final boolean symmetric;

    /** a and h. */
    private final double[] diagonals;

    private final double[] inverseTrusts;

    private final Intervals firstCosts;
    private final Intervals firstVisits;

    /** Lower bounds on G's diagonal before the picks. */
    private final double[] floors;

    /** G's columns before the picks; null until they are solved. */
    private final @Nullable Intervals[] columns;

    private final BitSet raised = new BitSet();
    private final List<Pivot> pivots = new ArrayList<>();
    private Intervals costs;
    private Intervals visits;

    /** What the picks have added to G's diagonal, which is at most 0. */
    private Intervals changes;

    /** A pick with its column, and its row over {@code h_v + G_vv}, after the picks before it. */
    private record Pivot(int place, Intervals column, Intervals row) {}

    WatchedBlock(Base base, int[] nodes, SorSolver solver) {
        this.base = base;
        this.nodes = nodes;
        this.solver = solver;
        symmetric = solver.symmetric();
        Solution start = base.solution();
        Problem problem = start.problem();
        diagonals = Vectors.of(nodes.length, i -> problem.graph().outflow()[nodes[i]] + start.leak()[nodes[i]]);
        inverseTrusts = Vectors.of(nodes.length, i -> diagonals[i] / problem.trust()[nodes[i]]);
        floors = Vectors.of(nodes.length, i -> 1);
        columns = new Intervals[nodes.length];
        firstCosts = Intervals.zeros(nodes.length);
        firstVisits = Intervals.zeros(nodes.length);
        for (int i = 0; i < nodes.length; i++) {
            double y = start.adjoints()[nodes[i]] * diagonals[i];
            firstCosts.set(i, start.costs()[nodes[i]], base.costError());
            firstVisits.set(i, y, base.visitError() + Margins.SUM * y);
        }
        costs = firstCosts.copy();
        visits = firstVisits.copy();
        changes = Intervals.zeros(nodes.length);
    }

    /** The heap that a block takes. */
    static long bytes(long watched, long columns, long picks) {
        return 2 * Double.BYTES * watched * (8 + columns + 2 * picks);
    }

    boolean solved(int place) {
        return columns[place] != null;
    }

    /** Whether the candidate's bound counts the walks that return in two steps. */
    boolean raised(int place) {
        return raised.get(place);
    }

    void raise(int[] places) {
        double[] found = solver.diagonalFloors(base.solution().leak(), nodesAt(places));
        for (int i = 0; i < places.length; i++) {
            floors[places[i]] = Math.max(1, found[i] * diagonals[places[i]] * (1 - Margins.SUM));
            raised.set(places[i]);
        }
    }

    private int[] nodesAt(int[] places) {
        return Arrays.stream(places).map(place -> nodes[place]).toArray();
    }

    /** Solves for these candidates' columns, to about this error. The picks are replayed, since their rows get new entries. */
    void solve(int[] places, double wanted) {
        double[][] entries = new double[places.length][];
        double error = solver.columns(
                base.solution().leak(),
                nodesAt(places),
                wanted,
                (index, column) ->
                        entries[index] = Vectors.of(nodes.length, place -> column.applyAsDouble(nodes[place])));
        for (int i = 0; i < places.length; i++) {
            columns[places[i]] = new Intervals(entries[i], Vectors.of(nodes.length, place -> error));
        }
        int[] picks = pivots.stream().mapToInt(Pivot::place).toArray();
        pivots.clear();
        replay(picks);
    }

    /** Makes these the picks, and returns their gains. The elimination is kept as far as they begin like the earlier ones. */
    Intervals replay(int[] picks) {
        int common =
                Arrays.mismatch(picks, pivots.stream().mapToInt(Pivot::place).toArray());
        pivots.subList(common < 0 ? picks.length : common, pivots.size()).clear();
        costs = firstCosts.copy();
        visits = firstVisits.copy();
        changes = Intervals.zeros(nodes.length);
        Intervals gains = Intervals.zeros(picks.length);
        for (int step = 0; step < picks.length; step++) {
            int place = picks[step];
            gains.set(step, gain(place), radius(place));
            if (step == pivots.size()) {
                pivots.add(pivot(place));
            }
            Pivot pivot = pivots.get(step);
            Intervals taken = costs.over(denominator(place), denominatorRadius(place));
            costs.subtract(pivot.column, taken, place);
            visits.subtract(pivot.row, visits.copy(), place);
            changes.subtract(pivot.column, pivot.row);
        }
        return gains;
    }

    private Pivot pivot(int place) {
        Intervals first = Objects.requireNonNull(columns[place]);
        Intervals column = first.copy();
        // An entry that is not known stays 0. Nothing reads what follows from it.
        Intervals row = Intervals.zeros(nodes.length);
        for (int other = 0; other < nodes.length; other++) {
            Intervals known = columns[other];
            double mirror = diagonals[other] / diagonals[place];
            if (known != null) {
                row.set(other, known.centres()[place], known.radii()[place]);
            } else if (symmetric) {
                row.set(other, mirror * first.centres()[other], mirror * first.radii()[other]);
            }
        }
        for (Pivot earlier : pivots) {
            column.subtract(earlier.column, earlier.row, place);
            row.subtract(earlier.row, earlier.column, place);
        }
        return new Pivot(place, column, row.over(denominator(place), denominatorRadius(place)));
    }

    private double denominator(int place) {
        return inverseTrusts[place]
                + Objects.requireNonNull(columns[place]).centres()[place]
                + changes.centres()[place];
    }

    private double denominatorRadius(int place) {
        return Objects.requireNonNull(columns[place]).radii()[place] + changes.radii()[place];
    }

    /** The centre of a solved candidate's gain. */
    double gain(int place) {
        return costs.centres()[place] * visits.centres()[place] / denominator(place);
    }

    /** The most by which that is off. The upper end of a quotient of positive intervals lies further out than the lower. */
    double radius(int place) {
        double numerator = (Math.abs(costs.centres()[place]) + costs.radii()[place])
                * (Math.abs(visits.centres()[place]) + visits.radii()[place]);
        double least = denominator(place) - denominatorRadius(place);
        return least > 0 ? numerator / least - Math.abs(gain(place)) : Double.POSITIVE_INFINITY;
    }

    /**
     * An upper bound on the gain of any candidate that is no pick. It needs no column: {@code y_v / (h_v + G_vv)} only falls with each pick, and
     * symmetric weights give the picks' rows.
     */
    double bound(int place) {
        double h = inverseTrusts[place];
        double bound = costs.high(place) * firstVisits.high(place) / (h + floors[place]);
        if (solved(place)) {
            return Math.min(bound, gain(place) + radius(place));
        }
        return symmetric
                ? Math.min(
                        bound,
                        costs.high(place) * visits.high(place) / (h + Math.max(1, floors[place] + changes.low(place))))
                : bound;
    }
}
