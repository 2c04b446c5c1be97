package influence.runtime;

/** Heap that was announced to the host. Whatever is still open is released when the call ends. */
public interface Lease extends AutoCloseable {
    @Override
    void close();
}
