package influence.runtime;

/** What a computation needs from the server or the command that it runs in. Only the calling thread uses it. */
public interface Host {
    /** No limits and no log, for use outside a database. */
    Host NONE = new Host() {};

    /** Throws if the call has to stop. */
    default void checkTermination() {}

    /** Throws if the call may not hold {@code bytes} more on top of {@code held}. */
    default void allocate(long bytes, long held, String purpose) {}

    default void release(long bytes) {}

    default void log(String message) {}

    default Terms terms() {
        return Terms.GRAPH;
    }
}
