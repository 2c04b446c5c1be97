package influence.model;

import influence.algebra.Accuracy;
import influence.algebra.Margins;
import influence.algebra.dense.DenseSolver;
import influence.algebra.inverse.Columns;
import influence.algebra.routing.Solvers;
import influence.graph.BreadthFirst;
import influence.graph.Graph;
import influence.graph.GraphBuilder;
import influence.graph.Sets;
import influence.runtime.Memory;
import influence.runtime.Text;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Who moved whom in the limit. Node i's share from follower v is {@code alpha_v P_iv} for the steady state's matrix: the
 * chance that a walk from i ends at the leader by way of v. Each follower costs one column, and only the largest share of
 * each node is kept. The arrays must not be modified.
 */
public final class Attribution {
    public static final int NO_SOURCE = -1;

    /** A source is someone's main voice only if it moves them this share of the way. */
    public static final double NOTICEABLE = 0.05;

    /** Shares within the solver's error of each other are a tie too, and a doubtful one below this many times that error. */
    private static final double CLEAR = 1e4;

    private final Model model;
    private final BitSet followers;
    private final int[] sources;
    private final double[] fromSource;
    private final double[] fromLeader;
    private final double[] meanShares;
    private final Withdrawals withdrawals;

    /** The nodes whose source the solver's error leaves open. */
    private final BitSet doubtful = new BitSet();

    /** The error of a share; 0 from a direct solver, whose every share is accurate relative to itself. */
    private final double noise;

    private Attribution(Model model, BitSet followers, double noise, Memory memory) {
        this.noise = noise;
        int n = model.graph().nodeCount();
        this.model = model;
        this.followers = followers;
        sources = memory.ints(n);
        Arrays.fill(sources, NO_SOURCE);
        fromSource = memory.doubles(n);
        fromLeader = memory.doubles(n);
        meanShares = memory.doubles(followers.cardinality());
        withdrawals = new Withdrawals(model, followers, memory);
    }

    public static Attribution of(Model model, BitSet followers, Solvers solvers) {
        return of(model, followers, true, solvers);
    }

    /** Without {@code exactWhereFaint}, only main voices are sure, and no factorisation is made to settle the rest. */
    public static Attribution of(Model model, BitSet followers, boolean exactWhereFaint, Solvers solvers) {
        Memory kept = solvers.work().memory("the sources");
        try (Memory memory = solvers.work().memory("the model")) {
            double[] leak = LinearSystem.ofSteadyState(
                            model.dynamics(), followers, offset -> 0, node -> true, solvers, memory)
                    .leak();
            Attribution result = solve(model, followers, leak, solvers, kept);
            boolean again = exactWhereFaint
                    && !result.doubtful.isEmpty()
                    && result.noise > 0
                    && (solvers.solver().traits().direct()
                            || solvers.solver().factorise("some shares are too faint for iteration"));
            // The second result takes the first one's place, which is announced for longer.
            return again ? solve(model, followers, leak, solvers, memory) : result;
        }
    }

    private static Attribution solve(Model model, BitSet followers, double[] leak, Solvers solvers, Memory memory) {
        Work work = solvers.work();
        Dynamics dynamics = model.dynamics();
        Attribution result = new Attribution(
                model, followers, solvers.solver(leak).traits().direct() ? 0 : solvers.tolerance(), memory);
        int[] all = followers.stream().toArray();
        int[] heard = Arrays.stream(all).filter(node -> speaks(dynamics, node)).toArray();
        new Columns(model.graph(), solvers.solver(leak), leak, Accuracy.estimated(solvers.tolerance()), work)
                .read(heard, (index, row, column) -> {
                    work.progress("tracing the followers' shares", index, heard.length);
                    double trust = dynamics.leaderTrust().get(heard[index]);
                    result.add(
                            heard[index],
                            Arrays.binarySearch(all, heard[index]),
                            Double.isInfinite(trust) ? 1 : trust,
                            column);
                    result.withdrawals.read(heard[index], column);
                });
        try (Memory listeners = work.memory("the sources")) {
            result.settleFaint(leak, listeners, work);
        }
        if (heard.length < 2) {
            result.doubtful.clear();
        }
        return result;
    }

    /** Whether the leader's voice counts for anything in a follower. */
    private static boolean speaks(Dynamics dynamics, int node) {
        double trust = dynamics.leaderTrust().get(node);
        return trust == Double.POSITIVE_INFINITY || (trust > 0 && dynamics.resistance(node) < Double.POSITIVE_INFINITY);
    }

