package influence.procedures;

import influence.runtime.Host;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import org.neo4j.kernel.api.exceptions.Status;
import org.neo4j.logging.Log;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;

/** Ties a computation to its transaction's termination and memory limits, and to the server's log. */
final class ServerHost implements Host, AutoCloseable {
    private final String procedure;
    private final TerminationGuard guard;
    private final ProcedureMemoryTracker tracker;
    private final Log log;

    /** Keeps Neo4j's status code, so that drivers retry when other calls hold the memory. */
    static final class OutOfMemory extends InfluenceException implements Status.HasStatus {
        private static final long serialVersionUID = 1L;

        private final transient Status status;
        private final long needed;

        OutOfMemory(Status status, long bytes, long held, String purpose, String limit) {
            super(
                    "Not enough memory: this call needs at least %s, of which %s for %s. influence.estimate gives the whole need. "
                            + "Raise db.memory.transaction.max, dbms.memory.transaction.total.max or the heap, or project fewer nodes. %s",
                    Text.bytes(held + bytes), Text.bytes(bytes), purpose, limit);
            this.status = status;
            needed = held + bytes;
        }

        @Override
        public Status status() {
            return status;
        }

        long needed() {
            return needed;
        }
    }

    ServerHost(String procedure, TerminationGuard guard, ProcedureMemoryTracker tracker, Log log) {
        this.procedure = procedure;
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
        long heap = Runtime.getRuntime().maxMemory();
        // The tracker lets anything through when its limits are turned off.
        if (held + bytes > heap) {
            throw new OutOfMemory(
                    Status.General.OutOfMemoryError, bytes, held, purpose, "The heap is " + Text.bytes(heap) + ".");
        }
        try {
            tracker.allocateHeap(bytes);
        } catch (RuntimeException e) {
            throw e instanceof Status.HasStatus refusal
                    ? new OutOfMemory(refusal.status(), bytes, held, purpose, "Neo4j says: " + e.getMessage())
                    : e;
        }
    }

    @Override
    public void release(long bytes) {
        tracker.releaseHeap(bytes);
    }

    @Override
    public void log(String message) {
        log.info("%s: %s", procedure, message);
    }

    @Override
    public void close() {
        tracker.close();
    }
}
