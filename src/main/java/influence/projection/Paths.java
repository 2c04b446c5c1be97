package influence.projection;

import influence.config.Choices;
import influence.config.Config;
import influence.config.Key;
import influence.config.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;

/** Finds the database's relationships along a chain of projected nodes. */
public final class Paths {

    private final RelationshipType[] types;
    private final Choices.Orientation orientation;
    private final boolean named;
    private final @Nullable String weightProperty;

    public Paths(Projection projection, Scope scope, Config config) {

        types = projection.source().storedTypes(scope).stream()
                .map(RelationshipType::withName)
                .toArray(RelationshipType[]::new);
        orientation = config.get(Key.ORIENTATION);
        named = config.has(Key.GRAPH_NAME);
        weightProperty = config.find(Key.WEIGHT_PROPERTY);
    }

    /** Null if some step has no relationship in the database, as in a named graph that GDS has added to. */
    public @Nullable Path along(List<Node> chain) {
        List<Relationship> steps = new ArrayList<>();
        for (int step = 1; step < chain.size(); step++) {
            Direction direction = orientation == Choices.Orientation.UNDIRECTED
                    ? Direction.BOTH
                    : orientation == Choices.Orientation.REVERSE ? Direction.INCOMING : Direction.OUTGOING;
            Relationship found = heaviest(chain.get(step - 1), chain.get(step), direction);
            // A named graph may have been projected in any orientation.
            found = found == null && named ? heaviest(chain.get(step - 1), chain.get(step), Direction.BOTH) : found;
            if (found == null) {
                return null;
            }
            steps.add(found);
        }
        return new Walk(chain, steps);
    }

    private @Nullable Relationship heaviest(Node from, Node to, Direction direction) {
        try (ResourceIterable<Relationship> all =
                types.length == 0 ? from.getRelationships(direction) : from.getRelationships(direction, types)) {
            return all.stream()
                    .filter(relationship -> relationship.getOtherNode(from).equals(to))
                    .max(Comparator.comparingDouble(this::weight))
                    .orElse(null);
        }
    }

    private double weight(Relationship relationship) {
        double weight = weightProperty == null ? 1 : Numbers.of(relationship.getProperty(weightProperty, null));
        return Double.isNaN(weight) ? Double.MIN_VALUE : weight;
    }

    /** The public API has no way to make a path but to implement it. */
    private record Walk(List<Node> nodes, List<Relationship> relationships) implements Path {
        @Override
        public Node startNode() {
            return nodes.get(0);
        }

        @Override
        public Node endNode() {
            return nodes.get(length());
        }

        @Override
        public @Nullable Relationship lastRelationship() {
            return relationships.isEmpty() ? null : relationships.get(length() - 1);
        }

        @Override
        public Iterable<Relationship> reverseRelationships() {
            return IntStream.range(0, length())
                    .mapToObj(i -> relationships.get(length() - 1 - i))
                    .toList();
        }

        @Override
        public Iterable<Node> reverseNodes() {
            return IntStream.rangeClosed(0, length())
                    .mapToObj(i -> nodes.get(length() - i))
                    .toList();
        }

        @Override
        public int length() {
            return relationships.size();
        }

        @Override
        public Iterator<Entity> iterator() {
            return IntStream.rangeClosed(0, 2 * length())
                    .<Entity>mapToObj(i -> i % 2 == 0 ? nodes.get(i / 2) : relationships.get(i / 2))
                    .iterator();
        }
    }
}
