package influence.algebra.routing;

import influence.algebra.direct.FillBudget;
import influence.algebra.matrix.Subgraph;
import influence.graph.BreadthFirst;
import influence.runtime.Work;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses, before any solve, whether a component is factorised or iterated. */
final class Factorising {
    /** Up to here even a full factor takes no longer than iteration's set-up. */
    private static final int ALWAYS_FACTORISED = 200;

    /** With at most this many relationships a node, removing trees and chains leaves a small part of a graph. */
    private static final double TREE_LIKE_DEGREE = 3;

    /** A planar graph's widest breadth-first level is a few times the root of its nodes; a social graph's is half of them. */
    private static final double PLANAR_WIDTH = 5;

    private Factorising() {}

    /** What a factorisation may cost to be preferred; null if it is not worth looking for one. */
    static @Nullable FillBudget budget(Subgraph part, Work work) {

        if (part.size() <= ALWAYS_FACTORISED) {
            return FillBudget.LAST_RESORT;
        }
        // Iteration takes over twice as long on either kind, since most candidates nearly tie.
        boolean treeLike = part.relationships() <= TREE_LIKE_DEGREE * part.size();
        return treeLike || narrow(part, work) ? FillBudget.moderate(part) : null;
    }

    /** Whether every breadth-first level is a small separator. On most graphs the search ends within a few levels. */
    private static boolean narrow(Subgraph part, Work work) {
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
        return BreadthFirst.in(part.graph(), work)
                .staysWithin(PLANAR_WIDTH * Math.sqrt(part.size()), IntStream.of(part.members()[0]), unseenMember);
    }
}
