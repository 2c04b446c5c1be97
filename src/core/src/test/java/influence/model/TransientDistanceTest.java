package influence.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.runtime.Deadline;
import influence.runtime.Host;
import influence.runtime.Work;
import influence.testing.Instance;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class TransientDistanceTest {
    private long checkpoints;

    /** Three nodes, with first opinions on both sides of the leader's. */
    private OptionalDouble distance(double tie, Deadline deadline) {
        Instance instance = new Instance(3);
        for (int i = 0; i < 3; i++) {
            instance.link(i, i, 1);
            instance.link(i, (i + 1) % 3, tie);
        }
        instance.initial[1] = 2;
        instance.followers.set(0);
        Work work = new Work(
                new Host() {
                    @Override
                    public void checkTermination() {
                        checkpoints++;
                    }
                },
                1);
        Model model = instance.model(work);
        return TransientDistance.of(
                model,
                model.followersWith(),
                new Solvers(model.graph(), EngineKind.SPARSE, 1e-10, work),
                deadline,
                work.memory("a test"));
    }

    @Test
    void roundsThatCannotSettleInTimeAreGivenUpEarly() {
        assertThat(distance(1e-7, Deadline.NEVER)).isEmpty();
        assertThat(checkpoints).isLessThan(1_000_000);
    }

    @Test
    void slowRoundsThatCanSettleAreRunUnlessTheTimeIsUp() {
        assertThat(distance(1e-5, Deadline.NEVER).orElseThrow())
                .isCloseTo(100 * distance(1e-3, Deadline.NEVER).orElseThrow(), withinPercentage(1));
        assertThat(distance(1e-3, new Deadline(0))).isEmpty();
    }
}
