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
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.XmlStreamReader;
import org.jspecify.annotations.Nullable;

/** A file's text, whatever its compression and encoding. It can be opened more than once. */
public final class TextFile {
    /** Stands for bytes that are not in the encoding. The usual U+FFFD would not do, since valid files hold it. */
    public static final char UNDECODED = 0;

    private static final int BUFFER = 1 << 16;

    /** Zip, bzip2, xz, zstd, 7z, old Excel and Parquet. */
    private static final Pattern PACKED =
            Pattern.compile("PK\3\4|BZh91AY|\\xFD7zXZ|\\(\\xB5/\\xFD|7z\\xBC\\xAF|\\xD0\\xCF\21\\xE0|PAR1\25");

    private final String name;
    private final IOSupplier<InputStream> contents;
    private final Charset encoding;

    /** Unless it is given, the encoding is that of a byte-order mark or an XML declaration, or else UTF-8. */
    public TextFile(String name, IOSupplier<InputStream> contents, @Nullable Charset given) throws IOException {
        this.name = name;
        this.contents = contents;
        try (InputStream start = bytes();
                InputStream bytes = bytes()) {
            if (PACKED.matcher(new String(start.readNBytes(8), StandardCharsets.ISO_8859_1))
                    .lookingAt()) {
                throw new InfluenceException(
                        "This is an archive, or a spreadsheet other than a file of xlsx. Unpack it, or save it as xlsx or CSV.");
            }
            encoding = given != null
                    ? given
                    : Charset.forName(XmlStreamReader.builder()
                            .setInputStream(bytes)
                            .get()
                            .getEncoding());
        }
    }

    /** A pipe can be read only once, so its bytes are kept. */
    public static TextFile of(Path path, @Nullable Charset given) throws IOException {
        byte[] piped = Files.isRegularFile(path) ? null : Files.readAllBytes(path);
        return new TextFile(
                path.toString(),
                () -> piped == null ? Files.newInputStream(path) : new ByteArrayInputStream(piped),
                given);
    }

    private InputStream bytes() throws IOException {
        InputStream bytes = new BufferedInputStream(contents.get(), BUFFER);
        bytes.mark(2);
        boolean gzip = bytes.read() == 0x1f && bytes.read() == 0x8b;
        bytes.reset();
        return gzip ? new GZIPInputStream(bytes, BUFFER) : bytes;
    }

    /** Whether the name, without .gz, ends in an extension that matches this pattern. */
    public boolean named(String extensions) {
        return name.matches("(?is).*\\.(" + extensions + ")(\\.gz)?");
    }

    /** Without a byte-order mark. */
    public Reader open() throws IOException {
        CharsetDecoder decoder = encoding.newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                .replaceWith(String.valueOf(UNDECODED));
        Reader reader = new BufferedReader(new InputStreamReader(bytes(), decoder), BUFFER);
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
