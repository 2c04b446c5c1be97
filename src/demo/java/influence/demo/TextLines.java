package influence.demo;

import influence.runtime.InfluenceException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** The lines of a text file, whatever its compression, byte-order mark and line ends. */
final class TextLines implements AutoCloseable {
    private static final int BUFFER = 1 << 16;

    private final BufferedReader reader;
    private int number;

    TextLines(Path file, @Nullable Charset encoding) throws IOException {
        InputStream bytes = new BufferedInputStream(Files.newInputStream(file), BUFFER);
        if (startsWith(bytes, 0x1f, 0x8b)) {
            bytes = new BufferedInputStream(new GZIPInputStream(bytes, BUFFER), BUFFER);
        }
        if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 'B', 'Z', 'h', '9')) {
            bytes.close();
            throw new InfluenceException("This is an archive or a spreadsheet. Unpack it, or save it as CSV.");
        }
        reader = new BufferedReader(new InputStreamReader(bytes, encoding == null ? detect(bytes) : encoding), BUFFER);
    }

    private static byte[] peek(InputStream bytes, int count) throws IOException {
        bytes.mark(count);
        byte[] start = bytes.readNBytes(count);
        bytes.reset();
        return start;
    }

    private static boolean startsWith(InputStream bytes, int... expected) throws IOException {
        byte[] start = peek(bytes, expected.length);
        return start.length == expected.length
                && IntStream.range(0, start.length).allMatch(i -> (start[i] & 0xff) == expected[i]);
    }

    private static Charset detect(InputStream bytes) throws IOException {
        if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(bytes, 0xff, 0xfe) || startsWith(bytes, 0xfe, 0xff)) {
            return StandardCharsets.UTF_16;
        }
        // Without a mark, UTF-16 shows in the zero byte of every separator and line end.
        byte[] start = peek(bytes, 1024);
        int[] zeros =
                IntStream.range(0, start.length).filter(i -> start[i] == 0).toArray();
        if (zeros.length * 20 <= start.length) {
            return StandardCharsets.UTF_8;
        }
        return 2 * Arrays.stream(zeros).filter(i -> i % 2 == 0).count() > zeros.length
                ? StandardCharsets.UTF_16BE
                : StandardCharsets.UTF_16LE;
    }

    /** Null at the end. */
    @Nullable
    String next() throws IOException {
        String line = reader.readLine();
        number++;
        if (line == null || line.chars().allMatch(c -> c == '\t' || (c >= ' ' && c < 127))) {
            return line;
        }
        if (line.indexOf('\uFFFD') >= 0 || line.indexOf(0) >= 0) {
            throw new InfluenceException(
                    "Line %d is not valid UTF-8 or UTF-16 text. Name the encoding, as in --encoding windows-1252.",
                    number);
        }
        String plain = line.replaceAll("[\\uFEFF\\u200B\\x1A]", "");
        return Normalizer.normalize(plain, Normalizer.Form.NFKC);
    }

    /** The number of the latest line, from 1. */
    int number() {
        return number;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
