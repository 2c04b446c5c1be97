package influence.algebra.direct;

import influence.runtime.Memory;
import java.util.Arrays;

/**
 * A bucket queue for the minimum-degree ordering. It keeps one linked list for each degree, so changing a node's degree
 * and taking a node of lowest degree cost constant time.
 */
final class DegreeQueue {
    private static final int NONE = -1;

    private final int[] first;
    private final int[] next;
    private final int[] previous;
    private final int[] degrees;
    private int lowest;
    private int size;

    DegreeQueue(int nodeCount, Memory memory) {
        first = memory.ints(nodeCount);
        next = memory.ints(nodeCount);
        previous = memory.ints(nodeCount);
        degrees = memory.ints(nodeCount);
        Arrays.fill(first, NONE);
        Arrays.fill(degrees, NONE);
    }

    boolean isEmpty() {
        return size == 0;
    }

    void put(int node, int degree) {
        if (degrees[node] != NONE) {
            remove(node);
        }
        degrees[node] = degree;
        previous[node] = NONE;
        next[node] = first[degree];
        if (next[node] != NONE) {
            previous[next[node]] = node;
        }
        first[degree] = node;
        lowest = Math.min(lowest, degree);
        size++;
    }

    int poll() {
        while (first[lowest] == NONE) {
            lowest++;
        }
        int node = first[lowest];
        remove(node);
        return node;
    }

    void remove(int node) {
        if (previous[node] == NONE) {
            first[degrees[node]] = next[node];
        } else {
            next[previous[node]] = next[node];
        }
        if (next[node] != NONE) {
            previous[next[node]] = previous[node];
        }
        degrees[node] = NONE;
        size--;
    }
}
