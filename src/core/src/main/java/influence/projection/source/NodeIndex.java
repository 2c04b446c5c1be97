package influence.projection.source;

import influence.graph.GraphBuilder;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** Numbers the projected nodes from 0 in the order of their ids, so that the lowest id wins a tie. */
public final class NodeIndex {
    /** A table is faster than a search, and is used where ids leave few enough gaps. */
    private static final int MAX_SPREAD = 4;

    private final long[] ids;
    private final int[] table;

    /** {@code ids} ascend, and have been announced. */
    NodeIndex(long[] ids, Work work) {
        this.ids = ids;
        long span = ids.length == 0 ? 0 : ids[ids.length - 1] - ids[0] + 1;
        int tableSize =
                span <= Math.min((long) MAX_SPREAD * ids.length, GraphBuilder.MAX_RELATIONSHIPS) ? (int) span : 0;
        table = work.memory("the projected nodes").ints(tableSize);
        Arrays.fill(table, -1);
        for (int i = 0; i < ids.length && tableSize > 0; i++) {
            table[(int) (ids[i] - ids[0])] = i;
        }
    }

    /** Indexes the ids that {@code producer} hands over, in any order and with repeats. */
    public static NodeIndex collect(Consumer<LongConsumer> producer, Work work) {
        Memory memory = work.memory("the projected nodes");
        Collector collector = new Collector(memory, work);
        producer.accept(collector);
        long[] ids = collector.ids;
        Arrays.sort(ids, 0, collector.size);
        int distinct = 0;
        for (int i = 0; i < collector.size; i++) {
            if (i == 0 || ids[i] != ids[distinct - 1]) {
                ids[distinct++] = ids[i];
            }
        }
        return new NodeIndex(memory.resized(ids, distinct), work);
    }

    public NodeIndex subset(int[] indices, Work work) {
        long[] kept = work.memory("the projected nodes").longs(indices.length);
        Arrays.setAll(kept, i -> ids[indices[i]]);
        return new NodeIndex(kept, work);
    }

    public int size() {
        return ids.length;
    }

    public long id(int index) {
        return ids[index];
    }

    /** Negative for a node outside the projection. */
    public int indexOf(long id) {
        if (table.length == 0) {
            return Arrays.binarySearch(ids, id);
        }
        long offset = id - ids[0];
        return offset >= 0 && offset < table.length ? table[(int) offset] : -1;
    }

    private static final class Collector implements LongConsumer {
        private final Work work;
        private long[] ids = new long[0];
        private int size;
        private final Memory memory;

        Collector(Memory memory, Work work) {
            this.memory = memory;
            this.work = work;
        }

        @Override
        public void accept(long id) {
            work.checkpoint(size);
            if (size == ids.length) {
                GraphBuilder.requireNodeLimit(size);
                ids = memory.resized(ids, 64 + size + size / 2);
            }
            ids[size++] = id;
        }
    }
}
