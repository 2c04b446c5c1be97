package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import influence.algebra.Accuracy;
import influence.algebra.SolverSettings;
import influence.algebra.Vectors;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.graph.Sets;
import influence.model.Model;
import influence.runtime.Host;
import influence.runtime.Work;
import influence.testing.Instance;
import influence.testing.Records;
import influence.testing.Routes;
import influence.testing.Scenario;
import influence.testing.Shared;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.data.Offset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NextGainsTest {

    @Property(tries = 1500, seed = "1")
    void theFirstRowsAreTheBestAndNoEstimateIsAboveThem(
            @ForAll long seed, @ForAll Trial.Route route, @ForAll boolean limited) {
        Instance instance = Instance.random(seed, 8, route.iterates() ? Instance.Features.MILD : Instance.Features.ALL);
        Trial trial = new Trial(limited ? instance.limited(seed) : instance, route);
        BitSet people = Sets.of(Arrays.stream(instance.eligible()).filter(trial.limits::admits));
        int count = Math.min(3, instance.k);
        double before = trial.oracle.objective();
        if (Double.isInfinite(before)) {
            assertThatThrownBy(() -> NextGains.of(trial.model, people, count, trial.solvers))
                    .hasMessageContaining("infinite");
            return;
        }

        NextGains found = NextGains.of(trial.model, people, count, trial.solvers);

        IntToDoubleFunction truth = node -> before - trial.oracle.objective(node);
        double[] best = people.stream()
                .mapToDouble(node -> -truth.applyAsDouble(node))
                .sorted()
                .map(gain -> -gain)
                .toArray();
        Offset<Double> slack = within(trial.slack(before));
        assertThat(Sets.of(found.ranked())).isEqualTo(people);
        assertThat(Vectors.negated(Vectors.at(found.gains(), found.ranked()))).isSorted();
        for (int rank = 0; rank < best.length; rank++) {
            int node = found.ranked()[rank];
            if (rank < count) {
                assertThat(found.exact().get(node)).as("%s", instance).isTrue();
                assertThat(found.gains()[node]).as("%s", instance).isCloseTo(best[rank], slack);
            }
            if (found.exact().get(node)) {
                assertThat(found.gains()[node]).as("%s", instance).isCloseTo(truth.applyAsDouble(node), slack);
            }
        }
    }

    private static NextGains gains(Scenario scenario, EngineKind engine, SolverSettings settings) {
        Work work = new Work(Host.NONE, 1);
        Model model = scenario.model(work);
        return NextGains.of(
                model,
                scenario.candidates(),
                20,
                new Solvers(model.graph(), engine, Accuracy.DEFAULT_TOLERANCE, work, settings));
    }

    /** Factors would make every row exact, so they are ruled out. */
    @ParameterizedTest
    @ValueSource(strings = {"programmes/pupil-ties.csv.gz", "programmes/farmer-ties.csv.gz", "wiki-Vote.txt"})
    void underTheDefaultSharesEveryEstimateIsWithinFivePerCent(String file) {
        Scenario plain = Scenario.plain(Shared.ties(file));
        NextGains exact = gains(
                plain, EngineKind.SPARSE, Records.with(SolverSettings.DEFAULT, "alwaysFactorised", Integer.MAX_VALUE));
        NextGains sparse = gains(plain, EngineKind.SPARSE, Routes.SOR.settings);

        assertThat(exact.exact()).isEqualTo(plain.candidates());
        assertThat(sparse.exact().cardinality()).isEqualTo(20);
        for (int node : sparse.ranked()) {
            assertThat(sparse.gains()[node])
                    .isCloseTo(
                            exact.gains()[node], withinPercentage(sparse.exact().get(node) ? 1e-5 : 5));
        }
    }
}
