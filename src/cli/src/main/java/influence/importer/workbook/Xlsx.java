package influence.importer.workbook;

import influence.importer.formats.Xml;
import influence.importer.network.TextFile;
import influence.importer.network.TextLines;
import influence.runtime.InfluenceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.io.IOUtils;

/**
 * A workbook's package as ECMA-376 has it, transitional or strict: the list of sheets, and the strings and formats that they share.
 * A sheet is only unpacked when it is asked for. The libraries that stream xlsx give no merged cells, and refuse strict files.
 */
public final class Xlsx {
    /** Unpacked, and again for a sheet's text: a small file can unpack to any size. */
    private static final int MAX_BYTES = 200 << 20;

    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    /** The numbers of the built-in formats for dates and times, with the East Asian and the Thai ones. */
    private static final Pattern BUILT_IN_DATES = Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01]");

    /** Each sheet's part, by name and in their order. */
    final Map<String, String> sheets = new LinkedHashMap<>();

    final Set<String> hidden = new HashSet<>();
    final List<String> strings = new ArrayList<>();

    /** By style: only its format tells a date from a number. */
    final List<Boolean> dates = new ArrayList<>();

    LocalDateTime epoch = LocalDateTime.of(1899, 12, 30, 0, 0);
    private final Path path;
    private final Map<String, String> parts = new HashMap<>();
    private final Map<String, String> formats = new HashMap<>();
    private long unpacked;

    /** Reads one element of a part. */
    interface Element {
        void read(Xml xml, String name) throws XMLStreamException;
    }

    Xlsx(Path path) throws IOException {
        this.path = path;
        for (String part : List.of("_rels/workbook.xml.rels", "workbook.xml", "sharedStrings.xml", "styles.xml")) {
            read("xl/" + part, this::shared);
        }
    }

    public static boolean recognises(Path path) throws IOException {
        try (ZipFile zip = Files.isRegularFile(path) ? new ZipFile(path.toFile()) : null) {
            return zip != null && zip.getEntry("xl/workbook.xml") != null;
        } catch (ZipException noZip) {
            return false;
        }
    }

    static void requireWithinLimit(long size) {
        if (size > MAX_BYTES) {
            throw new InfluenceException(
                    "This workbook unpacks to more than the limit of %d MiB. Save its sheets as CSV.", MAX_BYTES >> 20);
        }
    }

    /** A part that is missing is empty. Its size is counted by unpacking, since the one that an archive states may be false. */
    void read(String part, Element element) throws IOException {
        try (ZipFile zip = new ZipFile(path.toFile())) {
            for (ZipEntry entry : zip.stream()
                    .filter(any -> any.getName().equalsIgnoreCase(part))
                    .limit(1)
                    .toList()) {
                long size = IOUtils.skip(zip.getInputStream(entry), MAX_BYTES + 1L);
                requireWithinLimit(unpacked + size);
                unpacked += size;
                Xml.read(
                        new TextFile(part, () -> zip.getInputStream(entry), null),
                        xml -> name -> element.read(xml, name));
            }
        } catch (IllegalArgumentException
                | IndexOutOfBoundsException
                | ArithmeticException
                | DateTimeException broken) {
            throw new IOException("its part " + part + " cannot be read", broken);
        }
    }

    private void shared(Xml xml, String name) throws XMLStreamException {
        switch (name) {
            case "Relationship" ->
                parts.put(xml.attribute("Id"), ("xl/" + xml.attribute("Target")).replaceFirst("^xl//", ""));
            case "workbookPr" ->
                epoch = xml.attribute("date1904").matches("1|true") ? LocalDateTime.of(1904, 1, 1, 0, 0) : epoch;
            case "sheet" -> {
                sheets.put(xml.attribute("name"), parts.getOrDefault(xml.attribute("id", "r:id"), ""));
                if (xml.attribute("state").matches("hidden|veryHidden")) {
                    hidden.add(xml.attribute("name"));
                }
            }
            case "si" -> strings.add(richText(xml));
            case "numFmt" ->
                formats.put(
                        xml.attribute("numFmtId"),
                        xml.attribute("formatCode").replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", ""));
            case "xf" ->
                dates.add(BUILT_IN_DATES.matcher(xml.attribute("numFmtId")).matches()
                        || formats.getOrDefault(xml.attribute("numFmtId"), "").matches("(?i).*[ydh].*"));
            case "cellStyleXfs", "dxfs" -> {}
            default -> xml.children(child -> shared(xml, child));
        }
    }

    /** The text of a string's runs, without the hints for pronouncing it. */
    static String richText(Xml xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        xml.children(name -> text.append(
                name.equals("t") ? unescaped(xml.text(inner -> {})) : name.equals("r") ? richText(xml) : ""));
        return text.toString();
    }

    /** A character that XML cannot hold is written as its code, as in _x000D_. */
    static String unescaped(String text) {
        String plain = ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
        return TextLines.normalised(plain.replaceAll("\\r\\n?", "\n"));
    }
}
