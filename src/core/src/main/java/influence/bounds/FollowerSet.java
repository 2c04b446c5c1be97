package influence.bounds;

/** New followers with the objective that they leave. The array must not be modified. */
public record FollowerSet(int[] nodes, double objective) {}
