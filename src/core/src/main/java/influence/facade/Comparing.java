package influence.facade;

import influence.bounds.Certificate;
import influence.bounds.Run;
import influence.bounds.relaxation.Relaxation;
import influence.config.Choices;
import influence.config.Config;
import influence.config.Keys;
import influence.config.LikelyMistakes;
import influence.config.Method;
import influence.limits.Limits;
import influence.runtime.Deadline;
import influence.runtime.Text;
import influence.selection.Heuristic;
import influence.selection.Selection;
import influence.selection.Selector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs several methods for one k, and judges them all by the best bound that any of them proves. */
final class Comparing {
    /** A row without its followers. */
    private static final long ROW_BYTES = 256;

    private final CallContext context;
    private final Config config;
    private final int k;
    private final Selector selector;
    private final long greedyMillis;
    private @Nullable Entry geometric;

    /** The run that the methods start from, with the bounds of all that have run. */
    private Run first;

    private record Entry(int[] followers, double objective, long millis, List<String> warnings) {}

    private Comparing(CallContext context, Selector selector, Run first, int k, long greedyMillis) {
        this.first = first;
        this.context = context;
        this.selector = selector;
        this.k = k;
        this.greedyMillis = greedyMillis;
        config = context.config;
    }

    static <T> List<T> compare(CallContext context, Function<Comparison, T> toRow) {
        Config config = context.config;
        List<T> rows = new ArrayList<>();
        for (int k : config.has(Keys.K) ? config.get(Keys.K) : List.of(Limits.NO_COUNT)) {
            long start = System.nanoTime();
            List<Comparison> lists = context.select(context.limits(k), selector -> {
                List<String> notes = new ArrayList<>();
                List<Method> methods = methods(config, selector, notes);
                notes.addAll(LikelyMistakes.inComparison(config, methods));
                Run first = onlyBatches(methods) ? selector.batched() : selector.greedy();
                long millis = CallContext.millisSince(start);
                boolean tight = config.get(Keys.BOUND) == Choices.Bound.TIGHT;
                return new Comparing(
                                context, selector, tight ? selector.tighten(first, Deadline.NEVER) : first, k, millis)
                        .rows(methods, notes);
            });
            lists.forEach(list -> rows.add(toRow.apply(list)));
        }
        return rows;
    }

    /** By default all that apply, but for branch and bound, whose result depends on the clock, and for batches, which are nearly greedy. */
    private static List<Method> methods(Config config, Selector selector, List<String> notes) {
        if (config.has(Keys.METHODS)) {
            if (!Collections.disjoint(config.get(Keys.METHODS), Method.relaxing())) {
                selector.requireRelaxable();
            }
            return config.get(Keys.METHODS);
        }
        if (config.has(Keys.FAIR_TO)) {
            return List.copyOf(Method.fair());
        }
        Set<Method> methods = EnumSet.complementOf(EnumSet.of(Method.OPTIMAL, Method.BATCHED));
        String reason = selector.whyNotRelaxable();
        if (reason != null) {
            methods.removeAll(Method.relaxing());
            notes.add(Text.format("The relaxations are left out: %s.", reason));
        }
        return List.copyOf(methods);
    }

    /** Whether no method starts from exact greedy, which would take far longer than the batches. */
    private static boolean onlyBatches(List<Method> methods) {
        return methods.contains(Method.BATCHED)
                && EnumSet.of(Method.BATCHED, Method.DEGREE, Method.PAGERANK, Method.RANDOM)
                        .containsAll(methods);
    }

    private List<Comparison> rows(List<Method> methods, List<String> notes) {
        Map<Method, Entry> entries = new LinkedHashMap<>();
        methods.forEach(method -> entries.put(method, run(method, methods)));
        long listed = entries.values().stream()
                .mapToLong(entry -> entry.followers.length)
                .sum();
        context.work.reserve(ROW_BYTES * entries.size() + Integer.BYTES * listed, "the comparison's rows");
        List<Comparison> rows = new ArrayList<>();
        entries.forEach((method, entry) -> {
            double improvement = selector.improvement(first, entry.followers, entry.objective);
            Certificate certificate = first.bounds().certify(first.baseline(), entry.objective, improvement);
            Effect effect = Effect.of(context.model, selector.improvementForEveryone(entry.followers, improvement));
            rows.add(new Comparison(
                    method,
                    k == Limits.NO_COUNT ? entry.followers.length : k,
                    entry.followers,
                    entry.objective,
                    certificate,
                    effect,
                    context.limits.totalPrice(entry.followers),
                    entry.millis,
                    context.warnings(Text.joined(
                            notes,
                            entry.warnings,
                            context.noteOn(entry.followers),
                            context.model.noteOnPeopleMoved(effect.people())))));
        });
        return rows;
    }

    private Entry run(Method method, List<Method> methods) {
        return switch (method) {
            case GREEDY -> timed(greedyMillis, () -> first);
            case BATCHED -> onlyBatches(methods) ? timed(greedyMillis, () -> first) : timed(0, selector::batched);
            case SWAP -> timed(greedyMillis, () -> selector.swap(first, context.swapOptions(null)));
            case RELAX_GEOMETRIC -> geometric();
            case RELAX_LINEAR -> relaxed(Relaxation.LINEAR);
            case RELAX_L1 -> relaxed(Relaxation.L1);
            case RELAX_SWAP ->
                timed(geometric().millis, () -> selector.swap(first, context.swapOptions(geometric().followers)));
            case OPTIMAL ->
                timed(
                        greedyMillis,
                        () -> selector.optimal(
                                first,
                                new Deadline(config.get(Keys.TIME_LIMIT)),
                                config.get(Keys.GAP),
                                context.swapOptions(null)));
            case DEGREE -> heuristic(Heuristic.DEGREE);
            case PAGERANK -> heuristic(Heuristic.PAGERANK);
            case RANDOM -> heuristic(Heuristic.RANDOM);
        };
    }

    private Entry geometric() {
        if (geometric == null) {
            geometric = relaxed(Relaxation.GEOMETRIC);
        }
        return geometric;
    }

    private Entry relaxed(Relaxation relaxation) {
        return timed(greedyMillis, () -> selector.relax(first, context.relaxOptions(relaxation)));
    }

    /** {@code earlierMillis} is the time of the run that the method starts from. */
    private Entry timed(long earlierMillis, Supplier<Run> method) {
        long start = System.nanoTime();
        Run run = method.get();
        first = first.with(first.bounds().and(run.bounds()));
        Selection selection = selector.conclude(run);
        return new Entry(
                selection.followers(),
                selection.objective(),
                earlierMillis + CallContext.millisSince(start),
                selection.warnings());
    }

    private Entry heuristic(Heuristic heuristic) {
        long start = System.nanoTime();
        int[] followers = selector.pick(heuristic, context.projection::hasAssumedTies, config.get(Keys.RANDOM_SEED));
        long millis = CallContext.millisSince(start);
        double objective = selector.objectiveOf(followers);
        boolean missed = context.goal.missedBy(objective);
        return new Entry(
                followers, objective, millis, missed ? List.of("These followers do not reach the target.") : List.of());
    }
}
