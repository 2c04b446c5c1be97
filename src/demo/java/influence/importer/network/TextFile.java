package influence.importer.network;

import influence.runtime.InfluenceException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A file's text, whatever its compression and encoding. It can be opened more than once. */
public final class TextFile {
    /** Stands for bytes that are not in the encoding. The usual U+FFFD would not do, since valid files hold it. */
    public static final char UNDECODED = 0;

    private static final int BUFFER = 1 << 16;
    private static final Pattern DECLARED =
            Pattern.compile("<\\?xml[^>]{0,200}encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");
    /** Zip, bzip2, xz, zstd, 7z, old Excel and Parquet. */
    private static final List<String> PACKED = List.of(
            "PK\3\4", "BZh91AY", "\u00FD7zXZ", "(\u00B5/\u00FD", "7z\u00BC\u00AF", "\u00D0\u00CF\21\u00E0", "PAR1\25");

    private final Path path;
    private final Charset encoding;
    /** The bytes of a pipe, which can be read only once. */
    private final byte @Nullable [] piped;

    /** Null unless it is known beforehand. */
    public final @Nullable Separator separator;

    /** A sheet of a workbook, as text with tabs. */
    public TextFile(String sheet) {
        path = Path.of("sheet");
        encoding = StandardCharsets.UTF_8;
        piped = sheet.getBytes(encoding);
        separator = Separator.TAB;
    }

    public TextFile(Path path, @Nullable Charset given) throws IOException {
        this.path = path;
        separator = null;
        piped = Files.isRegularFile(path) ? null : Files.readAllBytes(path);
        try (InputStream bytes = bytes(path, piped)) {
            String start = new String(bytes.readNBytes(1024), StandardCharsets.ISO_8859_1);
            if (PACKED.stream().anyMatch(start::startsWith)) {
                throw new InfluenceException(
                        "This is an archive, or a spreadsheet other than a file of xlsx. Unpack it, or save it as xlsx or CSV.");
            }
            encoding = given == null ? detect(start) : given;
        }
    }

    private static InputStream bytes(Path path, byte @Nullable [] piped) throws IOException {
        InputStream bytes = new BufferedInputStream(
                piped == null ? Files.newInputStream(path) : new ByteArrayInputStream(piped), BUFFER);
        bytes.mark(2);
        boolean gzip = bytes.read() == 0x1f && bytes.read() == 0x8b;
        bytes.reset();
        return gzip ? new GZIPInputStream(bytes, BUFFER) : bytes;
    }

    private static Charset detect(String start) {
        if (start.startsWith("\u00FF\u00FE\0\0") || start.startsWith("\0\0\u00FE\u00FF")) {
            return Charset.forName("UTF-32");
        }
        if (start.startsWith("\u00FF\u00FE") || start.startsWith("\u00FE\u00FF")) {
            return StandardCharsets.UTF_16;
        }
        // Without a mark, UTF-16 shows in the zero byte of every separator and line end.
        int[] zeros = IntStream.range(0, start.length())
                .filter(i -> start.charAt(i) == 0)
                .toArray();
        if (zeros.length * 20 > start.length()) {
            return 2 * Arrays.stream(zeros).filter(i -> i % 2 == 0).count() > zeros.length
                    ? StandardCharsets.UTF_16BE
                    : StandardCharsets.UTF_16LE;
        }
        Matcher declared = DECLARED.matcher(start);
        boolean legacy = declared.lookingAt()
                && !declared.group(1).matches("(?i)utf.*")
                && Charset.isSupported(declared.group(1));
        return legacy ? Charset.forName(declared.group(1)) : StandardCharsets.UTF_8;
    }

    /** Whether the name, without .gz, ends in one of these extensions. */
    public boolean named(String... extensions) {
        String name =
                String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return Arrays.stream(extensions).anyMatch(extension -> name.endsWith("." + extension));
    }

    /** Without a byte-order mark. */
    public Reader open() throws IOException {
        CharsetDecoder decoder = encoding.newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                .replaceWith(String.valueOf(UNDECODED));
        Reader reader = new BufferedReader(new InputStreamReader(bytes(path, piped), decoder), BUFFER);
        reader.mark(1);
        if (reader.read() != '\uFEFF') {
            reader.reset();
        }
        return reader;
    }

    public TextLines lines() throws IOException {
        return new TextLines(open());
    }

    public String start() throws IOException {
        try (Reader reader = open()) {
            char[] start = new char[BUFFER / 4];
            return new String(start, 0, Math.max(0, reader.read(start))).stripLeading();
        }
    }
}
