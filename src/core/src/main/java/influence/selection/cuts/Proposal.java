package influence.selection.cuts;

import influence.graph.Top;
import influence.model.Model;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Proposes one batch of cuts by lazy greedy on the {@link CutGains}. The priority queue holds listeners, each under the
 * gain of its best tie, so it needs no entry for every tie.
 */
final class Proposal {
    static final int VECTORS = 1;

    /** A batch ends at this share of its first gain: what is slighter may be the iteration's error, and waits for a batch of its own. */
    private static final double MIN_SHARE = 1e-3;

    /** A tie that keeps this share of its listed gain is taken. Each cut at a hub lowers thousands of others by a trifle. */
    private static final double STILL_BEST = 0.995;

    /** One look at a listener's ties lists one in this many, so that the looks take no longer than the cuts. */
    private static final int TIES_PER_LISTED = 64;

    private final Model model;
    private final CutGains gains;
    private final Set<List<Integer>> useless;

    private final Work work;
    private final LongAdder helpful = new LongAdder();

    /** By listener, the gain of its best tie before any cut. */
    private final double[] highest;

    /** What is left of each listener's list, the best first. */
    private final Map<Integer, Deque<Tie>> shortlists = new HashMap<>();

    /** It never proposes the {@code useless} ends. */
    Proposal(Model model, CutGains gains, Set<List<Integer>> useless, Memory memory, Work work) {
        this.model = model;
        this.gains = gains;
        this.useless = useless;
        this.work = work;
        highest = memory.doubles(model.graph().nodeCount());
        work.forEach(
                highest.length,
                node -> forOffered(node, tie -> {
                    highest[node] = Math.max(highest[node], tie.gain());
                    helpful.increment();
                }));
    }

    /** How many ties would help on their own. */
    long helpfulCount() {
        return helpful.sum();
    }

    /** Up to {@code size} ties that each gain more than {@code least}. They are cut from the gains. */
    List<Tie> ties(int size, double least) {
        Queue<Tie> queue = new PriorityQueue<>(Tie.BEST_FIRST);
        // Both ends of an undirected tie may list it.
        Arrays.stream(Top.of(highest, 2 * size, least, node -> true))
                .forEach(node -> queue.add(new Tie(node, node, 0, highest[node])));
        List<Tie> ties = new ArrayList<>();
        for (double floor = least; ties.size() < size && !queue.isEmpty(); ) {
            work.checkpoint();
            Tie listed = queue.remove();
            Tie tie = best(listed.listener());
            if (tie != null && tie.gain() > floor && tie.gain() >= STILL_BEST * listed.gain()) {
                gains.cut(tie);
                ties.add(tie);
                floor = Math.max(floor, MIN_SHARE * tie.gain());
                tie = best(tie.listener());
            }
            if (tie != null && tie.gain() > floor) {
                queue.add(tie);
            }
        }
        return ties;
    }

    private void forOffered(int listener, Consumer<Tie> visitor) {
        if (model.mayLoseTies(listener)) {
            gains.forHelpful(
                    listener,
                    useless.isEmpty()
                            ? visitor
                            : tie -> {
                                if (!useless.contains(tie.ends())) {
                                    visitor.accept(tie);
                                }
                            });
        }
    }

    private @Nullable Tie best(int listener) {
        Deque<Tie> shortlist = shortlists.getOrDefault(listener, new ArrayDeque<>());
        for (; !shortlist.isEmpty(); shortlist.remove()) {
            Tie tie = gains.revalued(shortlist.element());
            if (tie != null) {
                return tie;
            }
        }
        int length = 1 + model.graph().degree(listener) / TIES_PER_LISTED;
        Queue<Tie> top = new PriorityQueue<>(Tie.BEST_FIRST.reversed());
        forOffered(listener, tie -> {
            if (top.size() < length || tie.gain() > top.element().gain()) {
                top.add(tie);
            }
            if (top.size() > length) {
                top.remove();
            }
        });
        top.stream().sorted(Tie.BEST_FIRST).forEach(shortlist::add);
        if (length > 1) {
            shortlists.put(listener, shortlist);
        }
        return shortlist.peek();
    }
}
