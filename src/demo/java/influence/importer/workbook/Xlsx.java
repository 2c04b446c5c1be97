package influence.importer.workbook;

import influence.importer.network.TextFile;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Turns a workbook's sheets into text with tabs, with a line for each row. */
public final class Xlsx {
    /** Unpacked, and again for the sheets as text: a small file can unpack to any size. */
    static final long MAX_BYTES = 200L << 20;

    /** A spreadsheet keeps no more digits, so a longer id has lost some. */
    private static final int MAX_DIGITS = 15;

    private static final int MAX_ROWS = 1 << 20;

    private long characters;

    private Xlsx() {}

    public static boolean recognises(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (ZipFile zip = new ZipFile(path.toFile())) {
            return zip.getEntry("xl/workbook.xml") != null;
        } catch (ZipException noZip) {
            return false;
        }
    }

    /** The sheets that hold anything, by name and in their order. */
    static Map<String, TextFile> sheets(Path path) throws IOException {
        boolean styled;
        try (ZipFile zip = new ZipFile(path.toFile())) {
            requireSize(zip);
            styled = zip.getEntry("xl/styles.xml") != null;
        }
        Xlsx reading = new Xlsx();
        Map<String, TextFile> sheets = new LinkedHashMap<>();
        try (ReadableWorkbook workbook = new ReadableWorkbook(path.toFile(), new ReadingOptions(styled, true))) {
            for (Sheet sheet : workbook.getSheets().toList()) {
                String text = reading.text(sheet);
                if (!text.isBlank()) {
                    sheets.put(sheet.getName(), new TextFile(text));
                }
            }
        } catch (InfluenceException refusal) {
            throw refusal;
        } catch (RuntimeException broken) {
            throw new IOException("its sheets cannot be read", broken);
        }
        return sheets;
    }

    /** By unpacking, since the sizes that an archive states may be false. */
    private static void requireSize(ZipFile zip) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        for (ZipEntry entry : Collections.list(zip.entries())) {
            try (InputStream bytes = zip.getInputStream(entry)) {
                for (int count = bytes.read(buffer); count >= 0; count = bytes.read(buffer)) {
                    requireWithinLimit(total += count);
                }
            }
        }
    }

    private static void requireWithinLimit(long size) {
        if (size > MAX_BYTES) {
            throw new InfluenceException(
                    "This workbook unpacks to more than the limit of %d MiB. Save its sheets as CSV.", MAX_BYTES >> 20);
        }
    }

    /** From the first column that is in use. */
    private String text(Sheet sheet) throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Row> rows = sheet.openStream()) {
            rows.forEach(row -> {
                while (lines.size() < Math.min(row.getRowNum(), MAX_ROWS) - 1) {
                    lines.add("");
                }
                lines.add(row.stream().map(this::field).collect(Collectors.joining("\t")));
            });
        }
        int margin = lines.stream()
                .filter(line -> !line.isBlank())
                .mapToInt(line -> line.length() - line.replaceFirst("^\t+", "").length())
                .min()
                .orElse(0);
        return lines.stream()
                .map(line -> line.isBlank() ? "" : line.substring(margin))
                .collect(Collectors.joining("\n"));
    }

    private String field(@Nullable Cell cell) {
        String text = cell == null
                ? ""
                : value(cell).strip().replaceAll("\\s*\\R\\s*", "; ").replace('\t', ' ');
        requireWithinLimit(characters += text.length() + 1);
        return text.indexOf('"') < 0 ? text : '"' + text.replace("\"", "\"\"") + '"';
    }

    /** A formula gives the value that was saved with it. */
    private static String value(Cell cell) {
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return String.valueOf(
                    Objects.requireNonNullElse(cell.getValue(), Objects.requireNonNullElse(cell.getRawValue(), "")));
        }
        if (isDate(cell)) {
            return cell.asDate().toString();
        }
        BigDecimal plain = number.stripTrailingZeros();
        return Math.abs(plain.precision() - plain.scale()) > MAX_DIGITS
                ? Text.format("%E", plain.doubleValue())
                : plain.toPlainString();
    }

    /** Only its format tells a date from a number. Those from 14 to 22 and from 45 to 47 are built in. */
    private static boolean isDate(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format =
                Objects.requireNonNullElse(cell.getDataFormatString(), "").replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "");
        return (id >= 14 && id <= 22) || (id >= 45 && id <= 47) || format.matches("(?i).*[ydh].*");
    }
}
