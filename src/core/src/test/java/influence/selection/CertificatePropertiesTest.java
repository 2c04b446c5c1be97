package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import influence.algebra.Accuracy;
import influence.algebra.Vectors;
import influence.bounds.Bounds;
import influence.bounds.Run;
import influence.bounds.relaxation.Relaxation;
import influence.bounds.relaxation.RelaxationSolver;
import influence.bounds.relaxation.RelaxedObjective;
import influence.model.Objective;
import influence.runtime.Deadline;
import influence.selection.greedy.SwapOptions;
import influence.selection.rounding.RelaxOptions;
import influence.testing.Instance;
import influence.testing.Records;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class CertificatePropertiesTest {
    private static Trial relaxable(long seed, Trial.Route route) {
        Instance instance = Instance.random(seed, 7, Instance.Features.RELAXABLE);
        return new Trial(seed % 2 == 0 ? instance : instance.limited(seed), route);
    }

    private static boolean applies(Trial trial) {
        return trial.selector.whyNotRelaxable() == null;
    }

    /**
     * With an infinite trust the relaxation is a difference, which may end near 0. Its errors are then relative to what is
     * subtracted, and no solver could meet a margin that is relative to the value itself.
     */
    private static boolean subtracts(Trial trial) {
        return Arrays.stream(trial.problem().trust()).anyMatch(Double::isInfinite);
    }

    /** The first instance from this seed on where greedy is not optimal: only there can a bound be too high unseen. */
    private static Instance hard(long seed) {
        for (long next = seed; ; next++) {
            SplittableRandom random = new SplittableRandom(next);
            Instance instance = Instance.undirectedPath(5 + random.nextInt(3));
            instance.edges.forEach(edge -> edge[2] = random.nextDouble(0.7, 1.3));
            instance.k = 2 + random.nextInt(2);
            Arrays.fill(instance.alpha, random.nextInt(3) == 0 ? Double.POSITIVE_INFINITY : random.nextDouble(1, 9));
            Arrays.fill(instance.stubbornness, random.nextBoolean() ? 0 : random.nextDouble(0.2));
            Trial trial = new Trial(instance, Trial.Route.DENSE);
            if (trial.greedy().objective() > 1.001 * trial.oracle.optimum()) {
                return instance;
            }
        }
    }

    @Property(tries = 200, seed = "7")
    void whereGreedyIsNotOptimalNoRawBoundPassesTheOptimum(
            @ForAll long seed, @ForAll Trial.Route route, @ForAll boolean loose) {
        Trial trial = new Trial(hard(seed), route, loose ? 1e-6 : Accuracy.DEFAULT_TOLERANCE);
        Run run = trial.selector.tighten(trial.selector.greedy(), Deadline.NEVER);
        assertThat(run.certificate().guarantee()).isLessThan(1);
        for (Relaxation relaxation : Relaxation.values()) {
            run = run.with(trial.selector
                    .relax(run, new RelaxOptions(relaxation, RelaxationSolver.GRADIENT, null))
                    .bounds());
        }
        trial.assertRawBoundsHold(trial.selector
                .optimal(run, Deadline.NEVER, 0, new SwapOptions(null, 0, 0, 0))
                .bounds());
    }

    @Test
    void aPlantedBoundIsSeenByTheTestsAndRefusedByTheProduct() {
        Trial trial = new Trial(hard(1), Trial.Route.DENSE);
        Run greedy = trial.selector.greedy();
        Bounds slightlyWrong = greedy.bounds().with("planted", (greedy.objective() + trial.oracle.optimum()) / 2);
        assertThatThrownBy(() -> trial.assertRawBoundsHold(slightlyWrong)).hasMessageContaining("planted");
        Run impossible = greedy.with(greedy.bounds().with("planted", greedy.objective() * 1.00001));
        assertThatThrownBy(() -> trial.selector.conclude(impossible)).hasMessageContaining("the planted bound");
    }

    @Property(tries = 1000, seed = "1")
    void optimalReturnsAndProvesTheOptimum(@ForAll long seed, @ForAll Trial.Route route) {
        Trial trial = new Trial(Instance.random(seed, 8, Instance.Features.ALL), route);
        // Without swap cycles the search itself has to find what greedy missed.
        SwapOptions start = new SwapOptions(null, (int) (seed & 1), 0, 0);
        trial.start()
                .map(greedy -> trial.assertSound(trial.selector.optimal(greedy, Deadline.NEVER, 0, start)))
                .ifPresent(selection -> {
                    assertThat(selection.guarantee()).as("%s", trial.instance).isEqualTo(1);
                    trial.assertClose(selection.objective(), trial.oracle.optimum());
                });
    }

    @Property(tries = 300, seed = "2")
    void aSearchThatStopsEarlyStillGivesValidBounds(@ForAll long seed, @ForAll boolean byTime) {
        Trial trial = new Trial(
                Instance.random(seed, 8, Instance.Features.ALL),
                Trial.Route.FACTORISATION,
                Accuracy.DEFAULT_TOLERANCE,
                Records.with(Tuning.DEFAULT, "bounds.smallNodes", 0));
        trial.start().ifPresent(greedy -> {
            Run hurried = trial.selector.tighten(greedy, new Deadline(0));
            Selection selection = trial.assertSound(trial.selector.optimal(
                    hurried, byTime ? new Deadline(0) : Deadline.NEVER, byTime ? 0 : 0.2, SwapOptions.DEFAULT));
            assertThat(selection.guarantee()).isGreaterThanOrEqualTo(byTime ? 0 : 0.8 - 1e-9);
        });
    }

    @Property(tries = 300, seed = "3")
    void theTightBoundIsValidOrLeftOut(@ForAll long seed, @ForAll Trial.Route route) {
        Trial trial = new Trial(Instance.random(seed, 7, Instance.Features.ALL), route);
        trial.start()
                .map(greedy -> trial.assertSound(trial.selector.tighten(greedy, Deadline.NEVER)))
                .ifPresent(selection -> {
                    assertThat(selection.bounds().containsKey(Bounds.GEOMETRIC))
                            .isEqualTo(trial.instance.objective != Objective.VARIANCE);
                    assertThat(selection.warnings().toString().contains("'TIGHT' adds nothing"))
                            .isNotEqualTo(applies(trial));
                });
    }

    @Property(tries = 300, seed = "4")
    void bothSolversAgreeAndTheGeometricBoundIsTheHigher(@ForAll long seed, @ForAll Trial.Route route) {
        Trial trial = relaxable(seed, route);
        trial.start().filter(greedy -> applies(trial)).ifPresent(greedy -> {
            Map<Relaxation, Double> values = new EnumMap<>(Relaxation.class);
            for (Relaxation relaxation : Relaxation.values()) {
                Double gamma = relaxation == Relaxation.L1 ? 0.05 : null;
                for (RelaxationSolver solver : RelaxationSolver.values()) {
                    Selection selection = trial.assertSound(
                            trial.selector.relax(greedy, new RelaxOptions(relaxation, solver, gamma)));
                    double value = (double) selection.details().get("relaxedObjective");
                    assertThat(value)
                            .as("%s %s", relaxation, trial.instance)
                            .isCloseTo(
                                    values.computeIfAbsent(relaxation, first -> value),
                                    within(1e-5 * (value + (subtracts(trial) ? selection.baseline() : 0))));
                }
            }
            assertThat(values.get(Relaxation.GEOMETRIC))
                    .isGreaterThanOrEqualTo(values.get(Relaxation.LINEAR) * (1 - 1e-6)
                            - (subtracts(trial) ? 1e-6 * greedy.baseline() : 0));
        });
    }

    @Property(tries = 100, seed = "5")
    void gammaIsTunedWhenAbsent(@ForAll long seed, @ForAll RelaxationSolver solver) {
        Trial trial = relaxable(seed, Trial.Route.FACTORISATION);
        trial.start().filter(greedy -> applies(trial)).ifPresent(greedy -> {
            Selection selection =
                    trial.assertSound(trial.selector.relax(greedy, new RelaxOptions(Relaxation.L1, solver, null)));
            assertThat((double) selection.details().get("gamma")).isPositive();
        });
    }

    @Property(tries = 200, seed = "6")
    void gradientAndHessianMatchFiniteDifferences(
            @ForAll long seed, @ForAll boolean geometric, @ForAll Trial.Route route) {
        Trial trial = relaxable(seed, route);
        if (trial.start().isEmpty() || !applies(trial)) {
            return;
        }
        RelaxedObjective function = new RelaxedObjective(
                trial.problem(),
                trial.solvers,
                geometric,
                new int[0],
                trial.problem().candidates(),
                1,
                trial.work.memory("a test"));
        int size = function.size();
        double[] y = new SplittableRandom(seed).doubles(size, 0.2, 0.8).toArray();
        double[] gradient = new double[size];
        DMatrixRMaj hessian = new DMatrixRMaj(size, size);
        double tolerance =
                1e-4 * (Math.abs(function.evaluate(y, gradient)) + (subtracts(trial) ? Vectors.largest(gradient) : 0));
        function.hessian(hessian);
        double step = 1e-4;
        // Iteration gives the gradient half the digits, and a difference quotient divides that error by the step.
        double noise = function.gradientError() * Vectors.largest(gradient) / step;
        double[] above = new double[size];
        double[] below = new double[size];
        for (int j = 0; j < size; j++) {
            y[j] += step;
            double rise = function.evaluate(y, above);
            y[j] -= 2 * step;
            rise -= function.evaluate(y, below);
            y[j] += step;
            assertThat(gradient[j]).isCloseTo(rise / (2 * step), within(tolerance));
            for (int i = 0; i < size; i++) {
                assertThat(hessian.get(i, j)).isCloseTo((above[i] - below[i]) / (2 * step), within(tolerance + noise));
            }
        }
    }

    @Test
    void aSmallDenseGraphIsTightenedUnaskedAndALongPathIsNot() {
        Instance dense = new Instance(108);
        SplittableRandom random = new SplittableRandom(1);
        random.ints(4000, 0, dense.n).forEach(node -> dense.link(node, random.nextInt(dense.n), 1));
        dense.k = 20;
        Instance path = Instance.undirectedPath(3000);
        path.k = 20;
        assertThat(new Trial(dense, Trial.Route.DENSE).greedy().bounds()).containsKey(Bounds.GEOMETRIC);
        assertThat(new Trial(path, Trial.Route.FACTORISATION).greedy().bounds()).doesNotContainKey(Bounds.GEOMETRIC);
    }
}
