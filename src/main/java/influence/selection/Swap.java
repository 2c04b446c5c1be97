package influence.selection;

import influence.engines.Engine;
import influence.engines.Pick;
import influence.runtime.Deadline;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The paper's Algorithm 2: take each follower out in turn, and put the best candidate, perhaps the same, in its place. */
final class Swap {
    private static final double ROUNDING = 1e-12;
    private static final int LOOK_AHEAD = 8;

    private final Engine engine;
    private final int k;
    private final Deadline deadline;
    private final Work work;
    private int cycles;
    private boolean settled;
    private double shortfall;

    Swap(Engine engine, int k, Deadline deadline, Work work) {
        this.engine = engine;
        this.k = k;
        this.deadline = deadline;
        this.work = work;
    }

    int[] run(int[] start, SwapOptions options) {
        int[] best = descend(start, options.maxCycles());
        double bestObjective = engine.objective();
        boolean bestSettled = settled;
        SplittableRandom random = new SplittableRandom(options.seed());
        for (int restart = 0; restart < options.restarts() && !deadline.passed(); restart++) {
            int[] found = descend(shaken(best, random), options.maxCycles());
            if (engine.objective() < bestObjective * (1 - ROUNDING)) {
                best = found;
                bestObjective = engine.objective();
                bestSettled = settled;
            }
        }
        settled = bestSettled;
        return best;
    }

    int cycles() {
        return cycles;
    }

    /** Whether the result went through a cycle unchanged. */
    boolean settled() {
        return settled;
    }

    double shortfall() {
        return shortfall;
    }

    private int[] descend(int[] start, int maxCycles) {
        engine.moveTo(start);
        int[] followers = start;
        settled = false;
        for (int cycle = 0; cycle < maxCycles && !settled && !deadline.passed(); cycle++) {
            int[] revised = cycle(followers);
            settled = Sets.of(revised).equals(Sets.of(followers));
            followers = revised;
        }
        return followers;
    }

    /** The engine holds {@code followers} before, and the result after. */
    int[] cycle(int[] followers) {
        cycles++;
        IntStream.Builder revised = IntStream.builder();
        for (int place = 0; place < k; place++) {
            work.progress("swap cycle " + cycles, place, k);
            int node = place < followers.length ? revise(followers, place) : addBest();
            if (node >= 0) {
                revised.add(node);
            } else if (place >= followers.length) {
                break;
            }
        }
        return revised.build().toArray();
    }

    private int revise(int[] followers, int place) {
        int old = followers[place];
        if (deadline.passed()) {
            return old;
        }
        double before = engine.objective();
        engine.remove(old, Arrays.copyOfRange(followers, place, Math.min(followers.length, place + LOOK_AHEAD)));
        int node = addBest();
        // A tie is relative to the gain, and may be a real loss next to a much smaller objective.
        if (node >= 0 && node != old && engine.objective() > before * (1 + ROUNDING)) {
            engine.add(old);
            engine.remove(node);
            return old;
        }
        return node;
    }

    private int addBest() {
        Pick pick = engine.best(node -> true);
        if (pick == null) {
            return -1;
        }
        engine.add(pick.node());
        shortfall = Math.max(shortfall, pick.shortfall());
        return pick.node();
    }

    /** Several followers replaced by random candidates. These are revised last, so the others adapt to them first. */
    private int[] shaken(int[] followers, SplittableRandom random) {
        BitSet taken = Sets.of(followers);
        double[] trust = engine.problem().trust();
        int[] outsiders = IntStream.range(0, trust.length)
                .filter(i -> trust[i] > 0 && !taken.get(i))
                .toArray();
        int wanted = 2 + random.nextInt(1 + followers.length / 3);
        int count = Math.min(wanted, Math.min(followers.length, outsiders.length));
        IntStream kept = Arrays.stream(Heuristic.sample(followers, followers.length - count, random));
        return IntStream.concat(kept, Arrays.stream(Heuristic.sample(outsiders, count, random)))
                .toArray();
    }
}
