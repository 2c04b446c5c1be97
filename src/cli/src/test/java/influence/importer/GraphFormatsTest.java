package influence.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import influence.importer.network.TextLines;
import influence.projection.source.EdgeList;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GraphFormatsTest {

    private static final String GRAPH_ML =
            "<graphml xmlns='http://graphml.graphdrawing.org/xmlns' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' %s>"
                    + "<key id='w' for='edge' attr.name='weight' attr.type='double'/><key id='l' for='node' attr.name='label' attr.type='string'/>"
                    + "<key id='f' for='node' attr.name='fee' attr.type='double'/><graph edgedefault='%s'>"
                    + "<node id='1'><data key='l'>red</data><data key='f'>3</data></node><node id='2'><data key='l'>blue</data></node>"
                    + "<edge source='2' target='1'><data key='w'>2.5</data></edge></graph></graphml>";
    private static final String GEXF =
            "<gexf xmlns='http://www.gexf.net/1.2draft' version='1.2'><graph defaultedgetype='%s'><nodes>"
                    + "<node id='1' label='red'/><node id='2' label='blue'/></nodes><edges><edge id='0' source='2' target='1' weight='2.5'/></edges></graph></gexf>";
    private static final String GML =
            "graph [ directed %d node [ id 1 label \"red\" ] node [ id 2 label \"blue\" ] edge [ source 2 target 1 weight 2.5 ] ]";
    private static final String PAJEK = "*Vertices 2\n1 \"red\"\n2 \"blue\"\n*%s\n2 1 2.5\n";
    private static final String MATRIX_MARKET = "%%%%MatrixMarket matrix coordinate real %s\n2 2 1\n2 1 2.5\n";

    @TempDir
    Path folder;

    private EdgeList read(String text) throws IOException {
        return EdgeListReader.read(Files.writeString(folder.resolve("network"), text));
    }

    private String edges(String text) throws IOException {
        EdgeList edges = read(text);
        return IntStream.range(0, edges.size())
                .mapToObj(e -> edges.ids().get(edges.sources()[e]) + (edges.undirected() ? "-" : ">")
                        + edges.ids().get(edges.targets()[e]) + ":" + edges.weight(e))
                .collect(Collectors.joining(" "));
    }

    @Test
    void directionWeightsAndLabelsSurvive() throws IOException {
        for (String text : List.of(
                GRAPH_ML.formatted("", "directed"),
                GEXF.formatted("directed"),
                GML.formatted(1),
                PAJEK.formatted("Arcs"))) {
            assertThat(edges(text)).as(text).isEqualTo("blue>red:2.5");
        }
        for (String text : List.of(
                GRAPH_ML.formatted("", "undirected"),
                GEXF.formatted("undirected"),
                GML.formatted(0),
                PAJEK.formatted("Edges"))) {
            assertThat(edges(text)).as(text).isEqualTo("blue-red:2.5");
        }
        assertThat(edges(MATRIX_MARKET.formatted("general"))).isEqualTo("2>1:2.5");
        assertThat(edges(MATRIX_MARKET.formatted("symmetric"))).isEqualTo("2-1:2.5");
    }

    @Test
    void aMistypedDirectionIsRefused() {
        assertThatThrownBy(() -> read("Source,Target,Type\na,b,Undirected\nb,c,Undirectd\n"))
                .hasMessageContainingAll("Line 3", "Undirectd");
        assertThatThrownBy(() -> read("Source,Target,Type\na,b,Undirected.\n")).hasMessageContaining("Line 2");
    }

    @Test
    void nodeAttributesComeAlong() throws IOException {
        assertThat(read(GRAPH_ML.formatted("", "directed")).attributes().toString())
                .contains("fee={0=3");
    }

    @Test
    void nothingIsFetchedForAnEntityOrASchema() throws IOException {
        try (ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            String address = "http://127.0.0.1:" + listener.getLocalPort() + "/x";
            assertTimeoutPreemptively(Duration.ofSeconds(30), () -> {
                for (String text : List.of(GRAPH_ML.formatted("", "directed"), GEXF.formatted("directed"))) {
                    assertThatThrownBy(() -> read("<?xml version='1.0'?><!DOCTYPE g SYSTEM '" + address + "'>" + text))
                            .hasMessageContaining("DOCTYPE");
                }
                assertThat(edges(GRAPH_ML.formatted(
                                "xsi:schemaLocation='http://graphml.graphdrawing.org/xmlns " + address + "'",
                                "directed")))
                        .isEqualTo("blue>red:2.5");
            });
            listener.setSoTimeout(1);
            assertThatThrownBy(listener::accept).isInstanceOf(SocketTimeoutException.class);
        }
    }

    @Test
    void endlessLinesAndNestingAreRefused() {
        assertThatThrownBy(() -> read("1 2\n" + "x".repeat(TextLines.LONGEST + 1)))
                .hasMessageContaining("1,000,000");
        assertThatThrownBy(() -> read("<graphml>" + "<graph>".repeat(5000))).hasMessageContaining("100");
        assertThatThrownBy(() -> read("graph [ " + "a [ ".repeat(5000))).hasMessageContaining("100");
    }

    private static final String EDGE = "<edge source='2' target='1'%s</edge>";

    private static String graphMl(String keys, String node, String edge) {
        return "<graphml>" + keys + "<graph edgedefault='directed'><node id='1'>" + node + "</node><node id='2'/>"
                + EDGE.formatted(edge) + "</graph></graphml>";
    }

    private static String gexf(String attributes, String node, String edge) {
        return "<gexf><graph defaultedgetype='directed'>" + attributes + "<nodes><node id='1' label='red'>" + node
                + "</node><node id='2'/></nodes><edges>" + EDGE.formatted(edge) + "</edges></graph></gexf>";
    }

    static Stream<String> oddFormsOfOneEdge() {
        String drawn =
                "<data key='d'><y:Shape><y:NodeLabel hasText='false'/><y:NodeLabel>red<y:Model> <y:node/></y:Model></y:NodeLabel></y:Shape></data>";
        String named = "<data key='name'>red</data>";
        String arcs = "1 \"red\"\n*Arcs\n2 1 2.5\n";
        return Stream.of(
                graphMl("<key id='weight' for='edge'/>", drawn, "><data key='weight'>2.5</data>"),
                graphMl(
                        "<key id='w' attr.name='Weight'><default>2.5</default></key>",
                        "<data key='d'><y:Label Text='red'/></data>",
                        ">"),
                graphMl(
                        "<key id='v' for='node' attr.name='v' attr.type='vector_float'/>",
                        named + "<data key='v'>1, 2</data><data key='weight'>NaN</data>",
                        " weight='2.5'>"),
                graphMl(
                        "",
                        named + "<data key='image'><y:Image>" + "x".repeat(2 * TextLines.LONGEST) + "</y:Image></data>",
                        "><data key='weight'>2.5</data>"),
                gexf(
                        "<attributes class='node'><attribute id='0' title='tags' type='liststring'/></attributes>",
                        "<viz:size value='1'/><attvalues><attvalue id='0' value='a|b'/><attvalue for='9' value='\uFFFD'/></attvalues>",
                        " type='advice' weight='2.5'>"),
                gexf(
                        "<attributes class='edge'><attribute id='0' title='weight'><default>2.5</default></attribute></attributes>",
                        "",
                        ">"),
                gexf(
                        "",
                        "",
                        "><attvalues><attvalue for='weight' value='5' end='1'/><attvalue for='weight' value='0' start='2'/></attvalues>"),
                "graph [ node [ id \"red\" target \"x\\\" weight -INF ] edge [ source 2 target \"red\" weight 25e-1 directed 1 ] ]",
                "graph [ directed 1 node [ id 12345678901 LabelGraphics [ text \"red\" ] ] edge [ source 2 target 12345678901 weight 2.5 ] ]",
                "<gexf><graph edges='directed'><node id='1' label='red'/><edge source='2' target='1' type='dir' cardinal='2.5'/></graph></gexf>",
                gexf(
                        "<attributes class='edge' mode='dynamic'><attribute id='0' title='Weight'/></attributes>",
                        "",
                        " weight='1'><attvalues><attvalue for='0' value='2.5' start='1'/></attvalues>"),
                "graph [ directed 1 # 5\" long\n node [ id 1 label \"red\" note \"# 1\" ] edge [ source 2 target 1 weight 2.5 ] ]",
                "*Vertices 2\n1 \"red\" [1-3, 6-*]\n2 [2,4]\n*Arcs\n2 1 2.5 [3]\n",
                "A \"title\n# more\n*Vertices\n" + arcs,
                "*Vector age\n*Vertices 2\n30\n40\n*Partition\n*Vertices 2\n1\n1\n*Vertices 2\n" + arcs,
                "*vertices\n1 red\n2\n*matrix\n0 0\n2.5 0\n");
    }

    @ParameterizedTest
    @MethodSource
    void oddFormsOfOneEdge(String text) throws IOException {
        assertThat(edges(text)).isEqualTo("2>red:2.5");
    }

    /** From JDK 24 on, these are the defaults. */
    @Test
    void theJdksLimitsOnEntitiesDoNotCountEscapes() throws IOException {
        List<String> limits = List.of("jdk.xml.totalEntitySizeLimit", "jdk.xml.maxGeneralEntitySizeLimit");
        limits.forEach(limit -> System.setProperty(limit, "100000"));
        try {
            assertThat(edges(graphMl("", "<data key='note'>" + "&amp;&quot;".repeat(60_000) + "</data>", ">")))
                    .isEqualTo("2>1:1.0");
        } finally {
            limits.forEach(System::clearProperty);
        }
    }

    @Test
    void whatIsMergedGetsANote() throws IOException {

        assertThat(read(gexf("", "", "><attvalues>" + "<attvalue for='weight' value='1'/>".repeat(2) + "</attvalues>"))
                        .notes()
                        .toString())
                .contains("over time");
    }

    @Test
    void anEndlessCommentOrRowMeetsItsLimit() {
        for (String part : List.of("<!--%s-->", "<![CDATA[%s]]>", "<?x %s?>")) {
            assertThatThrownBy(() -> read(graphMl(part.formatted("<a>\n".repeat(300_000)), "", ">")))
                    .hasMessageContaining("limit of 1,000,000");
        }
        assertThatThrownBy(() -> read(("1,".repeat(450_000) + "\n").repeat(3)))
                .hasMessageContaining("limit of 100,000 columns");
    }
}
