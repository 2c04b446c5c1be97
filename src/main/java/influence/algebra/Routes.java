package influence.algebra;

import influence.graph.BreadthFirst;
import influence.graph.GraphBuilder;
import influence.runtime.Work;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses, before any solve, whether a component is factorised or iterated. Tests force a route on graphs that would never
 * take it.
 */
public enum Routes {
    BY_GRAPH,
    /** Iteration with Gauss-Seidel on every component. */
    GAUSS_SEIDEL,
    /** Iteration with sampled elimination on every component. */
    SAMPLED_ELIMINATION;

    /** For a component on which iteration has failed: about a minute and 2.4 GB. */
    static final MinimumDegree.Budget LAST_RESORT = new MinimumDegree.Budget(6e10, 150_000_000);

    /** Up to here even a full factor takes no longer than iteration's set-up. */
    private static final int ALWAYS_FACTORISED = 200;

    /** Multiplications for each entry of the matrix that a factorisation may take. It admits planar graphs of some millions of
     * nodes, where near-ties would multiply the iterations. */
    private static final double WORTH_THE_DIAGONAL = 5000;

    /** Entries of a factor for each of the matrix: more would cost too much heap. */
    private static final int MOST_FILL = 16;
    /** With at most this many relationships a node, removing trees and chains leaves a small part of a graph. */
    private static final double TREE_LIKE_DEGREE = 3;
    /** A planar graph's widest breadth-first level is a few times the root of its nodes; a social graph's is half of them. */
    private static final double PLANAR_WIDTH = 5;

    /** What a factorisation may cost to be preferred; null if it is not worth looking for one. */
    MinimumDegree.@Nullable Budget budget(Subgraph part, Work work) {
        if (this != BY_GRAPH) {
            return null;
        }
        if (part.size() <= ALWAYS_FACTORISED) {
            return LAST_RESORT;
        }
        // Iteration takes over twice as long on either kind, since most candidates nearly tie.
        boolean treeLike = part.relationships() <= TREE_LIKE_DEGREE * part.size();
        return treeLike || narrow(part, work) ? moderate(part) : null;
    }

    static MinimumDegree.Budget moderate(Subgraph part) {
        long size = part.size() + part.relationships();
        return new MinimumDegree.Budget(
                WORTH_THE_DIAGONAL * size, Math.min(MOST_FILL * size, GraphBuilder.MAX_RELATIONSHIPS));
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
