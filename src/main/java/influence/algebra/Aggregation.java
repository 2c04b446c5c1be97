package influence.algebra;

import influence.runtime.Work;
import java.util.Arrays;

/**
 * Symmetric weights with their nodes merged into small connected sets.
 *
 * @param sets the set of each node
 * @param weights the summed weights between the sets
 */
record Aggregation(int[] sets, SparseRows weights) {
    /** A free neighbour is preferred to one that has a set already, unless that one weighs this many times as much. */
    private static final double FREE_BONUS = 2;

    /** Pairs, then pairs of those, and so on, after Notay (2010). The nodes have to be connected. */
    static Aggregation of(SparseRows fine, int rounds, Work work) {
        Aggregation result = paired(fine, work);
        for (int round = 1; round < rounds && result.weights.size() > 1; round++) {
            Aggregation next = paired(result.weights, work);
            result = new Aggregation(
                    Arrays.stream(result.sets).map(set -> next.sets[set]).toArray(), next.weights);
        }
        return result;
    }

    /** Each node pairs with a heavy neighbour, or joins that one's set. */
    private static Aggregation paired(SparseRows fine, Work work) {
        int[] sets = new int[fine.size()];
        Arrays.fill(sets, -1);
        int count = 0;
        for (int row = 0; row < sets.length; row++) {
            work.checkpoint(row + 1);
            if (sets[row] < 0) {
                int partner = partner(fine, row, sets);
                sets[partner] = sets[partner] < 0 ? count++ : sets[partner];
                sets[row] = sets[partner];
            }
        }
        return new Aggregation(sets, between(fine, sets, count, work));
    }

    private static int partner(SparseRows fine, int row, int[] sets) {
        int partner = row;
        double best = 0;
        for (int e = fine.offsets[row]; e < fine.offsets[row + 1]; e++) {
            double appeal = fine.weights[e] * (sets[fine.targets[e]] < 0 ? FREE_BONUS : 1);
            if (appeal > best && fine.targets[e] != row) {
                best = appeal;
                partner = fine.targets[e];
            }
        }
        return partner;
    }

    private static SparseRows between(SparseRows fine, int[] sets, int count, Work work) {
        int[] firstMember = new int[count];
        int[] nextMember = new int[sets.length];
        Arrays.fill(firstMember, -1);
        for (int row = sets.length - 1; row >= 0; row--) {
            nextMember[row] = firstMember[sets[row]];
            firstMember[sets[row]] = row;
        }
        int[] offsets = new int[count + 1];
        int[] targets = new int[fine.entries()];
        double[] weights = new double[targets.length];
        int[] slots = new int[count];
        for (int set = 0, end = 0; set < count; offsets[++set] = end) {
            work.checkpoint(set + 1);
            for (int row = firstMember[set]; row >= 0; row = nextMember[row]) {
                for (int e = fine.offsets[row]; e < fine.offsets[row + 1]; e++) {
                    int other = sets[fine.targets[e]];
                    if (other != set) {
                        slots[other] = slots[other] > offsets[set] ? slots[other] : ++end;
                        targets[slots[other] - 1] = other;
                        weights[slots[other] - 1] += fine.weights[e];
                    }
                }
            }
        }
        return new SparseRows(
                offsets, Arrays.copyOf(targets, offsets[count]), Arrays.copyOf(weights, offsets[count]), work);
    }
}
