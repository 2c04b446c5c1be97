package influence.projection;

import influence.config.Reading;
import influence.graph.Graph;
import influence.projection.source.Database;
import influence.projection.source.Provenance;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    /** An entry of {@link #known}, with its nodes and its relationship. */
    private static final long STEP_BYTES = 200;

    private final Projection projection;
    private final Provenance provenance;
    private final Graph graph;
    private final Work work;

    /** By listener and speaker. Many chains share a hub's step, which takes a look at all its relationships. */
    private final Map<List<Node>, Optional<Relationship>> known = new HashMap<>();

    private record Step(Relationship relationship, double weight) {}

    public Paths(Projection projection, Work work) {
        this.projection = projection;
        this.work = work;
        graph = projection.graph();
        provenance = projection.source().provenance();
    }

    /** Null unless each step has a relationship that the projection is known to have used. The chain comes in both forms. */
    public @Nullable Path along(int[] indices, List<Node> chain) {
        List<Relationship> steps = new ArrayList<>();
        for (int step = 1; step < chain.size(); step++) {
            int ties = graph.relationshipCount(indices[step - 1], indices[step]);
            // An assumed tie is the stored one, walked backwards.
            int listener = projection.hasAssumedTies(indices[step - 1]) ? 1 : 0;
            Optional<Relationship> found =
                    known.computeIfAbsent(List.of(chain.get(step - 1), chain.get(step)), ends -> {
                        work.checkpoint();
                        work.reserve(STEP_BYTES, "the paths");
                        return Optional.ofNullable(heaviest(ends.get(listener), ends.get(1 - listener), ties));
                    });
            if (found.isEmpty()) {
                return null;
            }
            steps.add(found.get());
        }
        return new Walk(chain, steps);
    }

    /** Of equally heavy ones, that with the lowest id. */
    private @Nullable Relationship heaviest(Node listener, Node speaker, int ties) {
        List<Relationship> all = all(listener, speaker, ties);
        return all == null ? null : all.get(0);
    }

    /** The relationships by which one node listens to another, the heaviest first; null unless the projection is known to have used them. */
    public @Nullable List<Relationship> between(int listener, int speaker, List<Node> ends) {
        work.checkpoint();
        int ties = graph.relationshipCount(listener, speaker);
        work.reserve(STEP_BYTES * ties, "the ties");
        return all(ends.get(0), ends.get(1), ties);
    }

    private @Nullable List<Relationship> all(Node listener, Node speaker, int ties) {
        List<Step> steps = provenance.readings().stream()
                .flatMap(reading -> steps(listener, speaker, reading).stream())
                .sorted(Comparator.comparingDouble(Step::weight)
                        .reversed()
                        .thenComparingLong(step -> Database.id(step.relationship)))
                .toList();
        return steps.isEmpty() || !provenance.readAll(steps.size(), ties)
                ? null
                : steps.stream().map(Step::relationship).distinct().toList();
    }

    private List<Step> steps(Node listener, Node speaker, Reading reading) {
        Direction direction = switch (reading.orientation()) {
            case NATURAL -> Direction.OUTGOING;
            case REVERSE -> Direction.INCOMING;
            case UNDIRECTED -> Direction.BOTH;
        };
        String type = reading.type();
        String property = reading.weightProperty();
        try (ResourceIterable<Relationship> all = type == null
                ? listener.getRelationships(direction)
                : listener.getRelationships(direction, RelationshipType.withName(type))) {
            return all.stream()
                    .filter(relationship -> relationship.getOtherNode(listener).equals(speaker))
                    .filter(provenance.used())
                    .map(relationship -> new Step(
                            relationship,
                            reading.factor()
                                    * reading.weight(
                                            property == null ? null : relationship.getProperty(property, null))))
                    .filter(step -> step.weight > 0)
                    .toList();
        }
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
