package influence.runtime;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * One call's access to threads, memory, cancellation and the log.
 *
 * <p>How work is cut into tasks never depends on the number of threads, so neither do results.
 */
public final class Work implements AutoCloseable {
    /** Nodes in one task of a pass over all nodes, and between two checkpoints of a serial pass. */
    public static final int CHUNK = 1 << 12;

    private static final long LOG_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final Host host;
    private final Thread caller = Thread.currentThread();
    private final Workers workers;
    private String phase = "starting";
    private long done;
    private long total;
    private long lastLog = System.nanoTime();
    private long held;
    private long peak;

    /** A pass over the indices from {@code from} up to, but not including, {@code to}. */
    public interface Range {
        void run(int from, int to);
    }

    /** A range's share of a sum. */
    public interface RangeSum {
        double run(int from, int to);
    }

    /** Adds a range's share to each of several sums. */
    public interface RangeSums {
        void run(int from, int to, double[] sums);
    }

    public Work(Host host, int concurrency) {
        this.host = host;
        this.workers = new Workers(concurrency - 1);
    }

    /** Throws if the call has to stop. Any thread of the call may ask. */
    public void checkpoint() {
        workers.checkAborted();
        if (Thread.currentThread() != caller) {
            return;
        }
        host.checkTermination();
        long now = System.nanoTime();
        if (now - lastLog > LOG_INTERVAL_NANOS) {
            lastLog = now;
            host.log(total > 0 ? Text.format("%s, %,d of %,d", phase, done, total) : phase);
        }
    }

    /** A checkpoint for loops whose single step is too short to deserve one. */
    public void checkpoint(long step) {
        if ((step & (CHUNK - 1)) == 0) {
            checkpoint();
        }
    }

    /** Names what the call is doing, for the log of a long run. A {@code total} of 0 means unknown. */
    public void progress(String phase, long done, long total) {
        this.phase = phase;
        this.done = done;
        this.total = total;
        checkpoint();
    }

    /** For the calling thread only. */
    public void log(String message) {
        host.log(message);
    }

    /** Logs that a component's solver has changed its route. For the calling thread only. */
    public void logRoute(int nodes, String from, String to, String reason) {
        host.log(Text.format("%s: %s instead of %s, because %s", terms().count(nodes), to, from, reason));
    }

    public Terms terms() {
        return host.terms();
    }

    /** Opens a scope. A refusal says that the memory was for this purpose. */
    public Memory memory(String purpose) {
        return new Memory(this, purpose);
    }

    /** Announces what stays until the call ends. For the calling thread only. */
    public void reserve(long bytes, String purpose) {
        host.allocate(bytes, held, purpose);
        held += bytes;
        peak = Math.max(peak, held);
    }

    /** Refuses now what would be refused later. For the calling thread only. */
    public void requireRoom(long bytes, String purpose) {
        reserve(bytes, purpose);
        release(bytes);
    }

    void release(long bytes) {
        if (bytes > 0 && held > 0) {
            held -= bytes;
            host.release(bytes);
        }
    }

    public long heldBytes() {
        return held;
    }

    public long peakBytes() {
        return peak;
    }

    /** Runs tasks 0 to {@code count - 1} in any order, and returns when all have ended. */
    public void parallel(int count, IntConsumer task) {
        if (count > 1 && Thread.currentThread() == caller && workers.idle()) {
            workers.run(count, task, this::checkpoint);
            return;
        }
        for (int i = 0; i < count; i++) {
            checkpoint();
            task.accept(i);
        }
    }

    public void forRanges(int size, Range range) {
        parallel(chunks(size), chunk -> range.run(chunk * CHUNK, chunkEnd(chunk, size)));
    }

    /** For a step that is long enough to bear a call for each index. */
    public void forEach(int size, IntConsumer step) {
        forRanges(size, (from, to) -> IntStream.range(from, to).forEach(step));
    }

    public double sum(int size, RangeSum range) {
        double[] shares = new double[chunks(size)];
        parallel(shares.length, chunk -> shares[chunk] = range.run(chunk * CHUNK, chunkEnd(chunk, size)));
        return Arrays.stream(shares).sum();
    }

    /** Several sums from one pass. */
    public double[] sums(int size, int count, RangeSums range) {
        double[][] shares = new double[chunks(size)][];
        parallel(shares.length, chunk -> {
            shares[chunk] = new double[count];
            range.run(chunk * CHUNK, chunkEnd(chunk, size), shares[chunk]);
        });
        return IntStream.range(0, count)
                .mapToDouble(which ->
                        Arrays.stream(shares).mapToDouble(share -> share[which]).sum())
                .toArray();
    }

    public double dot(double[] left, double[] right) {
        return sum(left.length, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += left[i] * right[i];
            }
            return sum;
        });
    }

    private static int chunks(int size) {
        return (int) ((size + (long) CHUNK - 1) / CHUNK);
    }

    private static int chunkEnd(int chunk, int size) {
        return (int) Math.min(size, (chunk + 1L) * CHUNK);
    }

    /** Gives back all but this much. No scope that was opened since may be closed afterwards. */
    public void releaseDownTo(long bytes) {
        release(held - bytes);
    }

    /** Gives all memory back and forgets the peak. No earlier scope may be closed afterwards. */
    public void releaseAll() {
        host.release(held);
        held = 0;
        peak = 0;
    }

    /** Ends the helper threads but keeps the memory, for results that are still being streamed. */
    public void stopThreads() {
        workers.close();
    }

    @Override
    public void close() {
        stopThreads();
        releaseAll();
    }
}