    private void add(int follower, int place, double scale, double[] column) {
        for (int i = 0; i < column.length; i++) {
            double share = scale * column[i];
            if (share > 0) {
                fromLeader[i] += share;
                meanShares[place] += model.preference()[i] * share;
                if (sources[i] == NO_SOURCE || share > fromSource[i] + Math.max(Margins.EQUAL * fromSource[i], noise)) {
                    sources[i] = follower;
                    fromSource[i] = share;
                    doubtful.clear(i);
                } else if (share > fromSource[i] - noise && fromSource[i] < CLEAR * noise) {
                    doubtful.set(i);
                }
            }
        }
    }

    /**
     * A solve cannot tell a share below its error from none, but the graph can. A node with only such shares takes the source
     * of the nearest node with a clear one that it hears, and has none if it hears no such node.
     */
    private void settleFaint(double[] leak, Memory memory, Work work) {
        Graph graph = model.graph();
        BitSet faint = Sets.of(IntStream.range(0, leak.length)
                .filter(i -> fromSource[i] <= noise && leak[i] < Double.POSITIVE_INFINITY));
        GraphBuilder builder = new GraphBuilder(leak.length, work);
        faint.stream().forEach(i -> {
            for (int e = graph.offsets()[i]; e < graph.offsets()[i + 1]; e++) {
                builder.add(graph.targets()[e], i, 1);
            }
        });
        Graph listeners = builder.build(memory);
        followers.stream()
                .filter(node -> faint.get(node) && speaks(model.dynamics(), node))
                .forEach(node -> {
                    sources[node] = sources[node] == NO_SOURCE ? node : sources[node];
                    faint.clear(node);
                });
        IntStream clear = IntStream.range(0, leak.length)
                .filter(i ->
                        !faint.get(i) && sources[i] != NO_SOURCE && listeners.outflow()[i] > 0);
        BreadthFirst.in(listeners, work).from(clear, (node, listener) -> {
            if (!faint.get(listener)) {
                return false;
            }
            faint.clear(listener);
            sources[listener] = sources[node];
            doubtful.set(listener);
            return true;
        });
        faint.stream().forEach(i -> {
            doubtful.clear(i);
            sources[i] = NO_SOURCE;
            fromSource[i] = 0;
            fromLeader[i] = 0;
        });
    }

    /** The follower with the largest share above 0, or {@link #NO_SOURCE}. */
    public int source(int node) {
        return sources[node];
    }

    public List<String> warnings() {
        boolean denseHelps = noise > 0 && sources.length <= DenseSolver.MAX_NODES;
        return doubtful.isEmpty()
                ? List.of()
                : List.of(Text.format(
                        "For %s the source is a guess, since the largest shares are too faint to compare (below %.0e).%s",
                        Text.count(doubtful.cardinality(), "node"),
                        Math.max(Double.MIN_NORMAL, CLEAR * noise),
                        denseHelps ? " engine: 'DENSE' compares them." : ""));
    }

    public double fromSource(int node) {
        return Math.min(1, fromSource[node]);
    }

    /** The shares of all followers together. */
    public double fromLeader(int node) {
        return Math.min(1, fromLeader[node]);
    }

    /** Each follower's mean share by preference, in ascending order of node. */
    public double[] meanShares() {
        return meanShares;
    }

    /** From the same columns. */
    public Withdrawals withdrawals() {
        return withdrawals;
    }

    public boolean hasMainVoice(int node) {
        return fromSource[node] >= NOTICEABLE;
    }

    /** How many of the counted nodes have each follower as their source, in the same order. */
    public long[] audiences(IntPredicate counted) {
        int[] all = followers.stream().toArray();
        long[] audiences = new long[all.length];
        IntStream.range(0, sources.length)
                .filter(counted)
                .map(node -> sources[node])
                .filter(source -> source != NO_SOURCE)
                .forEach(source -> audiences[Arrays.binarySearch(all, source)]++);
        return audiences;
    }

    /** The limiting opinions. Where all first opinions are the same, the shares give them without another solve. */
    public IntToDoubleFunction opinions(double[] fromCompetitor, Solvers solvers) {
        Dynamics dynamics = model.dynamics();
        double first = dynamics.initialOpinion().get(0);
        if (IntStream.range(0, sources.length)
                .allMatch(i -> dynamics.initialOpinion().get(i) == first)) {
            return i -> first
                    + fromLeader(i) * (dynamics.leaderOpinion() - first)
                    + fromCompetitor[i] * (dynamics.competitorOpinion() - first);
        }
        double[] opinions = new Outcome(model, followers, solvers).opinions();
        return i -> opinions[i];
    }

    /** Each node's share from the competitor, which leaves room for that from the followers. */
    public double[] fromCompetitor(Solvers solvers) {
        double[] shares = new Outcome(model, followers, solvers).fromCompetitor();
        Arrays.setAll(shares, i -> Math.min(1 - fromLeader(i), shares[i]));
        return shares;
    }
}
