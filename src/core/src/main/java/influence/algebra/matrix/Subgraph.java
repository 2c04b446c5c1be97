package influence.algebra.matrix;

import influence.graph.Components;
import influence.graph.Graph;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One strongly connected component of a graph.
 *
 * @param members its nodes, ascending unless it is {@link #reordered}
 * @param places for each node of the graph, its index among the ascending members of its own component
 * @param moves for each such index, the one that it has now; null unless it is reordered
 * @param closed whether no relationship leaves it
 */
public record Subgraph(
        Graph graph, Components components, int[] members, int[] places, int @Nullable [] moves, boolean closed) {
    public int size() {
        return members.length;
    }

    /** This subgraph with these members, by index, first to last. */
    Subgraph reordered(int[] order) {
        int[] nodes = Arrays.stream(order).map(member -> members[member]).toArray();
        int[] newMoves = new int[nodes.length];
        for (int member = 0; member < nodes.length; member++) {
            newMoves[places[nodes[member]]] = member;
        }
        return new Subgraph(graph, components, nodes, places, newMoves, closed);
    }

    /** A member's index. */
    public int placeOf(int node) {
        return moves == null ? places[node] : moves[places[node]];
    }

    /** The member, by index, that a relationship of the member at {@code from} leads to; -1 for itself or an outsider. */
    public int target(int from, int relationship) {
        return within(from, relationship) ? placeOf(graph.targets()[relationship]) : -1;
    }

    /** Whether that relationship leads to another member. */
    boolean within(int from, int relationship) {
        int node = graph.targets()[relationship];
        return node != members[from] && (closed || components.of(node) == components.of(members[from]));
    }

    public int first(int member) {
        return graph.offsets()[members[member]];
    }

    public int end(int member) {
        return graph.offsets()[members[member] + 1];
    }

    /** The members' relationships, wherever they lead. */
    public long relationships() {
        long count = 0;
        for (int member = 0; member < members.length; member++) {
            count += end(member) - first(member);
        }
        return count;
    }
}
