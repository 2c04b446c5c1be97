package influence.facade;

import static org.assertj.core.api.Assertions.assertThat;

import influence.config.Operation;
import influence.runtime.Host;
import influence.runtime.Work;
import influence.testing.Network;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An answer that can outgrow the graph is announced while it grows, so that a host can refuse it before the heap is full. */
class AnnouncedMemoryTest {
    private static final int PEOPLE = 500;

    private final Network path = new Network().add(LongStream.range(0, PEOPLE).toArray());

    @BeforeEach
    void joinEachToTheOneBefore() {
        LongStream.range(1, PEOPLE).forEach(person -> path.tie(person, person - 1));
    }

    @Test
    void theListsOfAComparison() {
        String sizes =
                IntStream.rangeClosed(PEOPLE - 40, PEOPLE).boxed().toList().toString();
        try (Work work = new Work(Host.NONE, 1)) {
            Influence influence = path.ask(Operation.COMPARE, "methods: ['random', 'degree'], k: " + sizes, work);
            long before = work.heldBytes();

            long listed = influence.compare().stream()
                    .mapToLong(row -> row.followers().length)
                    .sum();

            assertThat(work.heldBytes() - before).isGreaterThan(Integer.BYTES * listed);
        }
    }

    @Test
    void theChainsOfATrace() {
        String people = IntStream.range(1, PEOPLE)
                .mapToObj(id -> "'#" + id + "'")
                .toList()
                .toString();
        try (Work work = new Work(Host.NONE, 1)) {
            Influence influence =
                    path.ask(Operation.TRACE, "leaderTrust: 1, followers: ['#0'], people: " + people, work);
            long before = work.heldBytes();

            long steps = influence.trace().chains().values().stream()
                    .mapToLong(chain -> chain.nodes().length)
                    .sum();

            assertThat(steps).isGreaterThan(PEOPLE * PEOPLE / 2 - 1);
            assertThat(work.heldBytes() - before).isGreaterThan(Integer.BYTES * steps);
        }
    }
}
