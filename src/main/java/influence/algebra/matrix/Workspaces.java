package influence.algebra.matrix;

import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The workspaces that the components of one solver share, and the heap announced for them. */
public final class Workspaces {
    /** Batches that run at once. Each needs a workspace, so more would cost more memory than they save time. */
    public static final int SLOTS = 2;

    private final Work work;
    private final Workspace[] slots = new Workspace[SLOTS];
    private final long[] announced = new long[Workspace.BLOCKS];
    private final List<Lease> leases = new ArrayList<>();

    public Workspaces(Work work) {
        this.work = work;
        Arrays.setAll(slots, slot -> new Workspace());
    }

    public static long bytes(long rows, int lanes, int blocks) {
        return rows * lanes * blocks * Double.BYTES * SLOTS;
    }

    /** Announces the first {@code blocks} blocks of every slot at this size. For the calling thread only. */
    public void reserve(int rows, int lanes, int blocks) {
        long each = bytes(rows, lanes, 1);
        for (int index = 0; index < blocks; index++) {
            if (each > announced[index]) {
                leases.add(work.reserve(each - announced[index], "the iteration's vectors"));
                announced[index] = each;
            }
        }
    }

    /** Makes room for the set-up of a component of this size, if that is most of what the vectors are for. */
    public void release(int rows) {
        if (2 * bytes(rows, Block.LANES, 1) >= announced[0]) {
            close();
            Arrays.fill(announced, 0);
            Arrays.setAll(slots, slot -> new Workspace());
        }
    }

    public Workspace of(int slot) {
        return slots[slot];
    }

    public void close() {
        leases.forEach(Lease::close);
        leases.clear();
    }
}
