package influence.bounds;

import influence.algebra.Accuracy;
import influence.algebra.Columns;
import influence.algebra.Solving;
import influence.engines.Snapshot;
import influence.graph.Top;
import influence.limits.Limits;
import influence.model.Problem;
import influence.runtime.Lease;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * The {@link OverlapBound} for all candidates. Those outside the shortlist count with their own gain, so the list grows by
 * the candidates that stand in the bound's way, until none does or the work is spent. A candidate costs one rough column.
 */
public final class ShortlistBound implements AutoCloseable {
    /** The split's m^3 takes about a second here. */
    public static final int MOST_LISTED = 1200;
    /** Columns this rough cost the bound about a thousandth, and half the work. */
    private static final double COLUMN_ERROR = 2e-5;

    private static final int STEPS = 30;

    private final Snapshot snapshot;
    private final Limits limits;
    private final Solving solving;
    /** The candidates that may ever be listed, most promising first. */
    private final int[] pool;
    /** Lower bounds on the columns of the first of them, on the pool. */
    private final List<double[]> columns = new ArrayList<>();

    private final Lease lease;
    private double[] scores;
    private double base;

    public ShortlistBound(Snapshot snapshot, Limits limits, Solving solving) {
        this.snapshot = snapshot;
        this.limits = limits;
        this.solving = solving;
        double[] gains = snapshot.gains();
        lease = solving.work().reserve(bytes(gains.length, 0), "the overlap bound");
        scores = gains.clone();
        double[] promise = new double[gains.length];
        Arrays.setAll(
                promise,
                node -> limits.budgeted()
                        ? gains[node] / (limits.price(node) + limits.budget() / MOST_LISTED)
                        : gains[node]);
        BitSet sites = new BitSet();
        pool = Arrays.stream(Top.of(promise, MOST_LISTED, 0, limits::admits))
                .filter(node -> claims(sites, snapshot.problem().site(node)))
                .toArray();
    }

    /** Two candidates with one site would make the overlaps singular. */
    private static boolean claims(BitSet sites, int site) {
        boolean free = !sites.get(site);
        sites.set(site);
        return free;
    }

    public static long bytes(long nodes, long listed) {
        long scoresTwiceAndPromise = 3 * Double.BYTES * nodes;
        return scoresTwiceAndPromise
                + Double.BYTES * listed * Math.min(nodes, MOST_LISTED)
                + OverlapBound.bytes(listed);
    }

    /** Lists more and more candidates while {@code goOn} allows, and offers the best bound found. */
    public void offerTo(Bounds bounds, int first, BooleanSupplier goOn) {
        List<Lease> leases = new ArrayList<>();
        double most = limits.most(scores, node -> true);
        for (int wanted = Math.min(first, pool.length); wanted > columns.size() && goOn.getAsBoolean(); ) {
            leases.add(solving.work()
                    .reserve(
                            bytes(0, wanted)
                                    - bytes(0, columns.size())
                                    + (long) Double.BYTES * pool.length * (wanted - columns.size()),
                            "the overlap bound"));
            while (columns.size() < wanted && goOn.getAsBoolean()) {
                solveColumns(Math.min(pool.length, columns.size() + Columns.BATCH));
            }
            double[] trial = snapshot.gains().clone();
            double trialBase = score(trial);
            double trialMost = trialBase + limits.most(trial, node -> true);
            if (trialMost < most) {
                most = trialMost;
                scores = trial;
                base = trialBase;
                bounds.offerLinear(Bounds.OVERLAP, snapshot.objective() - base, scores);
            }
            boolean hindered = trialMost > (trialBase + limits.most(trial, listed()::get)) * (1 + COLUMN_ERROR);
            wanted = hindered && Double.isFinite(trialBase) ? Math.min(pool.length, 2 * columns.size()) : 0;
        }
        leases.forEach(Lease::close);
    }

    private BitSet listed() {
        BitSet listed = new BitSet();
        Arrays.stream(pool, 0, columns.size()).forEach(listed::set);
        return listed;
    }

    private void solveColumns(int end) {
        Problem problem = snapshot.problem();
        int[] sites =
                Arrays.stream(pool, columns.size(), end).map(problem::site).toArray();
        boolean direct = solving.solver().traits().direct();
        snapshot.columns(Accuracy.proven(COLUMN_ERROR)).read(sites, (index, row, column) -> {
            double error = direct ? 0 : COLUMN_ERROR * column[sites[index]];
            columns.add(Arrays.stream(pool)
                    .mapToDouble(node -> Math.max(0, column[problem.site(node)] - error))
                    .toArray());
        });
    }

    /** Replaces the listed candidates' gains by their scores, and returns the base; infinite if they give no bound. */
    private double score(double[] into) {
        int size = columns.size();
        int[] nodes = Arrays.copyOf(pool, size);
        double[][] block = new double[size][size];
        double[] costs = Arrays.stream(nodes).mapToDouble(snapshot::cost).toArray();
        double[] weights = Arrays.stream(nodes).mapToDouble(snapshot::weight).toArray();
        double[] gains = new double[size];
        for (int j = 0; j < size; j++) {
            for (int i = 0; i < size; i++) {
                block[i][j] = columns.get(j)[i];
            }
            double diagonal = Math.max(block[j][j], snapshot.diagonal(nodes[j]));
            gains[j] = costs[j] * weights[j] / (1 / snapshot.problem().trust()[nodes[j]] + diagonal);
        }
        OverlapBound bound = OverlapBound.of(block, costs, weights, gains, limits.polytope(nodes), solving.work());
        if (bound == null) {
            return Double.POSITIVE_INFINITY;
        }
        bound.tighten(STEPS, 0);
        for (int j = 0; j < size; j++) {
            into[nodes[j]] = bound.score(j);
        }
        return bound.base();
    }

    @Override
    public void close() {
        lease.close();
    }
}
