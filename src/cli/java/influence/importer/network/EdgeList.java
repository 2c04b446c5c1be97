package influence.importer.network;

import influence.config.Choices;
import influence.graph.Graph;
import influence.graph.GraphBuilder;
import influence.runtime.Text;
import influence.runtime.Work;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A network outside the database: source listens to target.
 *
 * @param ids each node's id, all Long or all String
 * @param weights null if the network has none
 * @param undirected whether each edge stands for both directions
 * @param notes what was assumed about the file
 * @param attributes for each property name, its values by node
 */
public record EdgeList(
        List<Object> ids,
        int[] sources,
        int[] targets,
        double @Nullable [] weights,
        boolean undirected,
        List<String> notes,
        Map<String, Map<Integer, Object>> attributes) {
    private static final MathContext SHOWN_DIGITS = new MathContext(12);

    public EdgeList(
            List<Object> ids,
            int[] sources,
            int[] targets,
            double @Nullable [] weights,
            boolean undirected,
            List<String> notes) {
        this(ids, sources, targets, weights, undirected, notes, Map.of());
    }

    /** One line in a fixed form, for people and scripts. */
    public String summary() {
        double total = weights == null ? size() : Arrays.stream(weights).sum();
        return Text.format(
                "Read %d people and %d %s relationships with a total weight of %s.",
                ids.size(),
                size(),
                undirected ? "undirected" : "directed",
                Double.isFinite(total)
                        ? new BigDecimal(total, SHOWN_DIGITS)
                                .stripTrailingZeros()
                                .toPlainString()
                        : total);
    }

    /** One tie in words, by which a file that points the other way is seen at once. */
    public String example(Choices.Orientation orientation) {
        int edge = IntStream.range(0, size())
                .filter(e -> sources[e] != targets[e] && weight(e) > 0)
                .findFirst()
                .orElse(0);
        boolean reverse = orientation == Choices.Orientation.REVERSE;
        return Text.format(
                "For example, %s listens to %s%s",
                ids.get((reverse ? targets : sources)[edge]),
                ids.get((reverse ? sources : targets)[edge]),
                orientation == Choices.Orientation.UNDIRECTED
                        ? ", and the other way round."
                        : ". If it is the other way round, say --orientation " + (reverse ? "natural." : "reverse."));
    }

    /** By person, the values of the column that is called name, in any letter case. */
    public Map<Integer, Object> names() {
        return attributes.getOrDefault(
                "name",
                attributes.entrySet().stream()
                        .filter(column -> column.getKey().strip().equalsIgnoreCase("name"))
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse(Map.of()));
    }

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
