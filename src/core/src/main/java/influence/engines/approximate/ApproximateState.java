package influence.engines.approximate;

import influence.algebra.Margins;
import influence.algebra.Vectors;
import influence.algebra.inverse.Ground;
import influence.algebra.inverse.InverseCache;
import influence.algebra.inverse.RowAndColumn;
import influence.algebra.routing.Solvers;
import influence.engines.scoring.CostMeasure;
import influence.engines.scoring.Diagonal;
import influence.engines.scoring.ErrorGrowth;
import influence.engines.scoring.Gains;
import influence.engines.scoring.Handover;
import influence.engines.scoring.Scores;
import influence.engines.scoring.Solution;
import influence.engines.scoring.Standing;
import influence.engines.scoring.State;
import influence.engines.scoring.Tracked;
import influence.model.Problem;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Greedy's state when P is only available through an iterative solver. Rows and columns of P are solved to about half
 * the digits, and the rank-1 updates pass their errors on to x, u and the diagonal. So each gain is kept as an upper
 * bound, with a margin for those errors.
 *
 * <p>{@link Residuals} makes the objective exact, and the gains of the few candidates that may win. That also reveals
 * the true errors. If one exceeds its margin, the solver is made more accurate and the state is replaced.
 */
public final class ApproximateState implements State {
    final Problem problem;
    final Solvers solvers;
    final InverseCache cache;
    final Lookahead lookahead;
    final WorkLimit workLimit;
    final ReturnBounds returns;
    final SearchSettings settings;

    private final Solution start;
    private final Work work;
    private final CostMeasure measure;
    private final Tracked costs;
    private final Tracked adjoints;
    private final Diagonal diagonal;
    private final Residuals residuals;
    private final ErrorGrowth errorGrowth;
    private final double largestCost;
    private final double largestAdjoint;

    /** The sites whose diagonal entry came from their own row and column. */
    private final BitSet solved = new BitSet();

    private final BitSet screened = new BitSet();

    /** Exact, until the next update. */
    private final Map<Integer, Residuals.Entries> corrected = new HashMap<>();

    /** Whether A is nearly singular. No residual can then correct a number, so the solves have all digits, and an ill-conditioned number is not used. */
    private final boolean grounded;

    /** NaN until it is needed. */
    private double objective;

    private boolean needsRefresh;

    /** Takes the solution's arrays over, and changes its leaks. */
    public ApproximateState(
            Solution start,
            SearchSettings settings,
            Lookahead lookahead,
            WorkLimit workLimit,
            Solvers solvers,
            Memory memory) {
        this.start = start;
        this.settings = settings;
        this.lookahead = lookahead;
        this.workLimit = workLimit;
        this.solvers = solvers;
        problem = start.problem();
        work = solvers.work();
        grounded = solvers.solver().traits().grounded();
        measure = new CostMeasure(
                start,
                values -> grounded ? Tracked.uncorrected(values, memory) : Tracked.approximate(values, memory),
                work);
        costs = measure.costs;
        adjoints = measure.adjoints;
        diagonal = new Diagonal(Tracked.approximate(start.diagonal(), memory), problem.graph(), start.leak());
        cache = new InverseCache(problem.graph(), solvers.solver(), start.leak(), start.tolerance(), memory, work);
        returns = new ReturnBounds(start, diagonal, adjoints, settings, solvers, memory);
        residuals = new Residuals(problem, start.leak(), costs.values, adjoints.values, work);
        errorGrowth = new ErrorGrowth(start.objective(), Margins.ITERATIVE_CANCELLATION, false);
        largestCost = Vectors.largest(costs.values);
        largestAdjoint = Vectors.largest(adjoints.values);
        objective = start.objective();
    }

    @Override
    public Standing search(Scores scores, IntPredicate allowed) {
        lookahead.noteSearch(scores, allowed);
        try (Memory pushes = work.memory("bounds on the gains")) {
            return new LazySearch(this, scores, allowed, pushes).run();
        }
    }

    /** Raises the nodes' bounds to near their diagonal entries. */
    void screen(int[] nodes) {
        double[] floors = solvers.solver().diagonalFloors(start.leak(), nodes);
        for (int i = 0; i < nodes.length; i++) {
            diagonal.raise(nodes[i], floors[i]);
            screened.set(nodes[i]);
        }
    }

    CandidateState stateOf(int site) {
        if (known(site)) {
            return certain(site) ? CandidateState.CERTAIN : CandidateState.KNOWN;
        }
        return screened.get(site) ? CandidateState.SCREENED : CandidateState.LOOSE;
    }

    /** Solves for the first of these nodes' rows and columns that are not known, as many as make a batch. */
    void learn(IntStream wanted, boolean approximate) {
        int[] sites = cache.learn(wanted.map(problem::site), approximate && !grounded, lookahead::priority);
        for (int site : sites) {
            RowAndColumn rowAndColumn = cache.of(site);
            if (!known(site) || diagonal.error(site) > 0) {
                diagonal.set(
                        site,
                        rowAndColumn.diagonal() / (1 + Margins.UNCHECKED * rowAndColumn.error()),
                        Margins.ESTIMATE * rowAndColumn.error() * rowAndColumn.diagonal());
            }
            solved.set(site);
        }
        returns.noteNewHubs();
    }

