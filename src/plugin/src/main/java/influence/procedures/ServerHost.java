package influence.procedures;

import influence.config.Operation;
import influence.runtime.Host;
import influence.runtime.NotEnoughMemory;
import influence.runtime.Text;
import influence.selection.Footprint;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.neo4j.kernel.api.exceptions.Status;
import org.neo4j.logging.Log;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;

/** Ties a computation to its transaction's termination and memory limits, and to the server's log. */
final class ServerHost implements Host, AutoCloseable {
    /** What an idle server keeps in its heap. */
    private static final long SERVER_BYTES = 64L << 20;

    /** Neo4j takes a transaction's memory from its pool in steps of this size. */
    private static final long TRACKER_STEP = 2L << 20;

    private static final Pattern NEO4J_LIMIT = Pattern.compile("the limit ([\\d.,]+) (B|KiB|MiB|GiB|TiB)");
    /** Announced by all running calls. */
    private static final AtomicLong ANNOUNCED = new AtomicLong();

    /** The announcements of all calls so far. */
    private static final AtomicLong ANNOUNCEMENTS = new AtomicLong();

    private final Operation operation;
    private final TerminationGuard guard;
    private final ProcedureMemoryTracker tracker;
    private final Log log;
    private final boolean startedAlone = ANNOUNCED.get() == 0;

    /** What {@link #ANNOUNCEMENTS} is as long as no other call makes one. */
    private long announcementsAlone = ANNOUNCEMENTS.get();

    /** Its status makes drivers retry if others hold the memory, but not if the call can never fit. */
    static final class OutOfMemory extends NotEnoughMemory implements Status.HasStatus {
        private static final long serialVersionUID = 1L;

        private final transient Status status;

        OutOfMemory(boolean fitsAlone, long needed, String cause, String limit) {
            // Neo4j takes the message of an exception with a status as a format, so a percent sign would break it.
            super(
                    needed,
                    "Not enough memory: %s Raise db.memory.transaction.max, dbms.memory.transaction.total.max or the heap, or project fewer nodes. %s",
                    cause.replace("%", " percent"),
                    limit.replace("%", " percent"));
            status = fitsAlone ? Status.General.MemoryPoolOutOfMemoryError : Status.Procedure.ProcedureCallFailed;
        }

        @Override
        public Status status() {
            return status;
        }
    }

    ServerHost(Operation operation, TerminationGuard guard, ProcedureMemoryTracker tracker, Log log) {
        this.operation = operation;
        this.guard = guard;
        this.tracker = tracker;
        this.log = log;
    }

    @Override
    public void checkTermination() {
        guard.check();
    }

    @Override
    public void allocate(long bytes, long held, String purpose) {
        ANNOUNCEMENTS.incrementAndGet();
        announcementsAlone++;
        boolean granted = false;
        try {
            require(tracker, ANNOUNCED.addAndGet(bytes), bytes, held, () -> need(operation, bytes, held, purpose));
            granted = true;
        } finally {
            ANNOUNCED.addAndGet(granted ? 0 : -bytes);
        }
    }

    private static String need(Operation operation, long bytes, long held, String purpose) {
        return Text.format(
                "this call needs at least %s, of which %s for %s.%s",
                Text.bytes(held + bytes),
                Text.bytes(bytes),
                purpose,
                operation.selects() ? " influence.estimate gives the whole need." : "");
    }

    /** For a function, which is not told when its query ends. Neo4j takes the memory back, and other calls do not see it. */
    static void allocateUnshared(ProcedureMemoryTracker tracker, long bytes, long held, String cause) {
        require(tracker, ANNOUNCED.get() + held + bytes, bytes, held, () -> cause);
    }

    /**
     * For what outlasts the call. Only the transaction's end gives it back, so a small amount is left to Neo4j's own slack, or
     * thousands of calls in one transaction would add up to a refusal.
     */
    static void allocateUntilCommit(Call call, long bytes, String purpose) {
        if (bytes >= TRACKER_STEP) {
            long held = call.work().heldBytes();
            require(
                    call.memory().newTracker(),
                    ANNOUNCED.get() + bytes,
                    bytes,
                    held,
                    () -> need(call.config().operation(), bytes, held, purpose));
        }
    }

    /** {@code total} is what all calls would then hold. */
    private static void require(
            ProcedureMemoryTracker tracker, long total, long bytes, long held, Supplier<String> cause) {
        long heap = Runtime.getRuntime().maxMemory();
        // Neo4j's tracker knows nothing of the collector's waste, and lets anything through when its limits are off.
        if (!fits(total, heap)) {
            boolean fitsAlone = fits(held + bytes, heap);
            throw new OutOfMemory(
                    fitsAlone,
                    held + bytes,
                    cause.get(),
                    Text.format(
                            "The heap is %s, and must also hold %s.",
                            Text.bytes(heap),
                            fitsAlone ? "the other calls that are running" : "the server, and room for the collector"));
        }
        try {
            tracker.allocateHeap(bytes);
        } catch (RuntimeException e) {
            if (e instanceof Status.HasStatus refusal) {
                boolean fitsAlone = refusal.status() == Status.General.MemoryPoolOutOfMemoryError
                        && held + bytes + 2 * TRACKER_STEP < limitIn(String.valueOf(e.getMessage()));
                throw new OutOfMemory(fitsAlone, held + bytes, cause.get(), "Neo4j says: " + e.getMessage());
            }
            throw e;
        }
    }

    private static boolean fits(long bytes, long heap) {
        return Footprint.withCollectorWaste(bytes) + SERVER_BYTES <= heap;
    }

    /** The public API tells the limit only in the words of its refusal. Infinite if they do not. */
    private static double limitIn(String message) {
        Matcher limit = NEO4J_LIMIT.matcher(message);
        return limit.find()
                ? Double.parseDouble(limit.group(1).replace(',', '.'))
                        * Math.pow(1024, "BKMGT".indexOf(limit.group(2).charAt(0)))
                : Double.POSITIVE_INFINITY;
    }

    /** For a heap that ran out although everything announced seemed to fit. The calls that filled it may have ended since. */
    OutOfMemory exhausted(long held) {
        return new OutOfMemory(
                !startedAlone || ANNOUNCEMENTS.get() != announcementsAlone,
                held,
                need(operation, held, 0, "what it had begun"),
                "The rest of the heap is in use, perhaps by GDS graphs.");
    }

    @Override
    public void release(long bytes) {
        ANNOUNCED.addAndGet(-bytes);
        tracker.releaseHeap(bytes);
    }

    @Override
    public void log(String message) {
        log.info("%s: %s", operation.procedureName(), message);
    }

    @Override
    public void close() {
        tracker.close();
    }
}
