package influence.selection.greedy;

import influence.algebra.routing.Solving;
import influence.bounds.Goal;
import influence.bounds.Ranking;
import influence.bounds.Sets;
import influence.engines.Engine;
import influence.engines.rough.SearchSettings;
import influence.engines.scoring.Pick;
import influence.limits.Limits;
import influence.model.Model;
import influence.model.Problem;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.BitSet;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Algorithm 1 of Mai and Abed: add the candidate that gains most, while there is room. With prices it may go by gain per
 * price instead (Khuller, Moss and Naor 1999). A pick costs a few passes over the nodes, and now and then a batch of solves.
 */
public record Greedy(Engine engine, Cover cover, Work work) {
    /**
     * What one run is to do.
     *
     * @param room what is allowed beside the engine's followers
     * @param most the most picks
     * @param atPrefix is told of each set on the way, the last included, while the engine holds it
     */
    public record Task(
            Limits room, Goal goal, IntPredicate allowed, boolean perPrice, int most, DoubleConsumer atPrefix) {
        public static Task within(Limits room, boolean perPrice) {
            return new Task(room, Goal.BEST, node -> true, perPrice, room.places(), improvement -> {});
        }

        /** It then ends when that is reached. */
        public Task towards(Goal other) {
            return new Task(room, other, allowed, perPrice, most, atPrefix);
        }

        public Task among(IntPredicate nodes) {
            return new Task(room, goal, nodes, perPrice, most, atPrefix);
        }

        Task upTo(int picks) {
            return new Task(room, goal, allowed, perPrice, picks, atPrefix);
        }

        /** The observer gets the sum of the finite gains so far. */
        public Task observed(DoubleConsumer observer) {
            return new Task(room, goal, allowed, perPrice, most, observer);
        }

        /** For the log; 0 where only the run can tell. */
        int expectedPicks() {
            return room.onlyCounts() ? goal.expectedPicks(most) : 0;
        }
    }

    /** Works on the model without even its existing followers. */
    public static <T> T fromNobody(Model model, Solving solving, Function<Greedy, T> action) {
        try (Memory memory = solving.work().memory("the model")) {
            Problem problem = new Problem(model, new BitSet(), Limits.count(0), solving, memory);
            try (Engine engine = new Engine(problem, solving, SearchSettings.DEFAULT)) {
                return action.apply(new Greedy(engine, new Cover(problem), solving.work()));
            }
        }
    }

    /** Adds to the engine's followers, and returns the new ones. */
    public Ranking extend(Task run) {
        IntStream.Builder followers = IntStream.builder();
        DoubleStream.Builder gains = DoubleStream.builder();
        DoubleStream.Builder objectives = DoubleStream.builder();
        double shortfall = 0;
        double improvement = 0;
        Limits room = run.room;
        Cover.Progress covering = cover.start(engine.uncoveredGroups(), run.allowed.and(room::admits), room);
        for (int count = 0; ; count++) {
            // A single pick is a step of some longer search, whose phase says more.
            if (run.most > 1) {
                work.progress("selecting followers", count, run.expectedPicks());
            }
            work.checkpoint();
            boolean done = count >= run.most || room.places() <= 0 || run.goal.reachedBy(engine.objective());
            engine.expect(Math.min(run.most - count, room.places()));
            Pick pick = done ? null : engine.finite() ? next(run, room) : cover(run, room, covering.keeping(room));
            objectives.add(engine.objective());
            run.atPrefix.accept(improvement);
            if (pick == null) {
                return new Ranking(
                        followers.build().toArray(),
                        gains.build().toArray(),
                        objectives.build().toArray(),
                        shortfall);
            }
            engine.add(pick.node());
            covering.add(pick.node());
            room = room.after(pick.node());
            followers.add(pick.node());
            gains.add(pick.gain());
            improvement += Double.isFinite(pick.gain()) ? pick.gain() : 0;
            shortfall = Math.max(shortfall, pick.shortfall());
        }
    }

    /** Beside a finite objective, the next pick within this room, which is not added; null if none gains anything. */
    public @Nullable Pick next(Task run, Limits room) {
        Limits first = run.goal.firstOf(room);
        Pick pick = best(run, first);
        return pick != null || first == room ? pick : best(run, room);
    }

    /** The follower for the first closed group that needs one. Every gain is infinite, so per price the cheapest win. */
    private @Nullable Pick cover(Task run, Limits room, IntPredicate keeping) {
        BitSet fitting = Sets.of(cover.members(engine.uncoveredGroups().nextSetBit(0))
                .filter(run.allowed.and(room::admits).and(keeping))
                .toArray());
        double most =
                run.perPrice ? fitting.stream().mapToDouble(room::price).min().orElse(0) : Double.POSITIVE_INFINITY;
        return engine.best(node -> fitting.get(node) && room.price(node) <= most);
    }

    private @Nullable Pick best(Task run, Limits room) {
        IntPredicate fitting = node -> run.allowed.test(node) && room.admits(node);
        if (!run.perPrice) {
            return engine.best(fitting);
        }
        Pick free = engine.best(node -> room.price(node) == 0 && fitting.test(node));
        return free != null
                ? free
                : engine.bestPerPrice(node -> room.price(node) > 0 && fitting.test(node), room::price);
    }
}
