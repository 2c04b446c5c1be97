package influence.facade;

import influence.config.Config;
import influence.config.Operation;
import influence.graph.Graph;
import influence.projection.PlanCheck;
import influence.projection.Projection;
import influence.projection.source.GraphSource;
import influence.runtime.Work;
import influence.selection.Heuristic;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A projected network, and the questions that a configuration asks about it. People are the indices of the {@link #projection}.
 *
 * <p>The memory of an answer stays announced until the next question, or until the work ends.
 */
public final class Influence {
    private final Function<Config, ? extends GraphSource> sources;
    private final Config config;
    private final Work work;
    private final Projected projected;

    /** {@code heldBytes} is what the work holds for the projection and for all before it. */
    private record Projected(Projection projection, Config config, long millis, long heldBytes) {}

    private Influence(Function<Config, ? extends GraphSource> sources, Config config, Work work, Projected projected) {
        this.sources = sources;
        this.config = config;
        this.work = work;
        this.projected = projected;
    }

    /** {@code sources} opens the source under a configuration's keys of the network. */
    public static Influence of(Function<Config, ? extends GraphSource> sources, Config config, Work work) {
        long start = System.nanoTime();
        Projection projection = new Projection(sources.apply(config), config, work);
        return new Influence(
                sources,
                config,
                work,
                new Projected(projection, config, CallContext.millisSince(start), work.heldBytes()));
    }

    /** The heap that a selection would take. It projects only if the memory allows, and leaves the work with none of its earlier scopes. */
    public static Estimate estimate(Function<Config, ? extends GraphSource> sources, Config config, Work work) {
        return Estimating.estimate(sources, config, work);
    }

    /** This graph under another configuration, unless a key of the network differs. */
    public Influence with(Config other) {
        // Only a projection for cuts notes which relationships are undirected.
        boolean same = other.sameNetworkAs(projected.config)
                && (other.operation() != Operation.CUT || projected.config.operation() == Operation.CUT);
        return same ? new Influence(sources, other, work, projected) : on(sources, other);
    }

    /** Another network within the same work. */
    public Influence on(Function<Config, ? extends GraphSource> otherSources, Config other) {
        work.releaseDownTo(projected.heldBytes);
        return of(otherSources, other, work);
    }

    public Projection projection() {
        return projected.projection;
    }

    /** The graph with every tie turned round. */
    public Graph listeners() {
        work.releaseDownTo(projected.heldBytes);
        return projection().graph().reversed(work.memory("the listeners"), work);
    }

    public long projectMillis() {
        return projected.millis;
    }

    CallContext context() {
        work.releaseDownTo(projected.heldBytes);
        return new CallContext(projection(), config, work);
    }

    /** For an answer that needs no solver once it is given. */
    private <T> T ask(Function<CallContext, T> question) {
        CallContext context = context();
        T answer = question.apply(context);
        context.solvers.close();
        return answer;
    }

    /** Every key with the value that is in force. */
    public Map<String, @Nullable Object> configuration() {
        return context().configuration(Map.of());
    }

    /** By the method that the configuration's operation names. */
    public Picks select() {
        return new Picks(context());
    }

    public List<Comparison> compare() {
        return compare(list -> list);
    }

    /** Turns the lists of each k into rows before it makes the next, so that rows which outgrow the memory are refused early. */
    public <T> List<T> compare(Function<Comparison, T> toRow) {
        return ask(context -> Comparing.compare(context, toRow));
    }

    /** A list by each heuristic, within the limits. Unlike a comparison it runs no greedy, and proves nothing. */
    public List<HeuristicList> listsBy(List<Heuristic> heuristics) {
        return ask(context -> HeuristicList.of(context, heuristics));
    }

    public Evaluation evaluate() {
        return ask(WhatIf::evaluate);
    }

    /** The followers' price, and how they stand to each limit. Unlike an evaluation it takes no solve. */
    public PlanCheck checkPlan() {
        return context().checkPlan();
    }

    public Rules rules() {
        return new Rules(context());
    }

    /** By person: how far the competitor moves them, from 0 to 1, against the given followers. */
    public double[] fromCompetitor() {
        return ask(context -> context.outcome().fromCompetitor());
    }

    public Additions gains() {
        return ask(Additions::new);
    }

    public Opinions opinions() {
        return ask(WhatIf::opinions);
    }

    public Simulation simulate() {
        return ask(WhatIf::simulate);
    }

    public Explanation explain() {
        return ask(context -> Explaining.explain(context, true));
    }

    /** An explanation in which the source of someone who has no main voice may be a guess. That can spare a factorisation. */
    public Explanation explainMainVoices() {
        return ask(context -> Explaining.explain(context, false));
    }

    public Origins sources() {
        return ask(Explaining::sources);
    }

    public Traces trace() {
        return ask(Explaining::trace);
    }

    public Cuts cut() {
        return ask(Cutting::cut);
    }

    public FittedShares fit() {
        work.releaseDownTo(projected.heldBytes);
        return FittedShares.of(projection(), config, work);
    }
}
