package influence.report;

import influence.client.Terminal;
import influence.config.Choices;
import influence.importer.network.EdgeList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The people who take part in the calculation, by element id, and who listens to whom among them. */
final class Network {
    private final EdgeList edges;
    private final Map<String, Integer> places = new HashMap<>();
    private final Map<Integer, Object> names;
    private final Map<String, Set<String>> listeners = new LinkedHashMap<>();
    private final Set<String> listening = new HashSet<>();

    /** {@code projected} are those whom the procedures see, who are fewer than all under {@code component}. */
    Network(EdgeList edges, List<String> elementIds, Set<String> projected, Choices.Orientation orientation) {
        this.edges = edges;
        names = edges.names();
        elementIds.forEach(id -> places.put(id, places.size()));
        elementIds.stream().filter(projected::contains).forEach(id -> listeners.put(id, new LinkedHashSet<>()));
        for (int edge = 0; edge < edges.size(); edge++) {
            String source = elementIds.get(edges.sources()[edge]);
            String target = elementIds.get(edges.targets()[edge]);
            if (edges.weight(edge) > 0
                    && !source.equals(target)
                    && projected.contains(source)
                    && projected.contains(target)) {
                if (orientation != Choices.Orientation.REVERSE) {
                    add(source, target);
                }
                if (orientation != Choices.Orientation.NATURAL) {
                    add(target, source);
                }
            }
        }
    }

    private void add(String listener, String speaker) {
        listenersOf(speaker).add(listener);
        listening.add(listener);
    }

    /** In the order of the file. */
    Set<String> people() {
        return listeners.keySet();
    }

    /** For whatever the page shows of people whom it does not name. */
    Comparator<String> secretOrder() {
        long[] order = SecretOrder.of(edges);
        return Comparator.comparingLong(person -> order[Objects.requireNonNull(places.get(person))]);
    }

    Set<String> listenersOf(String person) {
        return Objects.requireNonNull(listeners.get(person));
    }

    boolean namesNobody(String person) {
        return !listening.contains(person);
    }

    boolean withoutTies(String person) {
        return namesNobody(person) && listenersOf(person).isEmpty();
    }

    int tieCount() {
        return edges.size();
    }

    /** A bare number would be taken for a rank. */
    String name(String person) {
        String name = shown(names.getOrDefault(places.get(person), id(person)));
        return name.matches("\\d+") ? "Person " + name : name;
    }

    /** The id in the user's file. */
    Object id(String person) {
        return edges.ids().get(Objects.requireNonNull(places.get(person)));
    }

    /** Null where the person has no value in this column. */
    @Nullable
    String value(String column, String person) {
        Object value = edges.attributes().getOrDefault(column, Map.of()).get(places.get(person));
        return value == null || value.toString().isBlank() ? null : shown(value);
    }

    /** On one line, and without marks that would turn the text around it. */
    static String shown(Object text) {
        return Terminal.escaped(text.toString().replaceAll("\\s+", " "));
    }
}
