package influence.projection.source;

import influence.config.Config;
import influence.config.TypeOptions;
import influence.config.WeightProperty;
import influence.runtime.InfluenceException;
import java.util.Collection;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A network in memory. A person's id is their place in the edge list. */
public final class EdgeListSource implements GraphSource {
    /** The one label, which everyone has. */
    public static final String EVERYONE = "Person";

    private static final String ID = "id";
    private static final String NAME = "name";

    private final EdgeList edges;
    private final TypeOptions reading;
    private final IntPredicate kept;

    /** How a key's list names someone. */
    public record Person(int place) {}

    public EdgeListSource(EdgeList edges, Config config) {
        this(edges, config, edge -> true);
    }

    /** With only the edges that are {@code kept}. */
    public EdgeListSource(EdgeList edges, Config config, IntPredicate kept) {
        this.edges = edges;
        this.kept = kept;
        reading = TypeOptions.of(null, config);
    }

    @Override
    public void readNodes(LongConsumer ids) {
        LongStream.range(0, edges.ids().size()).forEach(ids);
    }

    @Override
    public void readRelationships(NodeIndex nodes, RelationshipSink sink) {
        double[] weights = WeightProperty.USUAL.equals(reading.weightProperty()) ? edges.weights() : null;
        for (int edge = 0; edge < edges.size(); edge++) {
            if (!kept.test(edge)) {
                continue;
            }
            int source = edges.sources()[edge];
            int target = edges.targets()[edge];
            Double stored = weights == null ? null : weights[edge];
            double weight = sink.weight(reading, stored);
            if (Double.isNaN(weight)) {
                throw sink.refusal(reading, stored, "The tie from " + nameOf(source) + " to " + nameOf(target));
            }
            sink.add(reading, source, target, weight);
        }
    }

    @Override
    public void readProperty(String property, NodeIndex nodes, PropertySink sink) {
        Map<Integer, Object> values =
                property.equals(NAME) ? edges.names() : edges.attributes().getOrDefault(property, Map.of());
        for (int node = 0; node < nodes.size(); node++) {
            int place = (int) nodes.id(node);
            Object value = values.get(place);
            if (value != null) {
                sink.accept(node, value);
            } else if (property.equals(ID) || property.equals(NAME)) {
                sink.accept(
                        node,
                        property.equals(ID)
                                ? edges.ids().get(place)
                                : edges.ids().get(place).toString());
            }
        }
    }

    @Override
    public void readLabel(String label, String key, LongConsumer ids) {
        if (!label.equals(EVERYONE)) {
            throw noPerson(label, key);
        }
        readNodes(ids);
    }

    @Override
    public Collection<String> propertyNames() {
        return edges.attributes().keySet();
    }

    @Override
    public boolean isPerson(Object value) {
        return value instanceof Person;
    }

    @Override
    public long idOf(@Nullable Object member, String key) {
        if (member instanceof Person person) {
            return person.place;
        }
        throw noPerson(member, key);
    }

    private InfluenceException noPerson(@Nullable Object member, String key) {
        return new InfluenceException(
                "%s holds %s, which is no person. Give a list of people, or a column that marks them.",
                key, describe(member));
    }

    @Override
    public String nameOf(long id) {
        return "'" + edges.ids().get((int) id) + "'";
    }
}