    /** Corrects the numbers of an unpinned site whose row and column are cached. That shows their true errors, and checks the claimed ones. */
    void correct(int site) {
        RowAndColumn rowAndColumn = cache.of(site);
        if (grounded) {
            corrected.put(
                    site, new Residuals.Entries(costs.values[site], adjoints.values[site], rowAndColumn.diagonal()));
            return;
        }
        solvers.effort().addEntriesRead(2L * problem.graph().relationshipCount());
        Residuals.Entries truth = residuals.entries(rowAndColumn);
        corrected.put(site, truth);
        double margin = Margins.ESTIMATE * solvers.checked(start.tolerance());
        boolean held = Math.abs(truth.cost() - costs.values[site]) <= costs.error(site) + margin * largestCost
                && Math.abs(truth.adjoint() - adjoints.values[site]) <= adjoints.error(site) + margin * largestAdjoint
                && Math.abs(rowAndColumn.diagonal() / truth.diagonal() - 1)
                        <= Margins.ESTIMATE * rowAndColumn.error() + margin;
        needsRefresh |= !held && solvers.mendAfterFailedCheck(solvers.solver());
    }

    @Override
    public double objective() {
        if (grounded) {
            return estimate();
        }
        if (Double.isNaN(objective)) {
            objective = problem.constant()
                    + solvers.corrected(problem.pair(start.leak(), costs.values, adjoints.values, false));
            double allowed = Margins.ESTIMATE * cache.error() + solvers.checked(start.tolerance());
            if (!(Math.abs(objective - estimate()) <= allowed * errorGrowth.peak())) {
                solvers.mendAfterFailedCheck(solvers.solver());
                needsRefresh = true;
            }
        }
        return objective;
    }

    @Override
    public void update(int site, double newLeak, int[] likelyNext) {
        double oldLeak = start.leak()[site];
        needsRefresh = illConditioned(site) || (grounded && newLeak < oldLeak) || !errorGrowth.allows(oldLeak, newLeak);
        if (!needsRefresh && !cache.knows(site)) {
            IntPredicate open = node -> start.leak()[problem.site(node)] == problem.leak()[problem.site(node)];
            int[] others = newLeak > oldLeak ? lookahead.batchFor(new int[] {site}, cache, open) : likelyNext;
            learn(IntStream.concat(IntStream.of(site), Arrays.stream(others)), true);
        }
        if (needsRefresh()) {
            return;
        }
        RowAndColumn rowAndColumn = cache.of(site);
        double before = rowAndColumn.diagonal();
        double after =
                1 / (newLeak < oldLeak ? newLeak + residuals.escaping(rowAndColumn) : 1 / before + (newLeak - oldLeak));
        // Where a lower leak leaves A nearly singular, what escapes is lost in the error of the row and column.
        needsRefresh = !Double.isFinite(after)
                || (newLeak < oldLeak
                        && !(after > 0
                                && after * (problem.graph().outflow()[site] + newLeak) * rowAndColumn.error() < 1));
        if (!needsRefresh) {
            boolean gained = newLeak > oldLeak && certain(site) && objective > 0;
            objective =
                    gained ? objective - Gains.of(gainNumerator(site), newLeak - oldLeak, diagonal(site)) : Double.NaN;
            corrected.clear();
            measure.update(rowAndColumn, after - before, after == 0);
            cache.update(site, newLeak, after);
            diagonal.update(rowAndColumn, before, after, Margins.ESTIMATE * rowAndColumn.error(), work);
            needsRefresh = errorGrowth.note(before, after, problem.graph().outflow()[site] + oldLeak, estimate());
        }
    }

    @Override
    public Handover handover(int ground, Function<RowAndColumn, Ground> grounding) {
        // The formula takes the ground's row and column as they are, so they need all digits.
        if (!cache.knows(ground) || cache.of(ground).error() > start.tolerance()) {
            cache.forgetAll();
            learn(IntStream.of(ground), false);
        }
        return measure.handover(grounding.apply(cache.of(ground)));
    }

    private Residuals.@Nullable Entries exact(int site) {
        return solved.get(site) ? corrected.get(site) : null;
    }

    /** Whether the site's diagonal entry is more than a bound. */
    private boolean known(int site) {
        return start.given()[site] || solved.get(site);
    }

    /** Whether the site's numbers would be certain but for approximate rows and columns: the solver gives its diagonal entry for free. */
    boolean onlyApproximate(int site) {
        return start.given()[site] && !certain(site);
    }

    @Override
    public boolean certain(int site) {
        return known(site)
                && (exact(site) != null || diagonal.error(site) + costs.error(site) + adjoints.error(site) == 0);
    }

    @Override
    public boolean illConditioned(int site) {
        return errorGrowth.any() && (measure.illConditioned(site) || diagonal.illConditioned(site));
    }

    @Override
    public double gainNumerator(int site) {
        Residuals.Entries exact = exact(site);
        return exact == null ? measure.gainNumerator(site) : exact.cost() * exact.adjoint();
    }

    @Override
    public double diagonal(int site) {
        Residuals.Entries exact = exact(site);
        return exact == null ? diagonal.lower(site) : exact.diagonal();
    }

    @Override
    public double estimate() {
        return measure.value();
    }

    @Override
    public boolean knows(int site) {
        return cache.knows(site);
    }

    @Override
    public Precision precision() {
        return new Precision(
                Margins.ITERATIVE_CANCELLATION, Margins.UNCHECKED * start.tolerance(), Margins.MIN_ITERATED_GAIN);
    }

    @Override
    public boolean updated() {
        return errorGrowth.any();
    }

    void requestRefresh() {
        needsRefresh = true;
    }

    /** Also once the solver has turned to factors, with which an exact state does better. */
    @Override
    public boolean needsRefresh() {
        return needsRefresh || solvers.solver().traits().direct();
    }
}
