package influence.runtime;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A scope of the heap. It announces each array to the host before it makes it, and releases them all when it is closed, after
 * which it can be filled again. One that stays open ends with the call. For the calling thread only.
 */
public final class Memory implements AutoCloseable {
    private final Work work;
    private final String purpose;
    private long held;

    Memory(Work work, String purpose) {
        this.work = work;
        this.purpose = purpose;
    }

    /** For what is made elsewhere: objects, a library's matrices, the arrays of helper threads. */
    public void announce(long bytes) {
        work.reserve(bytes, purpose);
        held += bytes;
    }

    /** Announces this many vectors of doubles. */
    public void announceVectors(long count, long length) {
        announce(Double.BYTES * count * length);
    }

    public double[] doubles(int length) {
        announceVectors(1, length);
        return new double[length];
    }

    public double[] doubles(int length, IntToDoubleFunction entry) {
        double[] values = doubles(length);
        Arrays.setAll(values, entry);
        return values;
    }

    public double[] copy(double[] values) {
        announceVectors(1, values.length);
        return values.clone();
    }

    public int[] ints(int length) {
        announce((long) Integer.BYTES * length);
        return new int[length];
    }

    public long[] longs(int length) {
        announceVectors(1, length);
        return new long[length];
    }

    public float[] floats(int length) {
        announce((long) Float.BYTES * length);
        return new float[length];
    }

    public byte[] bytes(int length) {
        announce(length);
        return new byte[length];
    }

    public boolean[] flags(int length) {
        announce(length);
        return new boolean[length];
    }

    /** Replaces one of this scope's arrays by a copy of another length. */
    public double[] resized(double[] values, int length) {
        announceVectors(1, length);
        double[] copy = Arrays.copyOf(values, length);
        release((long) Double.BYTES * values.length);
        return copy;
    }

    public int[] resized(int[] values, int length) {
        announce((long) Integer.BYTES * length);
        int[] copy = Arrays.copyOf(values, length);
        release((long) Integer.BYTES * values.length);
        return copy;
    }

    public long[] resized(long[] values, int length) {
        announceVectors(1, length);
        long[] copy = Arrays.copyOf(values, length);
        release((long) Long.BYTES * values.length);
        return copy;
    }

    /** Gives back a part of what was announced. */
    public void release(long bytes) {
        held -= bytes;
        work.release(bytes);
    }

    @Override
    public void close() {
        release(held);
    }
}
