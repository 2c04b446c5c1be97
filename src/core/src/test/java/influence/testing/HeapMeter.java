package influence.testing;

import influence.runtime.Host;
import java.lang.management.ManagementFactory;

/**
 * Finds a computation's peak live heap, by collecting the garbage at its checkpoints, for a tenth of its time, and whenever
 * it is about to free much memory at a new high.
 */
public final class HeapMeter implements Host {
    private static final long NOTABLE_BYTES = 100_000;

    private final long before = live();
    private long nextSample = System.nanoTime();
    private long peak;
    private long held;
    private long mostHeld;

    private static long live() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private void sample() {
        long start = System.nanoTime();
        peak = Math.max(peak, live() - before);
        nextSample = start + 10 * (System.nanoTime() - start);
    }

    @Override
    public void checkTermination() {
        if (System.nanoTime() - nextSample > 0) {
            sample();
        }
    }

    @Override
    public void allocate(long bytes, long heldBefore, String purpose) {
        held += bytes;
    }

    @Override
    public void release(long bytes) {
        if (bytes > NOTABLE_BYTES && held > mostHeld) {
            mostHeld = held;
            sample();
        }
        held -= bytes;
    }

    /** Above the live heap when the meter was made. */
    public long peak() {
        return peak;
    }
}
