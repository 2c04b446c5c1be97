package influence.algebra.matrix;

import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;

/** The workspaces that the components of one solver share, and the heap announced for them. */
public final class Workspaces {
    /** Batches that run at once. Each needs a workspace, so more would cost more memory than they save time. */
    public static final int SLOTS = 2;

    private final Memory memory;
    private final Workspace[] slots = new Workspace[SLOTS];
    private final long[] announced = new long[Workspace.BLOCKS];

    public Workspaces(Work work) {
        memory = work.memory("the iteration's vectors");
        Arrays.setAll(slots, slot -> new Workspace());
    }

    /** Announces the first {@code blocks} blocks of every slot at this size. For the calling thread only. */
    public void reserve(int rows, int lanes, int blocks) {
        long each = (long) rows * lanes;
        for (int index = 0; index < blocks; index++) {
            if (each > announced[index]) {
                memory.announceVectors(SLOTS, each - announced[index]);
                announced[index] = each;
            }
        }
    }

    /** Makes room for the set-up of a component of this size, if that is most of what the vectors are for. */
    public void release(int rows) {
        if (2L * rows * Block.LANES >= announced[0]) {
            close();
            Arrays.fill(announced, 0);
            Arrays.setAll(slots, slot -> new Workspace());
        }
    }

    public Workspace of(int slot) {
        return slots[slot];
    }

    public void close() {
        memory.close();
    }
}
