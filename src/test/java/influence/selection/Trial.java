package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import influence.algebra.EngineKind;
import influence.algebra.Solving;
import influence.algebra.SparseInverse;
import influence.model.Model;
import influence.model.Objective;
import influence.model.Problem;
import influence.runtime.Host;
import influence.runtime.InfluenceException;
import influence.runtime.Work;
import influence.testing.Instance;
import influence.testing.Oracle;
import java.util.Arrays;
import java.util.Optional;

/** One instance on one engine, beside its oracle. */
final class Trial {
    final Instance instance;
    final Work work = new Work(Host.NONE, 1);
    final Model model;
    final Oracle oracle;
    final Solving solving;
    final Workbench bench;
    private final Route route;

    /** Small graphs would always be factorised whole, so the other routes are forced. */
    enum Route {
        DENSE,
        FACTORISATION,
        ITERATION
    }

    Trial(Instance instance, Route route) {
        this.instance = instance;
        this.route = instance.objective == Objective.VARIANCE ? Route.DENSE : route;
        model = instance.model(work);
        oracle = new Oracle(instance, model.discount());
        solving = new Solving(
                this.route == Route.DENSE ? EngineKind.DENSE : EngineKind.SPARSE, Solving.DEFAULT_TOLERANCE, work);
        bench = new Workbench(
                new Problem(model, model.followersWith(), solving),
                solving,
                graph -> this.route == Route.ITERATION
                        ? new SparseInverse(graph, work, Solving.DEFAULT_TOLERANCE, SparseInverse.Stage.ITERATION)
                        : solving.inverse(graph));
    }

    /** Empty if the call is refused, which is checked to be right. */
    Optional<Selector> selector() {
        try {
            return Optional.of(new Selector(bench, instance.k));
        } catch (InfluenceException refusal) {
            if (refusal.getMessage().startsWith("No candidate can change anything")) {
                assertClose(oracle.optimum(instance.k), oracle.objective());
            } else {
                assertThat(refusal).hasMessageContaining("infinite");
                assertThat(oracle.optimum(instance.k)).as("%s", instance).isInfinite();
            }
            return Optional.empty();
        }
    }

    /** Iteration is accurate next to the largest cost, the direct routes next to the number itself. */
    double slack(double value) {
        double largest = route == Route.ITERATION
                ? Arrays.stream(oracle.costs()).filter(Double::isFinite).max().orElse(0)
                : 0;
        return 1e-8 * value + 1e-11 * largest;
    }

    void assertClose(double actual, double expected) {
        if (actual != expected) {
            assertThat(actual).as("%s %s", route, instance).isFinite().isCloseTo(expected, within(slack(expected)));
        }
    }

    void assertAtMost(double actual, double limit) {
        assertThat(actual).as("%s %s", route, instance).isLessThanOrEqualTo(limit + slack(limit));
    }

    /** What holds for the result of any method. */
    void assertSound(Selection selection) {
        int[] followers = selection.followers();
        assertThat(followers).doesNotHaveDuplicates().hasSizeLessThanOrEqualTo(instance.k);
        assertThat(instance.eligible()).contains(followers);
        for (int rank = 1; rank <= followers.length; rank++) {
            assertClose(selection.ranking().objectives()[rank], oracle.objective(Arrays.copyOf(followers, rank)));
        }
        double optimum = oracle.optimum(instance.k);
        selection
                .bounds()
                .forEach((name, bound) -> assertThat(bound)
                        .as("%s on %s %s", name, route, instance)
                        .isLessThanOrEqualTo(optimum + slack(optimum)));
        assertThat(selection.guarantee()).isBetween(0.0, 1.0);
    }
}
