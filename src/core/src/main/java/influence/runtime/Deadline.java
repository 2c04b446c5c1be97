package influence.runtime;

/** A moment after which an anytime method returns what it has. */
public final class Deadline {
    public static final Deadline NEVER = new Deadline(Double.POSITIVE_INFINITY);

    private final long start = System.nanoTime();
    private final double nanos;

    public Deadline(double seconds) {
        nanos = seconds * 1e9;
    }

    /** The moment this many seconds before. */
    public Deadline earlier(double seconds) {
        return new Deadline((nanos - (System.nanoTime() - start)) / 1e9 - seconds);
    }

    public boolean passed() {
        return System.nanoTime() - start >= nanos;
    }
}
