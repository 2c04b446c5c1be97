package influence.database;

import influence.runtime.InfluenceException;
import java.io.Reader;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Rows of ties in pages of bytes. A row is its kind, the ids of its ends at seven bits a byte, and its weight unless that is 1 or
 * null. A page ends with its array or at a zero.
 */
public final class PackedTies implements TieRows {
    static final byte SKIPPED = 1;
    static final byte UNIT_WEIGHT = 2;
    static final byte NO_WEIGHT = 3;
    static final byte OWN_WEIGHT = 4;
    static final int ID_BITS = 7;
    static final int LONGEST_ROW = 1 + 2 * (Long.SIZE / ID_BITS) + Double.BYTES;

    private static final String PAGES = "influenceTies";
    private static final String CHECK = "influenceCheck";
    private static final Double ONE = 1.0;

    private final List<byte[]> pages;

    PackedTies(List<byte[]> pages) {
        this.pages = pages;
    }

    /** As a value for Cypher. Ids mean nothing in another database, so its name is part of the check. */
    public Map<String, Object> toValue(Database database) {
        return Map.of(PAGES, pages, CHECK, checksum(database));
    }

    static boolean resembles(Map<?, ?> value) {
        return value.containsKey(PAGES) || value.containsKey(CHECK);
    }

    /** Refuses a value that {@link #toValue} has not made. */
    static PackedTies of(Map<?, ?> value, Database database) {
        if (value.size() == 2
                && value.get(PAGES) instanceof List<?> pages
                && pages.stream().allMatch(byte[].class::isInstance)) {
            PackedTies ties =
                    new PackedTies(pages.stream().map(byte[].class::cast).toList());
            if (Long.valueOf(ties.checksum(database)).equals(value.get(CHECK))) {
                return ties;
            }
        }
        throw forged();
    }

    private static InfluenceException forged() {
        return new InfluenceException(
                "relationshipTypes looks like the value of influence.ties, but has been changed, cut short or made in another database. "
                        + "Pass that value on as it is, within the query, or give a list of {source, target} maps.");
    }

    private long checksum(Database database) {
        CRC32 sum = new CRC32();
        sum.update(database.name().getBytes(StandardCharsets.UTF_8));
        pages.forEach(sum::update);
        return sum.getValue();
    }

    long bytes() {
        return pages.stream().mapToLong(page -> page.length).sum();
    }

    @Override
    public void forEach(Reader reader) {
        long row = 0;
        for (byte[] bytes : pages) {
            ByteBuffer page = ByteBuffer.wrap(bytes);
            try {
                for (byte kind; page.hasRemaining() && (kind = page.get()) != 0; ) {
                    row++;
                    if (kind != SKIPPED) {
                        reader.read(row, nextId(page), nextId(page), nextWeight(kind, page));
                    }
                }
            } catch (BufferUnderflowException cutShort) {
                throw forged();
            }
        }
    }

    private static long nextId(ByteBuffer page) {
        long id = 0;
        for (int shift = 0; shift < Long.SIZE - 1; shift += ID_BITS) {
            byte part = page.get();
            id |= (long) (part & Byte.MAX_VALUE) << shift;
            if (part >= 0) {
                return id;
            }
        }
        throw forged();
    }

    private static @Nullable Double nextWeight(byte kind, ByteBuffer page) {
        return switch (kind) {
            case UNIT_WEIGHT -> ONE;
            case NO_WEIGHT -> null;
            case OWN_WEIGHT -> Double.valueOf(page.getDouble());
            default -> throw forged();
        };
    }
}
