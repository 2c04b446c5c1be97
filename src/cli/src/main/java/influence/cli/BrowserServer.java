package influence.cli;

import influence.projection.source.EdgeList;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;

/** The Neo4j behind --browser. It is found as a service, so that the command needs none of Neo4j's server for its main job. */
public interface BrowserServer {

    /**
     * A finished run.
     *
     * @param selection the keys that gave the picks; empty if there was no selection
     * @param picks their places in the edge list
     * @param example whether the network is the karate club, for which the example scripts are written
     */
    record Run(EdgeList edges, Map<String, Object> selection, List<Integer> picks, boolean example) {}

    /** Refuses a port that is taken. A port of 0 means any free one. */
    void requireFree(int httpPort, int boltPort);

    /** Returns when the thread is interrupted. */
    void serve(Run run, int httpPort, int boltPort, PrintStream out, PrintStream err);
}
