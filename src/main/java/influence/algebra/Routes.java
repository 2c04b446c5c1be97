package influence.algebra;

import influence.graph.GraphBuilder;
import java.util.BitSet;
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
    /** Up to here the search for an order is too short to matter if it fails. */
    private static final int ALWAYS_ORDERED = 500;
    /** The same for a component with at most this share of the graph's relationships, such as one site of a web graph. */
    private static final double MINOR_SHARE = 0.25;
    /** Multiplications for each entry of the matrix at which factorising costs what a selection's iterations do. */
    private static final double BREAK_EVEN = 200;
    /** The same where near-ties would multiply the iterations. It admits planar graphs of some millions of nodes. */
    private static final double WORTH_THE_DIAGONAL = 5000;

    private static final int MOST_FILL = 16;
    /** With at most this many relationships a node, removing trees and chains leaves a small part of a graph. */
    private static final double TREE_LIKE_DEGREE = 3;
    /** A planar graph's widest breadth-first level is a few times the root of its nodes; a social graph's is half of them. */
    private static final double PLANAR_WIDTH = 5;

    /** What a factorisation may cost to be preferred; null if it is not worth looking for one. */
    MinimumDegree.@Nullable Budget budget(Subgraph part) {
        if (this != BY_GRAPH) {
            return null;
        }
        if (part.size() <= ALWAYS_FACTORISED) {
            return LAST_RESORT;
        }
        if (part.relationships() <= TREE_LIKE_DEGREE * part.size() || narrow(part)) {
            return moderate(part);
        }
        boolean minor = part.relationships() <= MINOR_SHARE * part.graph().relationshipCount();
        return minor || part.size() <= ALWAYS_ORDERED ? proportional(part, BREAK_EVEN) : null;
    }

    static MinimumDegree.Budget moderate(Subgraph part) {
        return proportional(part, WORTH_THE_DIAGONAL);
    }

    private static MinimumDegree.Budget proportional(Subgraph part, double operations) {
        long size = part.size() + part.relationships();
        return new MinimumDegree.Budget(operations * size, Math.min(MOST_FILL * size, GraphBuilder.MAX_RELATIONSHIPS));
    }

    /** Whether every breadth-first level is a small separator. On most graphs the search ends within a few levels. */
    private static boolean narrow(Subgraph part) {
        double widest = PLANAR_WIDTH * Math.sqrt(part.size());
        int[] queue = new int[part.size()];
        BitSet seen = new BitSet();
        seen.set(0);
        for (int next = 0, size = 1; next < size; next++) {
            for (int e = part.first(queue[next]); e < part.end(queue[next]); e++) {
                int member = part.target(queue[next], e);
                if (member >= 0 && !seen.get(member)) {
                    seen.set(member);
                    queue[size++] = member;
                }
            }
            if (size - next > widest) {
                return false;
            }
        }
        return true;
    }
}
