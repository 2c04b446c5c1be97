package influence.writeback;

import influence.runtime.Text;
import java.util.List;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;

/** The label of the picks. A label cannot say who set it, so a node lists those that runs gave it in a property. */
record FollowerLabel(Label label) {
    static final String RECORD = "labelledByInfluence";

    String name() {
        return label.name();
    }

    boolean isOn(Node node) {
        return node.hasLabel(label);
    }

    boolean isRecordedOn(Node node) {
        return recorded(node).contains(name());
    }

    void addTo(Node node) {
        node.addLabel(label);
        if (!isRecordedOn(node)) {
            store(node, Text.joined(recorded(node), List.of(name())));
        }
    }

    void removeFrom(Node node) {
        if (isOn(node)) {
            node.removeLabel(label);
            store(
                    node,
                    recorded(node).stream()
                            .filter(other -> !other.equals(name()))
                            .toList());
        }
    }

    private static List<String> recorded(Node node) {
        return node.getProperty(RECORD, null) instanceof String[] names ? List.of(names) : List.of();
    }

    private static void store(Node node, List<String> names) {
        if (names.isEmpty()) {
            node.removeProperty(RECORD);
        } else {
            node.setProperty(RECORD, names.toArray(String[]::new));
        }
    }
}
