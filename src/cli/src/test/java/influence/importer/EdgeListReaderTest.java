package influence.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import influence.importer.network.ReadOptions;
import influence.importer.network.Weights;
import influence.projection.source.EdgeList;
import influence.runtime.InfluenceException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeListReaderTest {
    private static final String EXPECTED = "1>2:0.5 2>3:2.0 3>1:1.25";

    @TempDir
    Path folder;

    private String read(byte[] bytes, ReadOptions options) throws IOException {
        EdgeList edges = EdgeListReader.read(Files.write(folder.resolve("edges"), bytes), options, line -> {});
        return IntStream.range(0, edges.size())
                .mapToObj(e -> edges.ids().get(edges.sources()[e]) + (edges.undirected() ? "-" : ">")
                        + edges.ids().get(edges.targets()[e]) + ":" + edges.weight(e))
                .collect(Collectors.joining(" "));
    }

    private String read(String text) throws IOException {
        return read(text.replace('~', '\n').getBytes(StandardCharsets.UTF_8), new ReadOptions());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,2,0.5~2,3,2~3,1,1.25",
                "# SNAP~# From\tTo~1\t2\t0.5~2\t3\t2~3\t1\t1.25~",
                "% asym posweighted~% 3 3 3~1 2 .5 1289241912~2  3 2 1289241912~ 3 1 1.25 1289241912",
                "source,target,weight\r~1,2,0.5\r~\r~2,3,2\r~3,1,1.25\r~,,\r~",
                "\uFEFFwho;whom;how much~1;2;0,5~2;3;2~3;1;1,25",
                "sep=;~Trust survey;;~\"From\";\"To\";\"Weight\"~\"1\";\"2\";\"0,5\"~2;3;2~3;1;1,250",
                "1 2 0,5~2 3 2~3 1 1,25",
                "1,2.0,0.5~2,3.0,2~\uFF13,1.0,1.25",
                "weight,note,target,source~0.5,a,2,1~2,b,3,2~weight,note,target,source~1.25,c,1,3",
                "1 , 2 , 5e-1,~2 , 3 , +2,~3\u00A0, 1 , 1.25,"
            })
    void manySpellingsOfOneGraph(String text) throws IOException {
        assertThat(read(text)).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM"})
    void encodingsAndGzip(String encoding) throws IOException {
        byte[] plain = "1\t2\t0.5\r\n2\t3\t2\r\n3\t1\t1.25\r\n".getBytes(encoding);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(plain);
        }
        assertThat(List.of(read(plain, new ReadOptions()), read(packed.toByteArray(), new ReadOptions())))
                .containsOnly(EXPECTED);
    }

    @Test
    void namesAsIdsAndUndirectedFiles() throws IOException {
        assertThat(read("follower,followee~\"sales, north\",caf\u00E9~cafe\u0301,007"))
                .isEqualTo("sales, north>caf\u00E9:1.0 caf\u00E9>007:1.0");
        assertThat(read("red team,blue team~blue team,red team"))
                .isEqualTo("red team>blue team:1.0 blue team>red team:1.0");
        assertThat(read("from,to,timestamp~1,2,1289241912")).isEqualTo("1>2:1.0");
        assertThat(read("% sym unweighted~1 2")).isEqualTo("1-2:1.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1;2;3~2;3;1,200             | Line 2 | --decimal
            1;2;0,5~2;3;1.200           | Line 2 | decimal mark
            1,2,0,5~2,3,1,25            | Line 1 | decimal comma
            from,to,weight~1,2,0,5      | Line 2 | 4 fields
            1,2,0.5~2,3                 | Line 2 | weight ''
            1,2,0.5~2,3,NaN             | Line 2 | 'NaN'
            1,2~3~4,5                   | Line 2 | lacks a source or a target
            left,right~red,blue         | Line 1 | --no-header
            1,2~"3,4~5,6                | Line 2 | quotation mark
            #N/A,2~2,3                  | Line 1 | spreadsheet
            1,2~2,1.23E+15              | Line 2 | spreadsheet
            to,weight~1,0.5             | line 1 | weight~not clear which columns
            % bip unweighted~1 1        | Line 1 | bipartite
            source,target               | no edges | a source
            id,day,a,b~7,1/3/2024,w,x~7,2/3/2024,y,z | line 1 | --columns~not clear which columns
            follower_id,user,followee~1,5,6~2,6,5 | Column 2 'user' holds the same people | --columns
            source,from,to~web,a,b~web,b,a | column 2 | --columns
            source,target,target_score~a,b,2 | target_score | --weight-column
            name,weight~a (pp) b,1~b (pp) a,2 | column | --columns~not clear which columns
            from,to~1,2~2,3,x           | Line 3 | --columns
            """)
    void anAmbiguousFileNamesItsLineAndCause(String text, String line, String causes) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InfluenceException.class)
                .hasMessageContaining(line)
                .hasMessageContainingAll(causes.split("~"));
    }

    @Test
    void optionsSettleWhatTheFileLeavesOpen() throws IOException {
        byte[] latin = "left;right;w\ncaf\u00E9;bar;1,200".getBytes(StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> read(latin, new ReadOptions())).hasMessageContainingAll("Line 2", "--encoding");
        ReadOptions options = new ReadOptions();
        options.encoding = StandardCharsets.ISO_8859_1;
        options.decimal = Weights.Mark.COMMA;
        assertThat(read(latin, options)).isEqualTo("caf\u00E9>bar:1.2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "user_id,follower_id~2,1~3,2",
                "id,user_to,user_from~7,2,1~8,3,2",
                "followee,user~2,1~3,2",
                "start,end,from,to~2001,2002,1,2~2001,2003,2,3",
                "from,fromScore,to,toScore~1,5,2,6~2,NaN,3,7",
                "source,target,source_rating,target_rating,edge_score~1,2,5,6,1~2,3,6,7,1",
                "source\ttarget\tnote~1\t2\t\"so it begins~2\t3\tat 6'1\"",
                "source\ttarget\tnote~1\t2\t\"two~lines\"~2\t3\t\uFFFD",
                "source,target,note~\"1\",2,\"Big\" one~2,3,x"
            })
    void theHeaderAndTheValuesSettleTheColumns(String text) throws IOException {
        assertThat(read(text)).isEqualTo("1>2:1.0 2>3:1.0");
    }

    @Test
    void namedColumnsLetFurtherFieldsPassUnlessTheyMayBeDecimals() throws IOException {
        ReadOptions options = new ReadOptions();
        options.columns = List.of("1", "2");
        assertThat(read("from,to\n1,2\n2,3,x".getBytes(StandardCharsets.UTF_8), options))
                .isEqualTo("1>2:1.0 2>3:1.0");
        assertThatThrownBy(() -> read("from,to,weight\n1,2,0,5".getBytes(StandardCharsets.UTF_8), options))
                .hasMessageContaining("4 fields");
    }
}
