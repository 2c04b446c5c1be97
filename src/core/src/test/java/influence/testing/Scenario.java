package influence.testing;

import influence.algebra.Accuracy;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.bounds.Goal;
import influence.bounds.Run;
import influence.graph.Graph;
import influence.graph.GraphBuilder;
import influence.graph.Top;
import influence.limits.Limits;
import influence.model.Dynamics;
import influence.model.Model;
import influence.model.NodeValues;
import influence.model.Objective;
import influence.model.Question;
import influence.projection.source.EdgeList;
import influence.runtime.Host;
import influence.runtime.Work;
import influence.selection.Selection;
import influence.selection.Selector;
import influence.selection.Tuning;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A graph with its leaders, for running the engine without a database. */
public record Scenario(Dynamics dynamics, BitSet candidates) {
    private static final int COMPETITOR_FOLLOWERS = 10;

    /** The paper's problem P1, with {@code leaderTrust} at the mean weight. */
    public static Scenario singleLeader(Graph graph) {
        return withCompetitor(graph, NodeValues.ZERO);
    }

    /** Ten seeded random nodes follow a competitor, with the mean weight. */
    public static Scenario competitor(Graph graph) {
        double[] trust = new double[graph.nodeCount()];
        new SplittableRandom(1).ints(COMPETITOR_FOLLOWERS, 0, trust.length).forEach(node -> trust[node] = graph.unit());
        return withCompetitor(graph, NodeValues.of(trust));
    }

    /** Everyone keeps one unit of trust in their first opinion, and followers are pinned. */
    public static Scenario stubborn(Graph graph) {
        Dynamics dynamics = new Dynamics(
                graph,
                NodeValues.constant(Double.POSITIVE_INFINITY),
                NodeValues.ZERO,
                NodeValues.constant(1),
                NodeValues.ZERO,
                1,
                0);
        return new Scenario(dynamics, singleLeader(graph).candidates);
    }

    /** The defaults of a call. */
    public static Scenario plain(Graph graph) {
        return shares(graph, 0.5, 0.5);
    }

    /** {@code leaderShare: 0.5, stubbornShare: 0.2}. */
    public static Scenario shares(Graph graph) {
        return shares(graph, 0.5, 0.2);
    }

    public static Scenario shares(Graph graph, double leaderShare, double stubbornShare) {
        return withShare(graph, leaderShare, NodeValues.ZERO, share(graph, stubbornShare, node -> true));
    }

    /** {@code leaderShare: 0.5, competitorShare: 0.5}, against {@link #popularFollowers}. */
    public static Scenario contest(Graph graph) {
        return withShare(graph, 0.5, share(graph, 0.5, popularFollowers(graph)::get), NodeValues.ZERO);
    }

    /** The shares question against a rumour: these spreaders give the competitor, who says 1, a share of 0.5, and we lead at 0. */
    public static Scenario rumour(Graph graph, BitSet spreaders) {
        Scenario shares = shares(graph);
        Dynamics plain = shares.dynamics;
        return new Scenario(
                new Dynamics(
                        graph,
                        plain.leaderTrust(),
                        share(graph, 0.5, spreaders::get),
                        plain.stubbornness(),
                        NodeValues.ZERO,
                        0,
                        1,
                        true),
                shares.candidates);
    }

    /** The 1st, 4th and so on to the 28th node by number of listeners. */
    public static BitSet popularFollowers(Graph graph) {
        int[] top = Top.of(listeners(graph), 3 * COMPETITOR_FOLLOWERS, 0, node -> true);
        BitSet theirs = new BitSet();
        IntStream.range(0, COMPETITOR_FOLLOWERS).forEach(i -> theirs.set(top[3 * i]));
        return theirs;
    }

    public static double[] listeners(Graph graph) {
        double[] listeners = new double[graph.nodeCount()];
        Arrays.stream(graph.targets()).forEach(node -> listeners[node]++);
        return listeners;
    }

    private static Scenario withShare(Graph graph, double leaderShare, NodeValues competitor, NodeValues stubbornness) {
        return new Scenario(
                new Dynamics(
                        graph,
                        share(graph, leaderShare, node -> true),
                        competitor,
                        stubbornness,
                        NodeValues.ZERO,
                        1,
                        0,
                        true),
                singleLeader(graph).candidates);
    }

    private static NodeValues share(Graph graph, double share, IntPredicate among) {
        return NodeValues.of(IntStream.range(0, graph.nodeCount())
                .mapToDouble(node -> !among.test(node) ? 0 : Dynamics.odds(share) * graph.contactWeight(node))
                .toArray());
    }

