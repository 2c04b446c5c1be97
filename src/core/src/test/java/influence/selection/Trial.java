package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import influence.algebra.Accuracy;
import influence.algebra.SolverSettings;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.bounds.Bounds;
import influence.bounds.Goal;
import influence.bounds.Run;
import influence.engines.Engine;
import influence.engines.approximate.SearchSettings;
import influence.limits.Limits;
import influence.model.Model;
import influence.model.Objective;
import influence.model.Problem;
import influence.runtime.Deadline;
import influence.runtime.Host;
import influence.runtime.InfluenceException;
import influence.runtime.Work;
import influence.selection.greedy.Greedy;
import influence.selection.greedy.Swap;
import influence.selection.greedy.SwapOptions;
import influence.selection.objective.SetFunction;
import influence.selection.objective.SupermodularFunction;
import influence.testing.Instance;
import influence.testing.Oracle;
import influence.testing.Routes;
import java.util.Arrays;
import java.util.Optional;

/** One instance on one route, compared with its oracle. */
final class Trial {
    final Instance instance;
    final Work work = new Work(Host.NONE, 1);
    final Model model;
    final Oracle oracle;
    final Solvers solvers;
    final Limits limits;
    final Selector selector;
    private final Route route;

    /** Small graphs would always be factorised, so the other routes are forced. */
    enum Route {
        DENSE(Routes.BY_GRAPH),
        FACTORISATION(Routes.BY_GRAPH),
        SWEEPS(Routes.GAUSS_SEIDEL),

        SAMPLING(Routes.SAMPLED_ELIMINATION),
        GROUNDING(Routes.GROUNDED);

        final Routes routes;

        Route(Routes routes) {
            this.routes = routes;
        }

        boolean iterates() {
            return routes != Routes.BY_GRAPH;
        }
    }

    Trial(Instance instance, Route route) {
        this(instance, route, Accuracy.DEFAULT_TOLERANCE);
    }

    Trial(Instance instance, Route route, double tolerance) {
        this(instance, route, tolerance, Tuning.DEFAULT);
    }

    Trial(Instance instance, SolverSettings settings) {
        this(instance, Route.FACTORISATION, settings, Accuracy.DEFAULT_TOLERANCE, Tuning.DEFAULT);
    }

    Trial(Instance instance, Route route, double tolerance, Tuning tuning) {
        this(instance, route, route.routes.settings, tolerance, tuning);
    }

    private Trial(Instance instance, Route route, SolverSettings settings, double tolerance, Tuning tuning) {
        this.instance = instance;
        this.route = instance.objective == Objective.VARIANCE ? Route.DENSE : route;
        model = instance.model(work);
        oracle = new Oracle(instance, model.discount());
        EngineKind engine = this.route == Route.DENSE ? EngineKind.DENSE : EngineKind.SPARSE;
        solvers = new Solvers(model.graph(), engine, tolerance, work, settings);
        limits = instance.limits();
        selector = new Selector(model, limits, instance.goal(), solvers, tuning);
    }

    static Selector selector(Model model, int k, Solvers solvers) {
        return new Selector(model, Limits.count(k), Goal.BEST, solvers, Tuning.DEFAULT);
    }

    private static Problem problem(Model model, Limits limits, Solvers solvers) {
        return new Problem(
                model, model.followersWith(), limits, solvers, solvers.work().memory("a test"));
    }

    static Engine engine(Model model, Solvers solvers) {
        return new Engine(problem(model, Limits.count(1), solvers), solvers, SearchSettings.DEFAULT);
    }

    Problem problem() {
        return problem(model, limits, solvers);
    }

    /** A new one, in addition to the selector's own. */
    SupermodularFunction function() {
        return SupermodularFunction.of(problem(), solvers, SearchSettings.DEFAULT);
    }

    Engine engine() {
        return new Engine(problem(), solvers, SearchSettings.DEFAULT);
    }

    Selection greedy() {
        return selector.conclude(selector.greedy());
    }

    Selection batched() {
        return selector.conclude(selector.batched());
    }

    Selection swap(SwapOptions options) {
        return selector.conclude(selector.swap(selector.greedy(), options));
    }

    Swap swapper(SetFunction function) {
        return new Swap(new Greedy(function, work), limits, Deadline.NEVER);
    }

    /** Greedy's run. Empty if the call is refused, which is checked to be right. */
    Optional<Run> start() {
        try {
            return Optional.of(selector.greedy());
        } catch (MissedTarget missed) {
            assertThat(oracle.optimum()).as("%s", instance).isGreaterThan(instance.target);
        } catch (InfluenceException refusal) {
            if (refusal.getMessage().matches("No candidate can change anything.*|budget is below every.*")) {
                assertClose(oracle.optimum(), oracle.objective());
            } else {
                assertThat(refusal).as("%s", instance).hasMessageContaining("infinite");
                assertThat(oracle.optimum()).as("%s", instance).isInfinite();
            }
        }
        return Optional.empty();
    }

    /** Iteration is accurate next to the largest cost, the direct routes next to the number itself. */
    double slack(double value) {
        double largest = route.iterates()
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

    /** Every bound as it was offered, before any was compared with an objective. */
    void assertRawBoundsHold(Bounds bounds) {
        double optimum = oracle.optimum();
        bounds.values()
                .forEach((name, bound) -> assertThat(bound)
                        .as("%s on %s %s", name, route, instance)
                        .isLessThanOrEqualTo(optimum + slack(optimum)));
    }

    /** What holds for the result of any method. */
    Selection assertSound(Run run) {
        Selection selection = selector.conclude(run);
        int[] followers = selection.followers();
        assertThat(followers).doesNotHaveDuplicates();
        assertThat(Arrays.stream(followers).boxed())
                .isSubsetOf(Arrays.stream(instance.eligible()).boxed().toList());
        assertThat(instance.allows(followers))
                .as("%s %s", Arrays.toString(followers), instance)
                .isTrue();
        for (int rank = 1; rank <= followers.length; rank++) {
            assertClose(selection.ranking().objectives()[rank], oracle.objective(Arrays.copyOf(followers, rank)));
        }
        assertRawBoundsHold(run.bounds());
        assertAtMost(selection.lowerBound(), oracle.optimum());
        assertThat(selection.guarantee()).isBetween(0.0, 1.0);
        return selection;
    }
}
