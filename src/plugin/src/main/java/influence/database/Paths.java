package influence.database;

import influence.config.TypeOptions;
import influence.graph.Graph;
import influence.projection.Projection;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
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
    /** A relationship that was found, with its entry in a map. */
    public static final long STEP_BYTES = 200;

    private final Projection projection;
    private final Provenance provenance;
    private final Graph graph;
    private final Work work;

    /** By listener and speaker. Many chains share a hub's step, which takes a look at all its relationships. */
    private final Map<List<Node>, Optional<Relationship>> known = new HashMap<>();

    private record Step(int speaker, Relationship relationship, double weight) {}

    public Paths(DatabaseNodes nodes) {
        projection = nodes.projection();
        work = nodes.work();
        graph = projection.graph();
        provenance = nodes.source().provenance();
    }

    /** Null unless each step has a relationship that the projection is known to have used.  */
    public @Nullable Path along(List<Node> chain) {
        List<Relationship> steps = new ArrayList<>();
        for (int step = 1; step < chain.size(); step++) {
            Optional<Relationship> found = known.computeIfAbsent(
                    List.of(chain.get(step - 1), chain.get(step)), ends -> heaviest(ends.get(0), ends.get(1)));
            if (found.isEmpty()) {
                return null;
            }
            steps.add(found.get());
        }
        return new Walk(chain, steps);
    }

    /** Of equally heavy ones, that with the lowest id. An assumed tie is the stored one, walked backwards. */
    private Optional<Relationship> heaviest(Node listener, Node speaker) {
        if (projection.hasAssumedTies(indexOf(listener))) {
            return heaviest(speaker, listener);
        }
        work.reserve(STEP_BYTES, "the paths");
        return between(listener, Set.of(indexOf(speaker))).values().stream()
                .findAny()
                .map(parallel -> parallel.get(0));
    }

    private int indexOf(Node node) {
        return projection.nodes().indexOf(Database.id(node));
    }

    /**
     * By speaker, the relationships by which one node listens to these others, the heaviest first. A speaker is left out unless the
     * projection is known to have used them. It takes one look at the listener's relationships.
     */
    public Map<Integer, List<Relationship>> between(Node node, Set<Integer> speakers) {
        work.checkpoint();
        int listener = indexOf(node);
        Map<Integer, List<Step>> steps = provenance.readings().stream()
                .flatMap(reading -> steps(node, speakers, reading).stream())
                .sorted(Comparator.comparingDouble(Step::weight)
                        .reversed()
                        .thenComparingLong(step -> Database.id(step.relationship)))
                .collect(Collectors.groupingBy(Step::speaker));
        Map<Integer, List<Relationship>> found = new HashMap<>();
        steps.forEach((speaker, parallel) -> {
            if (provenance.readAll(parallel.size(), graph.relationshipCount(listener, speaker))) {
                found.put(
                        speaker,
                        parallel.stream().map(Step::relationship).distinct().toList());
            }
        });
        return found;
    }

    private List<Step> steps(Node listener, Set<Integer> speakers, TypeOptions reading) {
        ToIntFunction<Relationship> speaker = relationship -> indexOf(relationship.getOtherNode(listener));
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
                    .filter(relationship -> speakers.contains(speaker.applyAsInt(relationship)))
                    .filter(provenance.used())
                    .map(relationship -> new Step(
                            speaker.applyAsInt(relationship),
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
