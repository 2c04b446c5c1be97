package influence.algebra;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts a call's work in matrix entries read. Unlike time, that is the same on every machine and for any number of
 * threads, so limits on it give repeatable results.
 */
public final class Effort {
    private final AtomicLong solves = new AtomicLong();
    private final AtomicLong entriesRead = new AtomicLong();
    private final AtomicLong eliminations = new AtomicLong();

    public void addEliminations(long count) {
        eliminations.addAndGet(count);
    }

    /** Visits, and the multiplications of factorisations, which take about as long. */
    public long total() {
        return entriesRead.get() + eliminations.get();
    }

    public void addSolves(long count) {
        solves.addAndGet(count);
    }

    public void addEntriesRead(long count) {
        entriesRead.addAndGet(count);
    }

    public long solves() {
        return solves.get();
    }

    /** Matrix entries read so far. */
    public long entriesRead() {
        return entriesRead.get();
    }
}
