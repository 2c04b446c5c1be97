package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import influence.algebra.EngineKind;
import influence.benchmark.PlainSolve;
import influence.benchmark.Scenario;
import influence.graph.Graph;
import influence.runtime.Host;
import influence.runtime.Work;
import influence.testing.Shared;
import java.util.BitSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Greedy on real graphs, against objectives from a separate implementation and against a textbook solve. */
class RealGraphsTest {

    private static Graph graph(String name) {
        return Shared.graph("real/" + name + ".txt.gz").toGraph(new Work(Host.NONE, 1));
    }

    @ParameterizedTest
    @CsvSource({
        "citations, default",
        "citations, stubborn",
        "coauthors, stubborn",
        "epinions, default",
        "roads, stubborn",
        "web, default"
    })
    void theObjectiveIsTheExpectedOne(String name, String question) {
        Graph graph = graph(name);
        Scenario scenario = question.equals("default") ? Scenario.singleLeader(graph) : Scenario.stubborn(graph);
        Selection selection = scenario.greedy(EngineKind.AUTO, 20, 2);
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
        Graph graph = graph("coauthors");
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
}
