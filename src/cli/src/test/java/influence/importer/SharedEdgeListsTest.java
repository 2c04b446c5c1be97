package influence.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import influence.importer.network.ReadOptions;
import influence.projection.source.EdgeList;
import influence.runtime.InfluenceException;
import influence.testing.Shared;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Small files in the forms that other tools write, each with its right reading. */
class SharedEdgeListsTest {

    @TestFactory
    Stream<DynamicTest> everyFileIsReadRightlyOrRefusedWithItsCause() throws IOException {
        return Stream.of(
                        files("edge-lists/"),
                        files("network-files/"),
                        files("survey-files/"),
                        files("questionnaires/"),
                        files("rosters/"))
                .flatMap(tests -> tests);
    }

    private static Stream<DynamicTest> files(String folder) throws IOException {
        JsonNode all = new ObjectMapper()
                .readTree(Shared.file(folder + "expected.json").toFile());
        return all.properties().stream()
                .map(entry -> DynamicTest.dynamicTest(
                        entry.getKey(), () -> check(Shared.file(folder + entry.getKey()), entry.getValue())));
    }

    /** A file with options is read rightly with them. Without them it is read the same, or refused with its columns shown. */
    private static void check(Path file, JsonNode expected) {
        check(file, expected, expected.path("options").asText().split(" "));
        if (expected.has("options") && !expected.has("onlyWithOptions")) {
            check(
                    file,
                    expected.<ObjectNode>deepCopy()
                            .put("orMessageWith", file.toString().endsWith(".net") ? "--where" : "also in column"),
                    "");
        }
    }

    private static void check(Path file, JsonNode expected, String... arguments) {
        EdgeList edges;
        try {
            ReadOptions options = Tables.Options.parse(Arrays.stream(arguments)
                    .filter(argument -> !argument.isEmpty())
                    .toArray(String[]::new));
            options.people = expected.has("people")
                    ? file.resolveSibling(expected.get("people").asText())
                    : null;
            edges = EdgeListReader.read(file, options, line -> {});
        } catch (InfluenceException refusal) {
            JsonNode word = expected.has("messageWith") ? expected.get("messageWith") : expected.get("orMessageWith");
            assertThat(word).as(refusal.getMessage()).isNotNull();
            assertThat(refusal.getMessage().replace(file.toString(), "")).containsIgnoringCase(word.asText());
            return;
        }
        assertThat(expected.has("messageWith")).as(edges.summary()).isFalse();
        assertThat(edges.ids()).hasSize(expected.get("nodes").asInt());
        assertThat(edges.size()).isEqualTo(expected.get("relationships").asInt());
        if (expected.has("weightSum")) {
            assertThat(IntStream.range(0, edges.size())
                            .mapToDouble(edges::weight)
                            .sum())
                    .isCloseTo(expected.get("weightSum").asDouble(), within(1e-9));
        }
        if (expected.has("property")) {
            int person =
                    edges.ids().indexOf(expected.get("property").get("person").asText());
            expected.get("property").properties().stream()
                    .filter(property -> !property.getKey().equals("person"))
                    .forEach(property -> assertThat(edges.attributes().get(property.getKey()))
                            .containsEntry(
                                    person,
                                    property.getValue().isNumber()
                                            ? property.getValue().numberValue()
                                            : property.getValue().asText()));
        }
        assertThat(edges.undirected()).isNotEqualTo(expected.get("directed").asBoolean());
        if (expected.has("firstEdge")) {
            assertThat(edges.ids().get(edges.sources()[0]))
                    .hasToString(expected.get("firstEdge").get(0).asText());
            assertThat(edges.ids().get(edges.targets()[0]))
                    .hasToString(expected.get("firstEdge").get(1).asText());
        }
        if (expected.has("noteWith")) {
            assertThat(edges.notes().toString())
                    .containsIgnoringCase(expected.get("noteWith").asText());
        }
    }
}
