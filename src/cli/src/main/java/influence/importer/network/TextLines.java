package influence.importer.network;

import influence.runtime.InfluenceException;
import java.io.IOException;
import java.io.Reader;
import java.text.Normalizer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a text, whatever their ends, each checked for its length and its encoding. */
public final class TextLines implements AutoCloseable {
    public static final int LONGEST = 1_000_000;

    /** Full-width letters and numbers, and half-width kana. No separator is among them. */
    private static final Pattern OTHER_WIDTH =
            Pattern.compile("[\\uFF0D\\uFF0E\\uFF10-\\uFF19\\uFF21-\\uFF3A\\uFF41-\\uFF5A\\uFF66-\\uFF9F]+");

    private final Reader reader;
    private final char[] buffer = new char[1 << 16];
    private int position;
    private int limit;
    private boolean afterReturn;
    private int number;
    private @Nullable String ahead;

    TextLines(Reader reader) {
        this.reader = reader;
    }

    public static InfluenceException tooLong(int line) {
        return new InfluenceException(
                "Line %d is longer than the limit of %,d characters. Check that this is a network, with a line for each relationship.",
                line, LONGEST);
    }

    public static InfluenceException undecodable(int line) {
        return new InfluenceException(
                "Line %d is not valid UTF-8, or not in the encoding that the file names. Name the encoding, as in --encoding windows-1252 or --encoding UTF-16LE.",
                line);
    }

    public static InfluenceException unclosed(int line) {
        return new InfluenceException(
                "Line %d has a quotation mark that is not closed within %,d characters. Close or remove it.",
                line, LONGEST);
    }

    /** Null at the end. */
    @Nullable
    public String next() throws IOException {
        String line = peek();
        ahead = null;
        number++;
        return line;
    }

    /** What {@link #next} will return. */
    @Nullable
    public String peek() throws IOException {
        ahead = ahead == null ? read() : ahead;
        return ahead;
    }

    private @Nullable String read() throws IOException {
        String line = "";
        boolean plain = true;
        while (fill()) {
            position += afterReturn && buffer[position] == '\n' ? 1 : 0;
            afterReturn = false;
            int start = position;
            for (; position < limit && buffer[position] != '\n' && buffer[position] != '\r'; position++) {
                plain &= buffer[position] == '\t' || (buffer[position] >= ' ' && buffer[position] < 127);
            }
            line = line.concat(new String(buffer, start, position - start));
            if (line.length() > LONGEST) {
                throw tooLong(number + 1);
            }
            if (position < limit) {
                afterReturn = buffer[position++] == '\r';
                return plain ? line : cleaned(line);
            }
        }
        return line.isEmpty() ? null : cleaned(line);
    }

    private boolean fill() throws IOException {
        if (position >= limit) {
            position = 0;
            limit = reader.read(buffer);
        }
        return limit > 0;
    }

    private String cleaned(String line) {
        if (line.indexOf(TextFile.UNDECODED) >= 0) {
            throw undecodable(number + 1);
        }
        return normalised(line);
    }

    /** Only how a character is stored is changed: invisible marks, the kind of a space, a letter's width, and the parts of an accent. */
    public static String normalised(String text) {
        String visible = text.replaceAll("[\\uFEFF\\u200B\\x1A]", "").replaceAll("\\p{Zs}", " ");
        return Normalizer.normalize(
                OTHER_WIDTH.matcher(visible).replaceAll(run -> Normalizer.normalize(run.group(), Normalizer.Form.NFKC)),
                Normalizer.Form.NFC);
    }

    /** The number of the latest line, from 1. */
    public int number() {
        return number;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
