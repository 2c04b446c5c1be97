package influence.database;

import influence.config.Fields;
import influence.config.Numbers;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import influence.runtime.Work;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** Checks rows of ties as they come, and packs them as {@link PackedTies} describes. */
public final class TiePacker {
    private static final int FIRST_PAGE = 64;
    private static final int LARGEST_PAGE = 1 << 18;
    private static final List<String> FIELDS = List.of("source", "target", "weight");

    private final Database database;
    private final String owner;
    private final LongConsumer announce;
    private final List<byte[]> pages = new ArrayList<>();
    private ByteBuffer page = ByteBuffer.allocate(0);
    private long rows;

    /**
     * @param owner what a refusal says has the rows
     * @param announce is told of each page's bytes before it is made
     */
    public TiePacker(Database database, String owner, LongConsumer announce) {
        this.database = database;
        this.owner = owner;
        this.announce = announce;
    }

    /** A map without a weight has the weight {@code missing}. */
    static PackedTies ofMaps(List<?> maps, @Nullable Double missing, Database database, Work work) {
        TiePacker packer = new TiePacker(database, "relationshipTypes", bytes -> work.reserve(bytes, "the ties"));
        for (Object item : maps) {
            work.checkpoint(packer.rows);
            String row = "relationshipTypes: row " + (packer.rows + 1);
            if (item == null) {
                packer.add(null, null, null);
            } else if (item instanceof Map<?, ?> map && !PackedTies.resembles(map)) {
                Map<String, Object> fields = Fields.of(map, FIELDS, row);
                if (!fields.containsKey("source") || !fields.containsKey("target")) {
                    throw new InfluenceException(
                            "%s lacks source or target. Write each tie as {source: a, target: b}, with a weight if you like.",
                            row);
                }
                packer.add(
                        fields.get("source"),
                        fields.get("target"),
                        fields.containsKey("weight") ? fields.get("weight") : missing);
            } else {
                throw TieSource.mixed(packer.rows + 1, item);
            }
        }
        return packer.finish();
    }

    /** Whether a weight may be null or negative depends on the procedure's configuration, so that is left to it. */
    public void add(@Nullable Object source, @Nullable Object target, @Nullable Object weight) {
        rows++;
        if (page.remaining() < PackedTies.LONGEST_ROW) {
            turnPage();
        }
        if (source == null || target == null) {
            page.put(PackedTies.SKIPPED);
            return;
        }
        double number = Numbers.of(weight);
        if (weight != null && !Double.isFinite(number)) {
            throw new InfluenceException(
                    "%s: row %,d has the weight %s. A weight must be a finite number: correct it, or make it null and give defaultWeight.",
                    owner, rows, Database.describe(weight));
        }
        byte kind =
                weight == null ? PackedTies.NO_WEIGHT : number == 1 ? PackedTies.UNIT_WEIGHT : PackedTies.OWN_WEIGHT;
        page.put(kind);
        putId(idOf(source, "source"));
        putId(idOf(target, "target"));
        if (kind == PackedTies.OWN_WEIGHT) {
            page.putDouble(number);
        }
    }

    private long idOf(Object end, String name) {
        if (Database.isVirtual(end)) {
            throw Database.virtual(Text.format("%s: the %s in row %,d", owner, name, rows), end);
        }
        if (end instanceof Node node) {
            return Database.id(node);
        }
        long id = end instanceof String text && text.contains(":") ? database.idOfElement(text) : -1;
        if (id < 0) {
            throw new InfluenceException(
                    "%s: the %s in row %,d is %s, which is no node, nor the element id of one. Pass the node itself, as MATCH gives it.",
                    owner, name, rows, Database.describe(end));
        }
        return id;
    }

    private void putId(long id) {
        long rest = id;
        for (; rest > Byte.MAX_VALUE; rest >>>= PackedTies.ID_BITS) {
            page.put((byte) (rest | Byte.MIN_VALUE));
        }
        page.put((byte) rest);
    }

    private void turnPage() {
        int size = Math.min(LARGEST_PAGE, Math.max(FIRST_PAGE, 2 * page.capacity()));
        announce.accept(size);
        page = ByteBuffer.allocate(size);
        pages.add(page.array());
    }

    public PackedTies finish() {
        if (!pages.isEmpty()) {
            pages.set(pages.size() - 1, Arrays.copyOf(page.array(), page.position()));
        }
        return new PackedTies(pages);
    }
}
