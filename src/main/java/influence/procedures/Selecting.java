package influence.procedures;

import influence.bounds.Ranking;
import influence.bounds.Run;
import influence.config.Choices;
import influence.config.Config;
import influence.config.Keys;
import influence.config.Operation;
import influence.model.Outcome;
import influence.projection.Projection;
import influence.runtime.Deadline;
import influence.runtime.Text;
import influence.selection.Selection;
import influence.selection.greedy.SwapOptions;
import influence.writeback.WriteBack;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** The three modes of the four procedures that choose followers. */
final class Selecting {
    /** A follower's row, without its node. */
    private static final long ROW_BYTES = 128;

    /** Neo4j converts all rows of a writing call, an embedded one twice, and keeps them through the commit without counting them. */
    private static final long KEPT_ROW_BYTES = 1280;

    /** Each of those has its own list of the warnings. */
    private static final long KEPT_WARNING_BYTES = 40;

    private final CallContext context;
    private final Selection selection;
    private final Outcome outcome;
    private final TrueDistance distance;
    private final @Nullable Double peopleMoved;
    private final List<String> notes = new ArrayList<>();

    private Selecting(Call call) {
        context = new CallContext(call);
        selection = select();
        outcome = context.outcome(selection.followers());
        distance = TrueDistance.of(context, outcome, selection.objective(), context.outcome(), "the new followers");
        peopleMoved = context.model.peopleMoved(selection.everyone().improvement());
        notes.addAll(context.model.noteOnPeopleMoved(peopleMoved));
        notes.addAll(context.noteOn(selection.followers()));
    }

    static Stream<Rows.Follower> write(Call call) {
        WriteBack writeBack = new WriteBack(call.config(), call.scope());
        Selecting done = new Selecting(call);
        List<String> late = writeBack.write(
                done.context.projection,
                done.context.model,
                done.selection.followers(),
                done.outcome,
                done.context.solvers);
        long each = KEPT_ROW_BYTES + KEPT_WARNING_BYTES * done.warnings(late).size();
        ServerHost.allocateUntilCommit(call, each * done.selection.followers().length, "the followers' rows");
        return done.rows(late);
    }

    /** What the result of a writing call takes for its followers, with a few warnings. */
    static long bytes(long followers) {
        return (ROW_BYTES + KEPT_ROW_BYTES + 4 * KEPT_WARNING_BYTES + 2 * Projection.LISTED_NODE_BYTES) * followers;
    }

    static Stream<Rows.Follower> stream(Call call) {
        return new Selecting(call).rows(List.of());
    }

    static Stream<Rows.Summary> stats(Call call) {
        return Stream.of(new Selecting(call).summary());
    }

    private Selection select() {
        Config config = context.config;
        SwapOptions swaps = context.swapOptions(context.start());
        Deadline deadline =
                config.operation() == Operation.OPTIMAL ? new Deadline(config.get(Keys.TIME_LIMIT)) : Deadline.NEVER;
        return context.select(context.limits, selector -> {
            if (config.operation() == Operation.RELAX) {
                selector.requireRelaxable();
            }
            Run first = config.get(Keys.BATCHED) ? selector.batched() : selector.greedy();
            Run bounded = config.get(Keys.BOUND) == Choices.Bound.TIGHT ? selector.tighten(first, deadline) : first;
            Run chosen = switch (config.operation()) {
                case SWAP -> selector.swap(bounded, swaps);
                case RELAX -> selector.relax(bounded, context.relaxOptions(config.get(Keys.RELAXATION)));
                case OPTIMAL -> selector.optimal(bounded, deadline, config.get(Keys.GAP), swaps);
                default -> bounded;
            };

            return selector.conclude(chosen);
        });
    }

    private List<String> warnings(List<String> late) {
        return context.warnings(Text.joined(selection.warnings(), notes, distance.warnings(), late));
    }

    private Rows.Summary summary() {
        double meanOpinion = outcome.meanOpinion(selection.everyone().objective());
        Object gamma = selection.details().get("gamma");
        return new Rows.Summary(
                context.projection.toNodes(selection.followers()),
                selection.objective(),
                selection.baseline(),
                selection.lowerBound(),
                selection.guarantee(),
                new LinkedHashMap<>(selection.bounds()),
                meanOpinion,
                context.nodeCount(),
                context.relationshipCount(),
                context.projectMillis,
                context.computeMillis(),
                selection.details(),
                warnings(context.model.noteOnLimit(selection.everyone().objective(), meanOpinion)),
                context.configuration(gamma == null ? Map.of() : Map.of(Keys.GAMMA, gamma)),
                distance.value(),
                context.limits.totalPrice(selection.followers()),
                selection.certificate().excess(),
                peopleMoved,
                context.model.valueMoved(peopleMoved));
    }

    private Stream<Rows.Follower> rows(List<String> late) {
        context.solvers.close();
        List<String> warnings = warnings(late);
        List<Node> nodes = context.projection.toNodes(selection.followers());
        context.work.reserve(ROW_BYTES * nodes.size(), "the followers' rows");
        Ranking ranking = selection.ranking();
        List<Rows.Follower> rows = new ArrayList<>();
        double total = 0;
        for (int i = 0; i < nodes.size(); i++) {
            double price = context.limits.price(selection.followers()[i]);
            total += price;
            Double moved = context.model.peopleMoved(selection.everyone().gains()[i]);
            rows.add(new Rows.Follower(
                    i + 1,
                    nodes.get(i),
                    ranking.gains()[i],
                    ranking.objectives()[i + 1],
                    selection.lowerBound(),
                    selection.guarantee(),
                    warnings,
                    price,
                    total,
                    selection.certificate().excess(),
                    moved,
                    context.model.valueMoved(moved)));
        }
        return rows.stream();
    }
}
