package influence.writeback;

import influence.algebra.routing.Solvers;
import influence.config.Config;
import influence.config.Key;
import influence.config.Keys;
import influence.config.NodeSet;
import influence.model.Attribution;
import influence.model.Model;
import influence.model.Outcome;
import influence.projection.Projection;
import influence.projection.source.Database;
import influence.projection.source.NodeIndex;
import influence.projection.source.Scope;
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
    private final String follower;
    private final String rank;
    private final String opinion;
    private final String cost;
    private final String source;
    private final boolean withSources;
    private final @Nullable Label label;
    private final boolean everyNode;
    /** A label that marks the existing followers as well goes on marking them. */
    private final boolean labelsExisting;

    /** Refuses a follower label that would wipe out one that the call reads. */
    public WriteBack(Config config, Scope scope) {
        String prefix = config.get(Keys.WRITE_PREFIX);
        follower = prefix + "Follower";
        rank = prefix + "Rank";
        opinion = prefix + "Opinion";
        cost = prefix + "Cost";
        source = prefix + "Source";
        withSources = config.get(Keys.WRITE_SOURCES);
        everyNode = config.get(Keys.WRITE_OPINIONS);
        String name = config.find(Keys.FOLLOWER_LABEL);
        label = name == null ? null : Label.label(name);
        labelsExisting = names(config, Keys.FOLLOWERS, name);
        if (name != null
                && (scope.labels().contains(name)
                        || names(config, Keys.CANDIDATES, name)
                        || names(config, Keys.NON_RESPONDENTS, name)
                        || names(config, Keys.COMPETITOR_FOLLOWERS, name))) {
            throw new InfluenceException(
                    "followerLabel: '%s' is a label that this call reads, and would be removed from every node that is not chosen. Use a label of its own.",
                    name);
        }
    }

    private static boolean names(Config config, Key<NodeSet> key, @Nullable String name) {
        return name != null && config.has(key) && name.equals(config.get(key).label());
    }

    /** Returns the warnings. */
    public List<String> write(Projection projection, Model model, int[] chosen, Outcome outcome, Solvers solvers) {
        Work work = solvers.work();
        // Everything that can fail to compute does so before the first write.
        double[] opinions = outcome.opinions();
        double[] costs = outcome.costs();
        Attribution sources = withSources ? Attribution.of(model, outcome.followers(), solvers) : null;
        solvers.close();
        int[] ranks = work.memory("the ranks").ints(costs.length);
        IntStream.range(0, chosen.length).forEach(place -> ranks[chosen[place]] = place + 1);
        NodeIndex named = projection.written();
        boolean locked = false;
        long deleted = 0;
        for (int i = 0; i < named.size(); i++) {
            if (i % 256 == 0) {
                work.progress("writing", i, named.size());
            }
            int index = projection.nodes().indexOf(named.id(i));
            Map<String, Object> values = new HashMap<>();
            boolean follows = index >= 0 && outcome.followers().get(index);
            if (index >= 0 && (everyNode || follows)) {
                values.putAll(Map.of(follower, follows, opinion, opinions[index], cost, costs[index]));
            }
            if (index >= 0 && sources != null && sources.source(index) != Attribution.NO_SOURCE) {
                values.put(source, (long) ranks[sources.source(index)]);
            }
            if (update(
                    projection.database(),
                    named.id(i),
                    values,
                    follows && (labelsExisting || ranks[index] > 0),
                    !locked)) {
                locked = true;
            } else if (follows) {
                throw Database.deletedMeanwhile(named.id(i));
            } else {
                deleted++;
            }
        }
        // Only now are all old ranks gone, which a uniqueness constraint would hold against the new ones.
        List<Node> followers = projection.toNodes(chosen);
        IntStream.range(0, chosen.length).forEach(place -> followers.get(place).setProperty(rank, place + 1L));
        return Text.joined(
                sources == null ? List.<String>of() : sources.warnings(),
                deleted == 0
                        ? List.<String>of()
                        : List.of(Text.format(
                                "Skipped %s that others deleted while this call ran.", Text.count(deleted, "node"))),
                labelElsewhere(projection, named));
    }

    private List<String> labelElsewhere(Projection projection, NodeIndex written) {
        if (label == null || !projection.namesOnlyItsOwn()) {
            return List.of();
        }
        AtomicLong others = new AtomicLong();
        projection.database().forLabel(label.name(), id -> others.addAndGet(written.indexOf(id) < 0 ? 1 : 0));
        return others.get() == 0
                ? List.of()
                : List.of(Text.format(
                        "The label '%s' remains on %s outside this graph, which this call leaves alone. To clear earlier results, give their label as nodes.",
                        label.name(), Text.count(others.get(), "node")));
    }

    /** Gives a node exactly these of the result properties. Returns false if it has been deleted. */
    private boolean update(Database database, long id, Map<String, Object> values, boolean labelled, boolean mustLock) {
        try {
            Node node = database.find(id);
            if (node != null && (mustLock || !values.isEmpty())) {
                database.tx().acquireWriteLock(node);
                node = database.find(id);
            }
            if (node == null) {
                return false;
            }
            for (String key : List.of(follower, rank, opinion, cost, source)) {
                Object value = values.get(key);
                if (value != null) {
                    node.setProperty(key, value);
                } else if (node.hasProperty(key)) {
                    node.removeProperty(key);
                }
            }
            if (label != null && labelled) {
                node.addLabel(label);
            } else if (label != null && node.hasLabel(label)) {
                node.removeLabel(label);
            }
            return true;
        } catch (NotFoundException e) {
            return false;
        }
    }
}
