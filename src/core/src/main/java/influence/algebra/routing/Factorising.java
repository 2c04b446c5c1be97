package influence.algebra.routing;

import influence.algebra.SolverSettings;
import influence.algebra.direct.FillLimit;
import influence.algebra.matrix.Subgraph;
import influence.graph.BreadthFirst;
import influence.graph.Components;
import influence.graph.Graph;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses from its shape, before any solve, whether a component is factorised or iterated. Small, tree-like and planar
 * components have cheap factors. Social networks do not, and iteration is fast on them.
 */
final class Factorising {
    private Factorising() {}

    /** What a factorisation may cost to be preferred; null if it is not worth looking for one. */
    static @Nullable FillLimit limit(Subgraph part, SolverSettings settings, Work work) {
        if (part.size() <= settings.alwaysFactorised()) {
            return FillLimit.LAST_RESORT;
        }
        // On either kind most candidates nearly tie, and factors give the whole diagonal.
        boolean treeLike = part.relationships() <= settings.treeLikeDegree() * part.size();
        return treeLike || narrow(part, settings.planarWidth() * Math.sqrt(part.size()), work)
                ? FillLimit.moderate(part)
                : null;
    }

    /** Whether the largest component needs no iteration, as far as its shape tells. */
    static boolean suitsLargest(Graph graph, SolverSettings settings, Work work) {
        Components components = graph.components(work);
        int[] members = components.largest();
        try (Memory memory = work.memory("the sparse solver")) {
            int[] places = memory.ints(graph.nodeCount());
            IntStream.range(0, members.length).forEach(member -> places[members[member]] = member);
            return members.length == 1
                    || limit(new Subgraph(graph, components, members, places, null, false), settings, work) != null;
        }
    }

    /** Whether every breadth-first level is a small separator. On most graphs the search ends within a few levels. */
    private static boolean narrow(Subgraph part, double width, Work work) {
        BitSet seen = new BitSet();
        seen.set(0);
        BreadthFirst.Gate unseenMember = (node, target) -> {
            boolean enters =
                    part.components().of(target) == part.components().of(node) && !seen.get(part.placeOf(target));
            if (enters) {
                seen.set(part.placeOf(target));
            }
            return enters;
        };
        return BreadthFirst.in(part.graph(), work).staysWithin(width, IntStream.of(part.members()[0]), unseenMember);
    }
}
