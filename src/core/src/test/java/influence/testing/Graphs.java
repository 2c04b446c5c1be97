package influence.testing;

import influence.config.Config;
import influence.config.Operation;
import influence.graph.Graph;
import influence.projection.Projection;
import influence.projection.source.EdgeList;
import influence.projection.source.EdgeListSource;
import influence.runtime.Host;
import influence.runtime.Work;
import java.util.List;
import java.util.Map;

/** Projects a network without a database. */
public final class Graphs {
    private Graphs() {}

    public static Graph of(EdgeList edges) {
        Config config = new Config(
                Map.of("orientation", edges.undirected() ? "UNDIRECTED" : "NATURAL", "nonRespondents", List.of()),
                Operation.EVALUATE,
                false);
        return new Projection(new EdgeListSource(edges, config), config, new Work(Host.NONE, 1)).graph();
    }
}
