package influence.demo;

import influence.graph.Graph;
import influence.graph.GraphBuilder;
import influence.runtime.Work;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A network outside the database: source listens to target.
 *
 * @param ids each node's id, all Long or all String
 * @param weights null if the network has none
 * @param undirected whether each edge stands for both directions
 * @param notes what was assumed about the file
 */
public record EdgeList(
        List<Object> ids,
        int[] sources,
        int[] targets,
        double @Nullable [] weights,
        boolean undirected,
        List<String> notes) {

    public int size() {
        return sources.length;
    }

    public double weight(int edge) {
        return weights == null ? 1 : weights[edge];
    }

    /** The edges with a positive weight. */
    public Graph toGraph(Work work) {
        GraphBuilder builder = new GraphBuilder(ids.size(), work);
        for (int e = 0; e < size(); e++) {
            if (weight(e) > 0) {
                builder.add(sources[e], targets[e], weight(e));
            }
            if (weight(e) > 0 && undirected && sources[e] != targets[e]) {
                builder.add(targets[e], sources[e], weight(e));
            }
        }
        return builder.build();
    }
}
