package influence.projection.source;

import influence.runtime.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
}
