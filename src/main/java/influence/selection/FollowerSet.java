package influence.selection;

/** New followers with the objective that they leave. The array must not be modified. */
record FollowerSet(int[] nodes, double objective) {}
