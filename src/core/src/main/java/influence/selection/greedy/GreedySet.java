package influence.selection.greedy;

import influence.bounds.Goal;
import influence.bounds.Ranking;
import influence.engines.scoring.Interval;
import influence.engines.scoring.Pick;
import influence.graph.Sets;
import influence.limits.Limits;
import influence.runtime.Work;
import influence.selection.objective.Choice;
import influence.selection.objective.SetFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;

/** The paper's set K while {@link Greedy} extends it, with what is left of the limits, and the objective after each pick. */
final class GreedySet {
    private final SetFunction function;
    private final Greedy.Task task;
    private final Work work;
    private final boolean fromNobody;
    private final int places;
    private final List<Pick> picks = new ArrayList<>();
    private final DoubleStream.Builder objectives = DoubleStream.builder();
    private int[] nodes;
    private Limits remaining;
    private double improvement;
    private boolean estimated;

    GreedySet(SetFunction function, int[] start, Greedy.Task task, Work work) {
        this.function = function;
        this.task = task;
        this.work = work;
        fromNobody = start.length == 0;
        nodes = start;
        remaining = task.limits().after(start);
        places = Math.min(task.most(), remaining.places());
    }

    int[] nodes() {
        return nodes;
    }

    Limits remaining() {
        return remaining;
    }

    /** Whether a place is left, and the goal is not reached. Only a set that may reach the goal takes a solve. */
    boolean wantsMore() {
        // A single pick is a step of some longer search, whose phase says more.
        if (places > 1) {
            work.progress("selecting followers", picks.size(), task.expectedPicks(places));
        }
        work.checkpoint();
        Goal goal = task.goal();
        return picks.size() < places
                && !(goal.reachedBy(function.estimate(nodes).low()) && goal.reachedBy(function.value(nodes)));
    }

    Choice choiceAmong(IntPredicate allowed) {
        Pick previous = picks.isEmpty() ? null : picks.get(picks.size() - 1);
        return new Choice(remaining, task.goal(), allowed, task.perPrice(), places - picks.size(), previous);
    }

    void add(Pick pick) {
        recordPrefix();
        picks.add(pick);
        nodes = Sets.with(nodes, pick.node());
        remaining = remaining.after(pick.node());
        improvement += Double.isFinite(pick.gain()) ? pick.gain() : 0;
    }

    /** This comes after the search for the next pick, which leaves tighter bounds on the gains for the observer. */
    private void recordPrefix() {
        Interval objective = function.estimate(nodes);
        objectives.add(objective.value());
        estimated |= objective.radius() > 0;
        task.observer().onPrefix(nodes, improvement);
    }

    /** Ends the run. */
    Ranking ranking() {
        recordPrefix();
        Ranking ranking = Ranking.of(picks, objectives.build().toArray()).withLast(function.value(nodes));
        return estimated && fromNobody ? ranking.withGainsAddingUp() : ranking;
    }
}
