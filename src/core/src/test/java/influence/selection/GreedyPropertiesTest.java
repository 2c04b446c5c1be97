package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import influence.algebra.Margins;
import influence.bounds.Run;
import influence.graph.Sets;
import influence.model.Objective;
import influence.model.Outcome;
import influence.model.Rounds;
import influence.runtime.InfluenceException;
import influence.selection.greedy.SwapOptions;
import influence.testing.Instance;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GreedyPropertiesTest {
    private static Instance any(long seed) {
        return Instance.random(seed, 7, Instance.Features.ALL);
    }

    @Property(tries = 1500, seed = "1")
    void eachPickIsTheBruteForceBestAndNoBoundExceedsTheOptimum(@ForAll long seed, @ForAll Trial.Route route) {
        Trial trial = new Trial(any(seed), route);
        trial.start().ifPresent(selection -> {
            trial.assertSound(selection);
            int[] followers = selection.followers();
            for (int rank = 0; rank < trial.instance.k; rank++) {
                int[] prefix = Arrays.copyOf(followers, Math.min(rank, followers.length));
                double before = trial.oracle.objective(prefix);
                double best = Arrays.stream(trial.instance.eligible())
                        .mapToDouble(node -> trial.oracle.objective(Sets.with(prefix, node)))
                        .min()
                        .orElseThrow();
                double picked =
                        rank < followers.length ? trial.oracle.objective(Sets.with(prefix, followers[rank])) : before;
                trial.assertAtMost(
                        Double.isInfinite(best) ? 0 : picked,
                        Double.isInfinite(best) ? 0 : best + 2 * Margins.EQUAL * Math.min(best, before - best));
            }
        });
    }

    /** The gains of nodes 9 to 15 differ by less than a billionth, and what they leave by a factor of 50,000. */
    @ParameterizedTest
    @EnumSource
    void aTieIsAlsoRelativeToWhatRemains(Trial.Route route) {
        Instance line = Instance.undirectedPath(16);
        line.edges.forEach(edge -> edge[2] = edge[0] < edge[1] ? 10 : 1);
        Arrays.fill(line.alpha, 5.5);
        line.followers.set(0);
        Trial trial = new Trial(line, route);
        for (Selection selection : List.of(trial.greedy(), trial.swap(SwapOptions.DEFAULT))) {
            assertThat(selection.followers()).containsExactly(15);
            assertThat(selection.objective()).isCloseTo(9.07, within(0.01));
        }
    }

    @Property(tries = 500, seed = "2")
    void costsAndOpinionsFollowTheUpdateRule(@ForAll long seed, @ForAll boolean dense) {
        Trial trial = new Trial(any(seed), dense ? Trial.Route.DENSE : Trial.Route.FACTORISATION);
        int[] added = Arrays.stream(trial.instance.eligible())
                .filter(node -> (seed >> node & 3) == 0)
                .toArray();
        Outcome outcome = new Outcome(trial.model, trial.model.followersWith(added), trial.solvers);
        double[] costs = trial.oracle.costs(added);
        double[] opinions = trial.oracle.opinions(added);
        IntStream.range(0, costs.length).forEach(i -> trial.assertClose(outcome.costs()[i], costs[i]));
        assertThat(outcome.opinions()).containsExactly(opinions, within(1e-12));
        trial.assertClose(outcome.objective(), trial.oracle.objective(added));
        assertThat(outcome.meanOpinion(outcome.objective()))
                .isCloseTo(trial.work.dot(trial.model.preference(), opinions), within(1e-12));
    }

    @Property(tries = 300, seed = "6")
    void theMeanOpinionNeedsNoOpinions(@ForAll long seed, @ForAll Trial.Route route) {
        Trial trial = new Trial(any(seed), route);
        int[] added = Arrays.stream(trial.instance.eligible())
                .filter(node -> (seed >> node & 3) == 0)
                .toArray();
        Outcome outcome = new Outcome(trial.model, trial.model.followersWith(added), trial.solvers);
        assertThat(outcome.meanOpinion(trial.oracle.objective(added)))
                .isCloseTo(trial.work.dot(trial.model.preference(), trial.oracle.opinions(added)), within(1e-9));
    }

    @Property(tries = 600, seed = "3")
    void theEnginesAgree(@ForAll long seed, @ForAll Trial.Route sparse) {
        Instance.Features features = sparse.iterates() ? Instance.Features.MILD : Instance.Features.ALL;
        assertThat(picks(Instance.random(seed, 9, features), sparse))
                .isEqualTo(picks(Instance.random(seed, 9, features), Trial.Route.DENSE));
    }

    @Property(tries = 300, seed = "4")
    void rescalingAllWeightsKeepsThePicks(@ForAll long seed, @ForAll boolean up) {
        Instance scaled = any(seed);
        scaled.scale(up ? 3e40 : 7e-40);
        if (scaled.edges.isEmpty()) {
            return;
        }
        // The oracle cannot tell infinite from huge at this scale, so it confirms the refusal of the unscaled instance.
        Trial rescaled = new Trial(scaled, Trial.Route.FACTORISATION);
        new Trial(any(seed), Trial.Route.FACTORISATION)
                .start()
                .ifPresentOrElse(
                        plain -> assertThat(rescaled.greedy().followers()).isEqualTo(plain.followers()),
                        () -> assertThatThrownBy(rescaled::greedy).isInstanceOf(InfluenceException.class));
    }

    /** None only after a refusal that brute force confirms. */
    private static int[] picks(Instance instance, Trial.Route route) {
        return new Trial(instance, route).start().map(Run::followers).orElse(new int[0]);
    }

    @Property(tries = 150, seed = "5")
    void theRoundsConvergeToTheObjective(@ForAll long seed) {
        Instance instance = Instance.random(seed, 6, Instance.Features.MILD);
        instance.leader = 1;
        Trial trial = new Trial(instance, Trial.Route.DENSE);
        trial.start().ifPresent(selection -> {
            Rounds rounds = new Rounds(
                    trial.model,
                    trial.model.followersWith(selection.followers()),
                    trial.work.memory("a test"),
                    trial.work);
            double sum = 0;
            double lateMean = 0;
            // 60 rounds hold a whole number of any period.
            int steps = 30_000;
            for (int step = 0; step < steps; step++) {
                rounds.advance();
                sum += Math.pow(trial.model.discount(), step) * rounds.distance();
                lateMean += step >= steps - 60 ? rounds.distance() / 60 : 0;
            }
            double reached = trial.model.objective() == Objective.TRANSIENT ? sum : lateMean;
            assertThat(reached).as("%s", instance).isCloseTo(selection.objective(), within(1e-7 * (1 + reached)));
        });
    }
}
