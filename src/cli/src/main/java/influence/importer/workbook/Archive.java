package influence.importer.workbook;

import influence.importer.formats.Xml;
import influence.importer.network.TextFile;
import influence.runtime.InfluenceException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.io.IOUtils;

/**
 * The zip archive of a workbook, checked against the limits before the library gets it. It also finds the settings that the
 * library does not give. Nothing here loads that library, since every file is asked whether it is a workbook.
 */
public final class Archive {
    /** Unpacked, and again for a sheet's text: a small file can unpack to any size. */
    static final int MAX_BYTES = 200 << 20;

    private static final Pattern VALUE_BEFORE_TEXT =
            Pattern.compile("<(\\w++:)?v>[^<]*+</(\\w++:)?v>(?=\\s*+<(\\w++:)?is>)");

    /** Whether its writer left the formulas for a spreadsheet program to calculate. */
    boolean awaitsCalculation;

    /** Whether any sheet has an active filter. */
    boolean filtered;

    private final Path path;

    /** Whether a cell has both a text and a value, which the library would join. */
    private boolean doubled;

    Archive(Path path) throws IOException {
        this.path = path;
        try (ZipFile zip = new ZipFile(path.toFile())) {
            long unpacked = 0;
            for (ZipEntry entry : zip.stream().toList()) {
                // The size that an archive states may be false.
                try (InputStream bytes = zip.getInputStream(entry)) {
                    requireWithinLimit(unpacked += IOUtils.skip(bytes, MAX_BYTES + 1L));
                }
            }
            for (ZipEntry part : zip.stream()
                    .filter(entry -> entry.getName().matches("(?i)xl/.*\\.xml"))
                    .toList()) {
                Xml.read(
                        new TextFile(part.getName(), () -> zip.getInputStream(part), null),
                        xml -> name -> scan(xml, name));
            }
        }
    }

    public static boolean isWorkbook(Path path) throws IOException {
        try (ZipFile zip = Files.isRegularFile(path) ? new ZipFile(path.toFile()) : null) {
            return zip != null && zip.stream().anyMatch(entry -> entry.getName().matches("(?i)xl/[^/]*\\.xml"));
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

    private void scan(Xml xml, String name) throws XMLStreamException {
        awaitsCalculation |=
                name.equals("calcPr") && xml.attribute("fullCalcOnLoad").matches("1|true");
        filtered |= name.equals("filterColumn");
        boolean inline = name.equals("c") && xml.attribute("t").equals("inlineStr");
        xml.children(child -> {
            doubled |= inline && child.equals("v");
            scan(xml, child);
        });
    }

    /** The archive's bytes, without the value of any cell that has a text too. */
    InputStream open() throws IOException {
        if (!doubled) {
            return new BufferedInputStream(Files.newInputStream(path));
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipFile zip = new ZipFile(path.toFile());
                ZipOutputStream copy = new ZipOutputStream(packed)) {
            for (ZipEntry entry : zip.stream().toList()) {
                String part = IOUtils.toString(zip.getInputStream(entry), StandardCharsets.ISO_8859_1);
                copy.putNextEntry(new ZipEntry(entry.getName()));
                copy.write(VALUE_BEFORE_TEXT.matcher(part).replaceAll("").getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        return new ByteArrayInputStream(packed.toByteArray());
    }
}
