package influence.selection;

import influence.graph.Graph;

/**
 * How much work the bounds may spend, and when they have proven enough. An effort is a multiple of greedy's own work.
 *
 * @param usualGuarantee what a default call tries for, within {@code usualEffort}, and always for one step
 * @param batchPasses the passes that are added to a batch's own work, which is so little that it would leave the bounds no step
 * @param spareReads matrix entries that tightening may read on any graph
 * @param smallNodes up to this many nodes, with 30 relationships each, the spare reads suffice, and every call tightens
 */
public record BoundSettings(
        double usualGuarantee,
        double usualEffort,
        int batchPasses,
        double tightGuarantee,
        double tightEffort,
        double spareReads,
        int smallNodes) {
    public static final BoundSettings DEFAULT = new BoundSettings(0.95, 0.2, 60, 0.997, 8, 1e8, 500);

    boolean small(Graph graph) {
        return graph.nodeCount() <= smallNodes && graph.relationshipCount() <= 30 * smallNodes;
    }
}
