package influence.selection.greedy;

import influence.algebra.Margins;
import influence.graph.Sets;
import influence.limits.Limits;
import influence.runtime.Deadline;
import influence.selection.objective.Descent;
import influence.selection.objective.SetFunction;
import java.util.SplittableRandom;

/** Iterated local search: it descends from a start, and then again from random changes of the best set so far. */
public record Restarts(SetFunction function, Descent descent, SwapOptions options, Deadline deadline) {

    public Descent.Result run(int[] start, Limits limits) {
        Descent.Result best = descent.from(start, limits, options.maxCycles());
        SplittableRandom random = new SplittableRandom(options.seed());
        for (int restart = 0; restart < options.restarts() && !deadline.passed(); restart++) {
            Descent.Result found = descent.from(
                    limits.firstThatFit(perturbed(best.set().nodes(), random)), limits, options.maxCycles());
            Descent.Result kept = function.better(found.set(), best.set(), Margins.SUM) ? found : best;
            best = new Descent.Result(
                    kept.set(),
                    kept.settled(),
                    best.cycles() + found.cycles(),
                    Math.max(best.shortfall(), found.shortfall()));
        }
        return best;
    }

    /** Several followers replaced by random candidates. These are revised last, so the others adapt to them first. */
    private int[] perturbed(int[] followers, SplittableRandom random) {
        int[] outsiders = Sets.outside(function.problem().candidates(), Sets.of(followers));
        int wanted = 2 + random.nextInt(1 + followers.length / 3);
        int count = Math.min(wanted, Math.min(followers.length, outsiders.length));
        int[] kept = Sets.sample(followers, followers.length - count, random);
        return function.problem().standIns(Sets.with(kept, Sets.sample(outsiders, count, random)));
    }
}
