package influence.writeback;

import influence.config.Config;
import influence.config.Key;
import influence.config.Keys;
import influence.database.Database;
import influence.database.DatabaseNodes;
import influence.database.DatabaseSource;
import influence.database.Scope;
import influence.facade.Opinions;
import influence.facade.Picks;
import influence.model.Attribution;
import influence.projection.Projection;
import influence.projection.source.NodeIndex;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import influence.runtime.Work;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;

/**
 * Leaves a selection on the nodes, in the caller's transaction. Nodes are locked in the order of their ids, the first
 * always, so two runs on the same nodes take turns instead of mixing their results.
 */
public final class WriteBack {
    private final ResultProperties properties;
    private final boolean withSources;
    private final @Nullable FollowerLabel label;
    private final boolean everyNode;
    /** A label that marks the existing followers is only added to the new ones. */
    private final boolean labelsExisting;

    public WriteBack(Config config, Scope scope) {
        properties = ResultProperties.of(config.get(Keys.WRITE_PREFIX));
        withSources = config.get(Keys.WRITE_SOURCES);
        everyNode = config.get(Keys.WRITE_OPINIONS);
        String name = config.find(Keys.FOLLOWER_LABEL);
        label = name == null ? null : new FollowerLabel(Label.label(name));
        labelsExisting = name != null && name.equals(config.labelRead(Keys.FOLLOWERS));
        requireInputsUntouched(config, scope, name);
    }

    /** A run that changed its own input would destroy it, and give another answer the next time. */
    private void requireInputsUntouched(Config config, Scope scope, @Nullable String labelName) {
        if (labelName != null && scope.labels().contains(labelName)) {
            throw labelIsRead(labelName, "nodes");
        }
        for (Key<?> key : Keys.all()) {
            if (labelName != null && key != Keys.FOLLOWERS && labelName.equals(config.labelRead(key))) {
                throw labelIsRead(labelName, key.name());
            }
            for (Object property : config.propertiesRead(key)) {
                if (properties.all().contains(property)
                        || (labelName != null && property.equals(FollowerLabel.RECORD))) {
                    throw new InfluenceException(
                            "%s reads the property '%s', which this call would overwrite. Give another writePrefix, or use .stream, which writes nothing.",
                            key.name(), property);
                }
            }
        }
    }

    private static InfluenceException labelIsRead(String name, String reader) {
        return new InfluenceException(
                "followerLabel: '%s' is a label that this call reads, as %s, and would be removed from every node that is not chosen. Use a label of its own.",
                name, reader);
    }

    /** Returns the warnings. */
    public List<String> write(DatabaseNodes nodes, Picks picks) {
        Work work = nodes.work();
        Projection projection = nodes.projection();
        int[] chosen = picks.followers();
        // Everything that can fail to compute does so before the first write.
        Opinions outcome = picks.opinions();
        double[] costs = outcome.costs();
        Attribution sources = withSources ? picks.attribution() : null;
        picks.releaseSolvers();
        int[] ranks = work.memory("the ranks").ints(costs.length);
        IntStream.range(0, chosen.length).forEach(place -> ranks[chosen[place]] = place + 1);
        NodeIndex named = nodes.source().written(projection.named());
        requireOurs(nodes.source().database(), named, work);
        long deleted = 0;
        for (int i = 0; i < named.size(); i++) {
            if (i % 256 == 0) {
                work.progress("writing", i, named.size());
            }
            int index = projection.nodes().indexOf(named.id(i));
            Map<String, Object> values = new HashMap<>();
            boolean follows = index >= 0 && outcome.followers().get(index);
            if (index >= 0 && (everyNode || follows)) {
                values.putAll(Map.of(
                        properties.follower(),
                        follows,
                        properties.opinion(),
                        outcome.opinions().applyAsDouble(index),
                        properties.cost(),
                        costs[index]));
            }
            if (index >= 0 && sources != null && sources.source(index) != Attribution.NO_SOURCE) {
                values.put(properties.source(), (long) ranks[sources.source(index)]);
            }
            if (!update(nodes.source().database(), named.id(i), values, follows && ranks[index] > 0)) {
                if (follows) {
                    throw Database.deletedMeanwhile(named.id(i));
                }
                deleted++;
            }
        }
        // Only now are all old ranks gone, which a uniqueness constraint would hold against the new ones.
        List<Node> followers = nodes.of(chosen);
        IntStream.range(0, chosen.length)
                .forEach(place -> followers.get(place).setProperty(properties.rank(), place + 1L));
        return Text.joined(
                sources == null ? List.<String>of() : sources.warnings(),
                deleted == 0
                        ? List.<String>of()
                        : List.of(Text.format(
                                "Skipped %s that others deleted while this call ran.", Text.count(deleted, "node"))),
                labelElsewhere(nodes.source(), named));
    }

    /** It looks under the first node's lock, so that it never sees half of another run's results. */
    private void requireOurs(Database database, NodeIndex named, Work work) {
        int first = 0;
        while (first < named.size() && locked(database, named.id(first)) == null) {
            first++;
        }
        Ownership ownership = new Ownership(database, named, work);
        ownership.requireOurs(properties);
        if (label != null && !labelsExisting) {
            ownership.requireOurs(label);
        }
    }

    /** Null if the node has been deleted, perhaps while this call waited for its lock. */
    private static @Nullable Node locked(Database database, long id) {
        Node node = database.find(id);
        if (node == null) {
            return null;
        }
        database.tx().acquireWriteLock(node);
        return database.find(id);
    }

    private List<String> labelElsewhere(DatabaseSource source, NodeIndex written) {
        if (label == null || !source.namesOnlyItsOwn()) {
            return List.of();
        }
        AtomicLong others = new AtomicLong();
        source.database().forLabel(label.name(), id -> others.addAndGet(written.indexOf(id) < 0 ? 1 : 0));
        return others.get() == 0
                ? List.of()
                : List.of(Text.format(
                        "The label '%s' remains on %s outside this graph, which this call leaves alone. To clear earlier results, give their label as nodes.",
                        label.name(), Text.count(others.get(), "node")));
    }

    /** Gives a node exactly these of the result properties. Returns false if it has been deleted. */
    private boolean update(Database database, long id, Map<String, Object> values, boolean picked) {
        try {
            Node node = values.isEmpty() ? database.find(id) : locked(database, id);
            if (node == null) {
                return false;
            }
            for (String key : properties.all()) {
                Object value = values.get(key);
                if (value != null) {
                    node.setProperty(key, value);
                } else if (node.hasProperty(key)) {
                    node.removeProperty(key);
                }
            }
            if (label != null && picked) {
                label.addTo(node);
            } else if (label != null && !labelsExisting) {
                label.removeFrom(node);
            }
            return true;
        } catch (NotFoundException e) {
            return false;
        }
    }
}
