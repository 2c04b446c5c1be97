package influence.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import influence.importer.network.ReadOptions;
import influence.projection.source.EdgeList;
import influence.runtime.InfluenceException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Workbooks, written here part by part. A tilde stands for a row's end. */
class WorkbookTest {
    private static final String TIES = "from,to~Ada,Bo~Bo,Cy~Cy,Ada";
    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
    private static final String MAIN = " xmlns='" + SCHEMAS + "spreadsheetml/2006/main'";
    private static final String RELATIONS = SCHEMAS + "officeDocument/2006/relationships";

    private final ReadOptions options = new ReadOptions();

    /** Stands in the workbook's own part. */
    private String settings = "";

    @TempDir
    Path folder;

    private EdgeList read(Path file) {
        return EdgeListReader.read(file, options, line -> {});
    }

    private static String shown(EdgeList edges) {
        return SurveyFilesTest.shown(edges);
    }

    /** Each sheet is its name, a colon and its rows, or the XML within its worksheet. A number after a D is a date. */
    private Path workbook(int padding, String... sheets) throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        String type =
                "<Override PartName='/xl/%s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>";
        String relation = "<Relationship Id='r%s' Type='" + RELATIONS + "/%s' Target='%s.xml'/>";
        String relations = "<Relationships xmlns='" + SCHEMAS + "package/2006/relationships'>%s</Relationships>";
        StringBuilder listed = new StringBuilder();
        StringBuilder targets = new StringBuilder(relation.formatted(0, "styles", "styles"));
        StringBuilder types =
                new StringBuilder(type.formatted("book", "sheet.main") + type.formatted("styles", "styles"));
        for (int number = 1; number <= sheets.length; number++) {
            String[] sheet = sheets[number - 1].split(":", 2);
            listed.append("<sheet name='%s' sheetId='%d' r:id='r%2$d' state='%3$s'/>"
                    .formatted(sheet[0], number, sheet[0].equals("Links") ? "hidden" : "visible"));
            targets.append(relation.formatted(number, "worksheet", number));
            types.append(type.formatted(number, "worksheet"));
            parts.put(
                    "xl/" + number + ".xml",
                    "<worksheet" + MAIN + ">" + (sheet[1].startsWith("<") ? sheet[1] : data(sheet[1]))
                            + "</worksheet>");
        }
        parts.put(
                "xl/book.xml",
                "<workbook%s xmlns:r='%s'><sheets>%s</sheets>%s</workbook>"
                        .formatted(MAIN, RELATIONS, listed, settings));
        parts.put("xl/_rels/book.xml.rels", relations.formatted(targets));
        parts.put("_rels/.rels", relations.formatted(relation.formatted(0, "officeDocument", "xl/book")));
        parts.put(
                "xl/styles.xml",
                "<styleSheet" + MAIN + "><numFmts><numFmt numFmtId='164' formatCode='000'/></numFmts>"
                        + "<cellXfs><xf numFmtId='0'/><xf numFmtId='57'/><xf numFmtId='164'/><xf numFmtId='9'/></cellXfs></styleSheet>");
        parts.put(
                "[Content_Types].xml",
                "<Types xmlns='" + SCHEMAS + "package/2006/content-types'>"
                        + "<Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>"
                        + types + "</Types>");
        Path file = folder.resolve("book.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
                for (int mebibyte = 0; mebibyte < padding && part.getKey().endsWith("/1.xml"); mebibyte++) {
                    zip.write(new byte[1 << 20]);
                }
            }
        }
        return file;
    }

    private static String data(String text) {
        return "<sheetData>" + rows(text.split("~")) + "</sheetData>";
    }

    /** From B2 on. */
    private static String rows(String[] rows) {
        StringBuilder xml = new StringBuilder();
        for (int row = 0; row < rows.length; row++) {
            xml.append("<row r='%d'>".formatted(row + 2));
            char column = 'B';
            for (String cell : rows[row].split(",")) {
                String value = cell.matches("D?[\\d.]+")
                        ? "s='%d'><v>%s</v>".formatted(cell.startsWith("D") ? 1 : 0, cell.replace("D", ""))
                        : "t='inlineStr'><is><t>" + cell + "</t></is>";
                xml.append("<c r='%s%d' %s</c>".formatted(column++, row + 2, value));
            }
            xml.append("</row>");
        }
        return xml.toString();
    }

    @Test
    void aWorkbooksSheetsAreFoundOrNamed() throws IOException {
        String people = "Tab2:name,fee~Ada,1.5~Bo,2~Di,3";
        EdgeList found = read(workbook(0, "Tab1:Read me", people, "Tab3:from,to,met~Ada,Bo,D45000~Bo,Cy,D45001"));
        assertThat(shown(found)).isEqualTo("4: Ada>Bo Bo>Cy");
        assertThat(found.attributes().get("fee")).containsEntry(0, 1.5);

        Path two = workbook(0, "Spring:" + TIES, "Autumn:from,to,weight~Bo,Ada,0.5", people);
        assertThatThrownBy(() -> read(two)).hasMessageContainingAll("'Spring' and 'Autumn'", "--sheet");
        options.sheets = List.of("autumn,Tab2");
        assertThat(shown(read(two))).isEqualTo("3: Bo>Ada*0.5");
        options.sheets = List.of("Tab2");
        options.people = two;
        assertThat(read(Files.writeString(folder.resolve("ties"), TIES.replace('~', '\n')))
                        .ids())
                .contains("Di");
    }

    @Test
    void aWorkbookHasALimitOnItsUnpackedSize() {
        assertThatThrownBy(() -> read(workbook(201, "Ties:" + TIES))).hasMessageContaining("limit of 200 MiB");
    }

    @Test
    void aSheetIsReadAsASpreadsheetShowsIt() throws IOException {
        String sheet = data("Our survey~from,to,met~Al,Bo_x000D_\nCy,D45000~,Di,D45001~Bo,Al,ISO~Cy,ERROR,D45002")
                        .replace("t='inlineStr'><is><t>ISO</t></is>", "s='1' t='d'><v>2024-03-01T00:00:00</v>")
                        .replace("t='inlineStr'><is><t>ERROR</t></is>", "t='e'><v>#REF!</v>")
                        .replace("<row r='6'>", "<row r='6' hidden='1'>")
                        .replace("</row></sheetData>", "<c r='XFD7'><v>1</v></c></row></sheetData>")
                + "<mergeCells><mergeCell ref='B2:D2'/><mergeCell ref='B4:B5'/></mergeCells>";

        EdgeList edges = read(workbook(0, "Ties:" + sheet, "Chart:<sheetData/>"));

        assertThat(shown(edges)).isEqualTo("4: Al>Bo Al>Cy Al>Di Bo>Al");
        assertThat(edges.notes().toString())
                .contains("1 hidden row", "#REF! in C7", "far to the right", "the sheet 'Chart'");
    }

    @Test
    void aHiddenSheetHasToBeNamed() throws IOException {
        Path book = workbook(0, "Links:from,to~Old,Older", "Autumn:" + TIES);
        assertThat(read(book).ids()).containsExactly("Ada", "Bo", "Cy");
        options.sheets = List.of("Links");
        assertThat(read(book).ids()).containsExactly("Old", "Older");
    }

    @Test
    void aSheetOfPeopleThatNobodyAskedForStopsNothing() throws IOException {
        Path book = workbook(0, "Ties:" + TIES, "People:name,age~Eve,3~Flo,4");
        assertThat(read(book).notes().toString()).contains("No sheet of people was read", "No column holds");
        options.sheets = List.of("Ties,People");
        assertThatThrownBy(() -> read(book)).hasMessageContaining("No column holds");
    }

    @Test
    void nodeXlSkipsEdgesAndVerticesAndMayBeUndirected() throws IOException {
        Path book = workbook(
                0,
                "Edges:Vertex 1,Vertex 2,Visibility~Al,Bo~Bo,Cy,Skip~Al,Cy~Di,Al",
                "Vertices:Vertex,Visibility~Al~Bo~Cy~Di,Skip",
                "Misc:Per-Workbook Setting,Value~Graph Directedness,Undirected");
        assertThat(shown(read(book))).isEqualTo("3: Al-Bo Al-Cy");
    }

    @Test
    void aFormatPadsAnIdButRoundsNoWeight() throws IOException {
        String sheet = data("from,to,weight~4,7,0.125~7,4,2.5")
                .replaceAll("s='0'(><v>[47]<)", "s='2'$1")
                .replace("s='0'><v>0.125", "s='3'><v>0.125")
                .replace("s='0'><v>2.5", "s='2'><v>2.5");

        assertThat(shown(read(workbook(0, "Ties:" + sheet)))).isEqualTo("2: 004>007*0.125 007>004*2.5");
    }

    @Test
    void aCellWithATextAndAValueCountsOnce() throws IOException {
        String sheet = data("from,to~Al,Bo~Bo,Al").replace("<is><t>Bo</t>", "<v>7</v><is><t>Bo</t>");

        assertThat(shown(read(workbook(0, "Ties:" + sheet)))).isEqualTo("2: Al>Bo Bo>Al");
    }

    @ParameterizedTest
    @CsvSource({"<v>0</v>, <calcPr fullCalcOnLoad='1'/>", "<v/>, <calcPr fullCalcOnLoad='1'/>", "'', ''"})
    void aFormulaThatWasNeverCalculatedIsRefused(String saved, String calculation) throws IOException {
        settings = calculation;
        Path book =
                workbook(0, "Ties:" + data("from,to,weight~Al,Bo,1~Bo,Al,5").replace("<v>5</v>", "<f>2+3</f>" + saved));

        assertThatThrownBy(() -> read(book)).hasMessageContainingAll("formula in D4", "never calculated");
    }

    @Test
    void aCalculatedFormulaGivesItsValueEvenIfThatIsZeroOrEmpty() throws IOException {
        String sheet = data("from,to,weight,note~Al,Bo,1,x~Bo,Al,5,y")
                .replace("<v>5</v>", "<f>2-2</f><v>0</v>")
                .replace("t='inlineStr'><is><t>y</t></is>", "t='str'><f>T(1)</f><v></v>");

        assertThat(shown(read(workbook(0, "Ties:" + sheet)))).isEqualTo("2: Al>Bo Bo>Al*0.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            <sheetData><row r='x'/></sheetData>                               ! cannot be read
            <sheetData><row><c t='s'><v>7</v></c></row></sheetData>           ! cannot be read
            <sheetData><row>                                                  ! not well-formed
            """)
    void aDamagedWorkbookIsRefusedAndStaysAsItWas(String sheet, String words) throws IOException {
        Path book = workbook(0, "Ties:" + sheet);
        byte[] saved = Files.readAllBytes(book);

        assertThatThrownBy(() -> read(book))
                .isInstanceOf(InfluenceException.class)
                .hasMessageContaining(words);
        assertThat(book).hasBinaryContent(saved);
    }

    @Test
    void theLimitsOfXmlHoldInAWorkbook() throws IOException {
        Path deep = workbook(0, "Ties:" + "<a>".repeat(200) + "</a>".repeat(200));

        assertThatThrownBy(() -> read(deep)).hasMessageContaining("nested deeper");
    }

    @Test
    void rowsBehindAFilterAreAskedAbout() throws IOException {
        String sheet =
                data("from,to,year~Al,Bo,2023~Bo,Al,2023~Al,Cy,2024").replace("<row r='5'>", "<row r='5' hidden='1'>");
        Path book = workbook(0, "Ties:" + sheet + "<autoFilter><filterColumn colId='2'/></autoFilter>");

        assertThatThrownBy(() -> read(book)).hasMessageContainingAll("A filter hides", "--where");
        options.where = List.of("year=2023");
        assertThat(shown(read(book))).isEqualTo("2: Al>Bo Bo>Al");
    }
}
