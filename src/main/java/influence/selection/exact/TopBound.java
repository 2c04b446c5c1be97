package influence.selection.exact;

import influence.bounds.Bounds;
import influence.bounds.overlap.OverlapBound;
import influence.engines.Snapshot;
import influence.graph.Top;
import influence.limits.Limits;
import influence.runtime.Lease;
import influence.runtime.Work;
import influence.selection.greedy.Sets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * The {@link OverlapBound} at the top of a {@link DivePath}, where no dive follows. Candidates outside the list count with their
 * own gain, so it grows by those that stand in the bound's way, until none does or the work is spent. Each costs one rough column.
 */
public final class TopBound implements AutoCloseable {
    /** No branching follows, so the last thousandths are worth more steps than in a dive. */
    private static final int STEPS = 30;

    private final Snapshot snapshot;
    private final Limits limits;
    private final Work work;
    private final Lease lease;

    /** The candidates that may ever be listed, most promising first. */
    private final DivePath path;

    private int listed;

    public TopBound(Snapshot snapshot, Limits limits, Work work) {
        this.snapshot = snapshot;
        this.limits = limits;
        this.work = work;
        lease = work.reserve((long) Double.BYTES * snapshot.gains().length, "the overlap bound");
        double[] promise = limits.worth(snapshot.gains(), node -> node);
        // Two candidates with one site would make the overlaps singular.
        int[] nodes = snapshot.problem().standIns(Top.of(promise, Shortlist.MOST_LISTED, 0, limits::admits));
        path = DivePath.onlyTop(snapshot, nodes, work);
    }

    public static long bytes(long nodes) {
        long listed = Math.min(nodes, Shortlist.MOST_LISTED);
        return Double.BYTES * (nodes + listed * listed) + DivePath.pathBytes(listed, 1) + OverlapBound.bytes(listed);
    }

    /** Lists {@code first} candidates, then more and more while {@code goOn} allows, and offers each list's bound. */
    public void offerTo(Bounds bounds, int first, BooleanSupplier goOn) {
        int[] all = IntStream.range(0, path.size()).toArray();
        for (int wanted = Math.min(first, all.length); wanted > listed && goOn.getAsBoolean(); ) {
            do {
                path.learn(all, listed, all.length);
                listed = (int) Arrays.stream(all).filter(path::knows).count();
            } while (listed < wanted && goOn.getAsBoolean());
            Lease room = work.reserve(OverlapBound.bytes(listed), "the overlap bound");
            wanted = offerList(Arrays.copyOf(all, listed), bounds) ? Math.min(all.length, 2 * listed) : 0;
            room.close();
        }
    }

    /** Returns whether unlisted candidates weaken the bound. */
    private boolean offerList(int[] candidates, Bounds bounds) {
        OverlapBound bound = path.overlapBound(candidates, 0, limits);
        if (bound == null) {
            return false;
        }
        bound.tighten(STEPS, 0);
        double[] scores = snapshot.gains().clone();
        Arrays.stream(candidates).forEach(c -> scores[path.node(c)] = bound.score(c));
        bounds.offerLinear(Bounds.OVERLAP, snapshot.objective() - bound.base(), scores);
        BitSet nodes = Sets.of(Arrays.stream(candidates).map(path::node).toArray());
        return bound.base() + limits.most(scores, node -> true)
                > (bound.base() + limits.most(scores, nodes::get)) * (1 + DivePath.ROUGH_ERROR);
    }

    @Override
    public void close() {
        path.close();
        lease.close();
    }
}
