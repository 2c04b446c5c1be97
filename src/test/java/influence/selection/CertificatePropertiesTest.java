package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import influence.bounds.Bounds;
import influence.bounds.Relaxation;
import influence.bounds.RelaxationSolver;
import influence.bounds.RelaxedObjective;
import influence.runtime.Deadline;
import influence.testing.Instance;
import java.util.EnumMap;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;

class CertificatePropertiesTest {
    private static Trial relaxable(long seed, Trial.Route route) {
        return new Trial(Instance.random(seed, 7, Instance.Features.RELAXABLE), route);
    }

    private static boolean applies(Trial trial) {
        return Relaxation.whyInapplicable(trial.bench.engine().problem()) == null;
    }

    @Property(tries = 1000, seed = "1")
    void optimalReturnsAndProvesTheOptimum(@ForAll long seed, @ForAll Trial.Route route) {
        Trial trial = new Trial(Instance.random(seed, 8, Instance.Features.ALL), route);
        // Without swap cycles the search itself has to find what greedy missed.
        SwapOptions start = new SwapOptions(null, (int) (seed & 1), 0, 0);
        trial.selector()
                .map(selector -> selector.optimal(Deadline.NEVER, 0, start))
                .ifPresent(selection -> {
                    trial.assertSound(selection);
                    assertThat(selection.guarantee()).as("%s", trial.instance).isEqualTo(1);
                    trial.assertClose(selection.objective(), trial.oracle.optimum(trial.instance.k));
                });
    }

    @Property(tries = 300, seed = "2")
    void aSearchThatStopsEarlyStillGivesValidBounds(@ForAll long seed, @ForAll boolean byTime) {
        Trial trial = new Trial(Instance.random(seed, 8, Instance.Features.ALL), Trial.Route.FACTORISATION);
        trial.selector().ifPresent(selector -> {
            Selection selection = selector.tighten(new Deadline(0))
                    .optimal(byTime ? new Deadline(0) : Deadline.NEVER, byTime ? 0 : 0.2, SwapOptions.DEFAULT);
            trial.assertSound(selection);
            assertThat(selection.guarantee()).isGreaterThanOrEqualTo(byTime ? 0 : 0.8 - 1e-9);
        });
    }

    @Property(tries = 300, seed = "3")
    void theTightBoundIsValidOrLeftOut(@ForAll long seed, @ForAll Trial.Route route) {
        Trial trial = new Trial(Instance.random(seed, 7, Instance.Features.ALL), route);
        trial.selector()
                .map(selector -> selector.tighten(Deadline.NEVER).greedy())
                .ifPresent(selection -> {
                    trial.assertSound(selection);
                    assertThat(selection.bounds().containsKey(Bounds.GEOMETRIC)).isEqualTo(applies(trial));
                    assertThat(selection.warnings().toString().contains("'TIGHT' adds nothing"))
                            .isNotEqualTo(applies(trial));
                });
    }

    @Property(tries = 300, seed = "4")
    void bothSolversAgreeAndTheGeometricBoundIsTheHigher(@ForAll long seed, @ForAll Trial.Route route) {
        Trial trial = relaxable(seed, route);
        trial.selector().filter(selector -> applies(trial)).ifPresent(selector -> {
            Map<Relaxation, Double> values = new EnumMap<>(Relaxation.class);
            for (Relaxation relaxation : Relaxation.values()) {
                Double gamma = relaxation == Relaxation.L1 ? 0.05 : null;
                for (RelaxationSolver solver : RelaxationSolver.values()) {
                    Selection selection = selector.relax(new RelaxOptions(relaxation, solver, gamma));
                    trial.assertSound(selection);
                    double value = (double) selection.details().get("relaxedObjective");
                    assertThat(value)
                            .as("%s %s", relaxation, trial.instance)
                            .isCloseTo(values.computeIfAbsent(relaxation, first -> value), withinPercentage(1e-3));
                }
            }
            assertThat(values.get(Relaxation.GEOMETRIC))
                    .isGreaterThanOrEqualTo(values.get(Relaxation.LINEAR) * (1 - 1e-6));
        });
    }

    @Property(tries = 100, seed = "5")
    void gammaIsTunedWhenAbsent(@ForAll long seed, @ForAll RelaxationSolver solver) {
        Trial trial = relaxable(seed, Trial.Route.FACTORISATION);
        trial.selector().filter(selector -> applies(trial)).ifPresent(selector -> {
            Selection selection = selector.relax(new RelaxOptions(Relaxation.L1, solver, null));
            trial.assertSound(selection);
            assertThat((double) selection.details().get("gamma")).isPositive();
        });
    }

    @Property(tries = 200, seed = "6")
    void gradientAndHessianMatchFiniteDifferences(
            @ForAll long seed, @ForAll boolean geometric, @ForAll Trial.Route route) {
        Trial trial = relaxable(seed, route);
        if (trial.selector().isEmpty() || !applies(trial)) {
            return;
        }
        RelaxedObjective function = new RelaxedObjective(
                trial.bench.engine().problem(),
                trial.bench.lendInverse(),
                geometric,
                new int[0],
                node -> true,
                trial.work);
        int size = function.size();
        double[] y = new SplittableRandom(seed).doubles(size, 0.2, 0.8).toArray();
        double[] gradient = new double[size];
        DMatrixRMaj hessian = new DMatrixRMaj(size, size);
        double tolerance = 1e-4 * function.evaluate(y, gradient);
        function.hessian(hessian);
        double step = 1e-4;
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
                assertThat(hessian.get(i, j)).isCloseTo((above[i] - below[i]) / (2 * step), within(tolerance));
            }
        }
    }
}
