package influence.facade;

import influence.algebra.Accuracy;
import influence.algebra.dense.DenseSolver;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.bounds.Goal;
import influence.bounds.relaxation.Relaxation;
import influence.config.Config;
import influence.config.Key;
import influence.config.Keys;
import influence.config.LikelyMistakes;
import influence.config.Method;
import influence.config.Operation;
import influence.graph.Graph;
import influence.limits.Limits;
import influence.model.FairGroups;
import influence.model.Model;
import influence.model.Objective;
import influence.model.Outcome;
import influence.projection.LimitsReader;
import influence.projection.ModelReader;
import influence.projection.PlanCheck;
import influence.projection.Projection;
import influence.runtime.InfluenceException;
import influence.runtime.Terms;
import influence.runtime.Text;
import influence.runtime.Work;
import influence.selection.MissedTarget;
import influence.selection.Selector;
import influence.selection.Tuning;
import influence.selection.greedy.SwapOptions;
import influence.selection.rounding.RelaxOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One question's projection and model, and how it is to be solved. */
final class CallContext {

    final Config config;
    final Work work;
    final Projection projection;
    final Model model;
    final Solvers solvers;
    /** With the largest k, if there is one. */
    final Limits limits;

    final Goal goal;

    /** Null without fairTo. */
    final @Nullable FairGroups fairGroups;

    private final ModelReader reader;
    private final LimitsReader limitsReader;
    private final long computeStart;

    CallContext(Projection projection, Config config, Work work) {
        this.projection = projection;
        this.config = config;
        this.work = work;
        Graph graph = projection.graph();
        EngineKind engine = engineFor(config, graph.nodeCount(), graph.relationshipCount());
        if (config.operation() != Operation.ESTIMATE) {
            requireWithinLimits(config, engine, graph.nodeCount(), work.terms());
        }
        solvers = new Solvers(graph, engine, tolerance(config), work);

        computeStart = System.nanoTime();
        reader = new ModelReader(projection, config, work);
        ModelReader.Read read = reader.read();
        model = read.model();
        goal = read.goal();
        fairGroups = reader.readFairGroups(model);
        limitsReader = read.limits();
        limits = limits(config.has(Keys.K) && config.operation() != Operation.GAINS ? config.k() : Limits.NO_COUNT);
    }

    Limits limits(int k) {
        return limitsReader.limits(k, model);
    }

    /** Warnings about who was picked. */
    List<String> noteOn(int[] picks) {
        List<String> notes = new ArrayList<>(limitsReader.noteOn(picks));
        if (!config.has(Keys.NON_RESPONDENTS)) {
            int[] unanchored = Arrays.stream(picks)
                    .filter(pick -> !model.dynamics().anchored(pick))
                    .toArray();
            notes.addAll(LikelyMistakes.inSilentPicks(projection.graph().silentCount(unanchored, work), picks.length));
        }
        return notes;
    }

    static EngineKind engineFor(Config config, long nodes, long relationships) {
        return config.get(Keys.OBJECTIVE) == Objective.VARIANCE
                ? EngineKind.DENSE
                : config.get(Keys.ENGINE).resolve(nodes, relationships, updates(config) ? expectedPicks(config) : 1);
    }

    /** Whether one inverse would serve all the picks. */
    private static boolean updates(Config config) {
        return !config.get(Keys.BATCHED) && !config.has(Keys.FAIR_TO) && config.operation() != Operation.CUT;
    }

    /** Without k, the usual number. */
    static int expectedPicks(Config config) {
        return config.has(Keys.K) ? config.k() : Keys.USUAL_K;
    }

    /** A proof of optimality needs the default's digits. */
    private static double tolerance(Config config) {
        boolean proves = config.operation() == Operation.OPTIMAL
                || (config.has(Keys.METHODS) && config.get(Keys.METHODS).contains(Method.OPTIMAL));
        return Math.min(config.get(Keys.TOLERANCE), proves ? Accuracy.DEFAULT_TOLERANCE : 1);
    }

    private static void requireWithinLimits(Config config, EngineKind engine, int nodes, Terms terms) {
        config.get(Keys.SOLVER).requireFits(nodes);
        if (engine == EngineKind.DENSE && nodes > DenseSolver.MAX_NODES) {
            boolean variance = config.get(Keys.OBJECTIVE) == Objective.VARIANCE;
            throw terms.refusal(
                    "%s is limited to %,d <nodes>, and would need %s of memory for the %,d of this <projection>. %s",
                    variance ? "objective: 'VARIANCE' needs the dense engine, which" : "engine: 'DENSE'",
                    DenseSolver.MAX_NODES,
                    Text.bytes(DenseSolver.bytes(nodes)),
                    nodes,
                    variance
                            ? "Take a part of the network, or choose another objective."
                            : "Leave engine out or use 'SPARSE', which gives the same result.");
        }
    }

    static long millisSince(long nanos) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanos);
    }

    long computeMillis() {
        return millisSince(computeStart);
    }

    /** Runs a selection's methods within these limits. */
    <T> T select(Limits within, Function<Selector, T> methods) {
        try (Selector selector = new Selector(model, fairGroups, within, goal, solvers, Tuning.DEFAULT)) {
            return methods.apply(selector);
        } catch (MissedTarget missed) {
            boolean opinion = config.has(Keys.TARGET_OPINION);
            Key<Double> key = opinion ? Keys.TARGET_OPINION : Keys.TARGET_OBJECTIVE;
            throw new InfluenceException(
                    "%s: %s %s: the best %s that was reached is %.9g. Ask for less, or widen k, budget, maxPerGroup or candidates%s.",
                    key.name(),
                    config.get(key),
                    missed.impossible() ? "cannot be reached" : "was not reached",
                    (opinion ? "meanOpinion" : "objective") + (fairGroups == null ? "" : " of the worst-off group"),
                    opinion ? model.opinionAt(missed.objective()) : missed.objective(),
                    missed.impossible() || fairGroups != null
                            ? ""
                            : "; influence.optimal, given time, finds a set if there is one");
        }
    }

    PlanCheck checkPlan() {
        return reader.checkPlan(model.followersWith());
    }

    int[] people() {
        return reader.readPeople();
    }

    /** What the existing followers and these lead to. */
    Outcome outcome(int... added) {
        return new Outcome(model, model.followersWith(added), solvers);
    }

    int @Nullable [] start() {
        return reader.readStart(model, limits);
    }

    SwapOptions swapOptions(int @Nullable [] start) {
        return new SwapOptions(
                start, config.get(Keys.MAX_CYCLES), config.get(Keys.RESTARTS), config.get(Keys.RANDOM_SEED));
    }

    RelaxOptions relaxOptions(Relaxation relaxation) {
        return new RelaxOptions(relaxation, config.get(Keys.SOLVER), config.find(Keys.GAMMA));
    }

    /** The warnings of the projection and the model, and then {@code more}. */
    List<String> warnings(List<String> more) {
        return Text.joined(projection.warnings(), reader.warnings(), model.warnings(), solvers.warnings(), more);
    }

    Map<String, @Nullable Object> configuration(Map<Key<?>, Object> more) {
        Map<Key<?>, Object> resolved = new HashMap<>(reader.resolved());
        resolved.put(Keys.ENGINE, solvers.engine());
        resolved.put(Keys.TOLERANCE, solvers.tolerance());
        resolved.putAll(more);
        return config.describe(resolved);
    }
}
