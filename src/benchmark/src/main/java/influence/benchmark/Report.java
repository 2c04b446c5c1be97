package influence.benchmark;

import influence.demo.Queries;
import influence.runtime.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.neo4j.graphdb.GraphDatabaseService;

/** Prints the benchmark's table, a row at a time, and times things. */
final class Report {
    static final int K = 20;
    static final int THREADS = 2;

    private Report() {}

    static void row(String subject, String ours, String peer, String result) {
        System.out.println("| " + String.join(" | ", subject, ours, peer, result) + " |");
    }

    static String time(double seconds) {
        return seconds < 1
                ? Text.format("%.0f ms", 1000 * seconds)
                : Text.format(seconds < 10 ? "%.2f s" : "%.1f s", seconds);
    }

    static String ratio(double above, double below, String wording) {
        return Text.format(above < 10 * below ? "%.2fx %s" : "%,.0fx %s", above / below, wording);
    }

    static double once(Runnable action) {
        long start = System.nanoTime();
        action.run();
        return (System.nanoTime() - start) / 1e9;
    }

    /** Each action's median time. They take turns, so that a slow spell of the machine hits them alike. */
    static double[] medians(int warmUps, int runs, Runnable... actions) {
        double[][] times = new double[actions.length][warmUps + runs];
        for (int run = 0; run < warmUps + runs; run++) {
            for (int a = 0; a < actions.length; a++) {
                times[a][run] = once(actions[a]);
            }
        }
        return Arrays.stream(times)
                .mapToDouble(all -> median(Arrays.stream(all).skip(warmUps)))
                .toArray();
    }

    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted[sorted.length / 2];
    }

    static List<Map<String, Object>> query(GraphDatabaseService database, String query) {
        return query(database, query, Map.of());
    }

    static List<Map<String, Object>> query(GraphDatabaseService database, String query, Map<String, Object> config) {
        return Queries.run(database, query, Map.of("config", config));
    }
}