    public static Scenario withCompetitor(Graph graph, NodeValues trust) {
        BitSet all = new BitSet();
        all.set(0, graph.nodeCount());
        return new Scenario(dynamics(graph, graph.unit(), trust), all);
    }

    private static Dynamics dynamics(Graph graph, double leaderTrust, NodeValues competitorTrust) {
        return new Dynamics(
                graph, NodeValues.constant(leaderTrust), competitorTrust, NodeValues.ZERO, NodeValues.ZERO, 1, 0);
    }

    /**
     * Section V of the paper, on the largest component of these votes, numbered by id: the 50 nodes with most votes cast
     * trust the competitor with 1e6, and the first 1,000 others trust the leader with 10. Without weights, seeded uniform ones
     * are drawn.
     */
    public static Scenario paperExample(EdgeList votes, Work work) {
        Integer[] byId = IntStream.range(0, votes.ids().size()).boxed().toArray(Integer[]::new);
        Arrays.sort(byId, Comparator.comparingLong(node -> votes.ids().get(node) instanceof Long id ? id : node));
        int[] rank = new int[byId.length];
        IntStream.range(0, byId.length).forEach(i -> rank[byId[i]] = i);
        GraphBuilder builder = new GraphBuilder(rank.length, work);
        SplittableRandom random = new SplittableRandom(1);
        for (int e = 0; e < votes.size(); e++) {
            double weight = votes.weights() == null ? 1 - random.nextDouble() : votes.weight(e);
            if (weight > 0) {
                builder.add(rank[votes.sources()[e]], rank[votes.targets()[e]], weight);
            }
        }
        Graph all = builder.build();
        Graph graph = all.induced(all.components(work).largest(), work);
        double[] trust = new double[graph.nodeCount()];
        double[] cast = new double[trust.length];
        Arrays.setAll(cast, i -> graph.offsets()[i + 1] - graph.offsets()[i]);
        Arrays.stream(Top.of(cast, 50, 0, node -> true)).forEach(node -> trust[node] = 1e6);
        BitSet open = new BitSet();
        IntStream.range(0, trust.length)
                .filter(node -> trust[node] == 0)
                .limit(1000)
                .forEach(open::set);
        return new Scenario(dynamics(graph, 10, NodeValues.of(trust)), open);
    }

    /** On a new view of the graph, so that no run profits from what an earlier one found out about it. */
    public Model model(Work work) {
        Graph known = dynamics.graph();
        Dynamics fresh = new Dynamics(
                new Graph(known.offsets(), known.targets(), known.weights()),
                dynamics.leaderTrust(),
                dynamics.competitorTrust(),
                dynamics.stubbornness(),
                dynamics.initialOpinion(),
                dynamics.leaderOpinion(),
                dynamics.competitorOpinion(),
                dynamics.anchorsNonListeners());
        return new Model(
                fresh,
                new Question(NodeValues.constant(1), Objective.AUTO, null, new BitSet(), candidates),
                String::valueOf,
                work);
    }

    /** Everything that a call computes after its projection. */
    public Selection select(EngineKind engine, int k, Work work, Function<Selector, Run> method) {
        return select(engine, Limits.count(k), Goal.BEST, work, method);
    }

    public Selection select(EngineKind engine, Limits limits, Goal goal, Work work, Function<Selector, Run> method) {
        return withSelector(engine, limits, goal, work, selector -> selector.conclude(method.apply(selector)));
    }

    public <T> T withSelector(EngineKind engine, Limits limits, Goal goal, Work work, Function<Selector, T> method) {
        Model model = model(work);
        EngineKind resolved =
                engine.resolve(model.graph().nodeCount(), model.graph().relationshipCount(), limits.places());
        try (Solvers solvers = new Solvers(model.graph(), resolved, Accuracy.DEFAULT_TOLERANCE, work);
                Selector selector = new Selector(model, limits, goal, solvers, Tuning.DEFAULT)) {
            return method.apply(selector);
        }
    }

    public Selection select(EngineKind engine, int k, int concurrency, Function<Selector, Run> method) {
        try (Work work = new Work(Host.NONE, concurrency)) {
            return select(engine, k, work, method);
        }
    }

    public Selection greedy(EngineKind engine, int k, int concurrency) {
        return select(engine, k, concurrency, Selector::greedy);
    }
}
