package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import influence.algebra.routing.EngineKind;
import influence.graph.Graph;
import influence.graph.Sets;
import influence.runtime.Deadline;
import influence.runtime.Host;
import influence.runtime.Work;
import influence.testing.PlainSolve;
import influence.testing.Scenario;
import influence.testing.Shared;
import java.util.BitSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Greedy on real graphs, against objectives from a separate implementation and against a textbook solve. */
@Tag("slow")
class RealGraphsTest {

    private static Scenario scenario(Graph graph, String question) {
        Work work = new Work(Host.NONE, 1);
        return switch (question) {
            case "default" -> Scenario.singleLeader(graph);
            case "core" ->
                Scenario.singleLeader(graph.induced(graph.components(work).largest(), work));
            default -> Scenario.stubborn(graph);
        };
    }

    @ParameterizedTest
    @CsvSource({
        "citations, default, BiCGSTAB with Gauss-Seidel",
        "citations, core, BiCGSTAB with Gauss-Seidel",
        "coauthors, stubborn, conjugate gradients with sampled elimination",
        "epinions, default, BiCGSTAB with Gauss-Seidel",
        "epinions, core, BiCGSTAB with sampled elimination",
        "roads, stubborn, sparse LU",
        "web, default, BiCGSTAB with Gauss-Seidel",
        "web, core, sparse LU"
    })
    void theObjectiveIsTheExpectedOne(String name, String question, String method) {
        Selection selection = scenario(Shared.graph(name), question).greedy(EngineKind.AUTO, 20, 2);
        assertThat(selection.details()).containsEntry("method", method);
        assertThat(selection.details()).doesNotContainKey("shortfall");
        assertThat(selection.objective())
                .isCloseTo(
                        Shared.expected("real/objectives")
                                .get(name + " " + question)
                                .asDouble(),
                        withinPercentage(1e-4));
    }

    @Test
    void aSlowlyMixingGraphIsExactWhateverTheThreads() {
        Graph graph = Shared.graph("coauthors");
        Selection selection = Scenario.singleLeader(graph).greedy(EngineKind.AUTO, 20, 2);
        assertThat(selection.details()).doesNotContainKey("shortfall");
        assertThat(selection.objective())
                .isCloseTo(
                        new PlainSolve(graph, Sets.of(selection.followers()), new BitSet(), 1).objective(),
                        withinPercentage(1e-6))
                .isEqualTo(Scenario.singleLeader(graph)
                        .greedy(EngineKind.AUTO, 20, 1)
                        .objective());
    }

    @Test
    void tightBoundsGetTheWorkThatPinsNeed() {
        Selection tight = Scenario.stubborn(Shared.graph("epinions"))
                .select(EngineKind.AUTO, 20, 2, selector -> selector.tighten(selector.greedy(), Deadline.NEVER));
        assertThat(tight.guarantee()).isGreaterThan(0.975);
    }
}
