package influence.selection;

import influence.bounds.Bounds;
import influence.engines.Engine;
import influence.engines.Pick;
import influence.graph.Top;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** The paper's Algorithm 1: add the candidate that gains most, k times. */
final class Greedy {
    private Greedy() {}

    /**
     * Picks among the allowed candidates until k are chosen or none gains anything. Since gains only shrink, no k candidates
     * beat a prefix by more than its k largest gains; these marginal bounds go to {@code bounds}.
     */
    static Ranking run(Engine engine, int k, IntPredicate allowed, Bounds bounds, Work work) {
        int most = Math.min(k, engine.problem().graph().nodeCount());
        int[] followers = new int[most];
        double[] gains = new double[most];
        double[] objectives = new double[most + 1];
        double shortfall = 0;
        int count = 0;
        engine.moveTo();
        while (true) {
            work.progress("selecting followers", count, most);
            Pick pick = count < most ? engine.best(allowed) : null;
            objectives[count] = engine.objective();
            if (engine.finite()) {
                bounds.offer(Bounds.MARGINAL, Bounds.less(objectives[count], Top.sum(engine.gains(), k, node -> true)));
            } else if (k == 1) {
                bounds.offer(
                        Bounds.MARGINAL, -Arrays.stream(engine.gains()).max().orElse(0));
            }
            if (pick == null) {
                return new Ranking(
                        Arrays.copyOf(followers, count),
                        Arrays.copyOf(gains, count),
                        Arrays.copyOf(objectives, count + 1),
                        shortfall);
            }
            engine.add(pick.node());
            followers[count] = pick.node();
            gains[count++] = pick.gain();
            shortfall = Math.max(shortfall, pick.shortfall());
        }
    }
}
