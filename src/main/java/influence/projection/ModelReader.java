package influence.projection;

import influence.config.Config;
import influence.config.Key;
import influence.config.LikelyMistakes;
import influence.config.NodeSet;
import influence.config.NodeValue;
import influence.config.Numbers;
import influence.graph.Graph;
import influence.model.Dynamics;
import influence.model.Model;
import influence.model.NodeValues;
import influence.model.Objective;
import influence.model.Question;
import influence.runtime.InfluenceException;
import influence.runtime.Suggestions;
import influence.runtime.Text;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the node values and node sets of a configuration into a model of a projection. */
public final class ModelReader {
    private final Projection projection;
    private final Config config;
    private final Work work;
    private final int size;
    private final List<String> warnings = new ArrayList<>();
    private final Map<Key<?>, Object> resolved = new HashMap<>();

    public ModelReader(Projection projection, Config config, Work work) {
        this.projection = projection;
        this.config = config;
        this.work = work;
        size = projection.nodes().size();
    }

    public Model read() {
        work.progress("reading node properties", 0, 0);
        Graph graph = projection.graph();
        Dynamics dynamics = new Dynamics(
                graph,
                values(Key.LEADER_TRUST, graph.unit()),
                competitorTrust(),
                values(Key.STUBBORNNESS, 0),
                values(Key.INITIAL_OPINION, 0),
                config.get(Key.LEADER_OPINION),
                config.get(Key.COMPETITOR_OPINION));
        BitSet followers = new BitSet();
        if (config.has(Key.FOLLOWERS)) {
            forIds(config.get(Key.FOLLOWERS), id -> followers.set(requireProjected(id, Key.FOLLOWERS)));
        }
        Question question = new Question(
                values(Key.PREFERENCE, 1),
                config.get(Key.OBJECTIVE),
                config.find(Key.DISCOUNT),
                followers,
                projectedPart(Key.CANDIDATES));
        Model model = new Model(dynamics, question, projection::nameOf, work);
        warnings.addAll(LikelyMistakes.inModel(
                config,
                !dynamics.competitorTrust().allZero(),
                IntStream.range(0, size).mapToDouble(dynamics.initialOpinion()::get)));
        resolved.put(Key.OBJECTIVE, model.objective());
        if (model.objective() == Objective.TRANSIENT) {
            resolved.put(Key.DISCOUNT, model.discount());
        }
        return model;
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** The values of the keys whose default depends on the graph. */
    public Map<Key<?>, Object> resolved() {
        return Map.copyOf(resolved);
    }

    private NodeValues competitorTrust() {
        if (!config.has(Key.COMPETITOR_FOLLOWERS)) {
            return values(Key.COMPETITOR_TRUST, 0);
        }
        BitSet rivals = projectedPart(Key.COMPETITOR_FOLLOWERS);
        if (rivals.isEmpty()) {
            warnings.add("competitorFollowers is empty, so there is no competitor.");
        }
        NodeValue given = config.find(Key.COMPETITOR_TRUST);
        NodeValues trust = given != null && given.property() != null && !rivals.isEmpty()
                ? stored(given, given.property(), rivals)
                : constant(Key.COMPETITOR_TRUST, projection.graph().unit());
        work.reserve(8L * size, "competitorTrust");
        return NodeValues.of(IntStream.range(0, size)
                .mapToDouble(i -> rivals.get(i) ? trust.get(i) : 0)
                .toArray());
    }

    private NodeValues values(Key<NodeValue> key, double fallback) {
        NodeValue given = config.find(key);
        return given != null && given.property() != null
                ? stored(given, given.property(), everyone())
                : constant(key, fallback);
    }

    private NodeValues constant(Key<NodeValue> key, double fallback) {
        NodeValue given = config.find(key);
        if (given == null) {
            resolved.put(key, fallback);
        }
        return NodeValues.constant(given == null ? fallback : given.constant());
    }

    private NodeValues stored(NodeValue given, String property, BitSet wanted) {
        work.reserve(8L * size, given.key());
        double[] values = new double[size];
        BitSet missing = (BitSet) wanted.clone();
        projection.source().readProperty(property, projection.nodes(), (node, value) -> {
            values[node] = Numbers.of(value);
            missing.clear(node);
            if (wanted.get(node) && !given.range().contains(values[node])) {
                throw new InfluenceException(
                        "%s: node %s has %s = %s, which must be %s. Correct it, or remove it to mean 0.",
                        given.key(),
                        projection.nameOf(node),
                        property,
                        Numbers.describe(value),
                        given.range().wording());
            }
        });
        if (missing.equals(wanted)) {
            List<String> others = projection.source().propertyNames().stream()
                    .filter(name -> !name.equals(property))
                    .toList();
            throw new InfluenceException(
                    "%s: no node that it applies to has the property '%s'. %s",
                    given.key(), property, Suggestions.forName(property, others));
        }
        if (!missing.isEmpty()) {
            warnings.add(Text.format(
                    "%s is 0 on %s without '%s'.", given.key(), Text.count(missing.cardinality(), "node"), property));
        }
        return NodeValues.of(values);
    }

    private BitSet everyone() {
        BitSet all = new BitSet();
        all.set(0, size);
        return all;
    }

    /** The projected nodes of a set that may reach beyond the projection; everyone if the key is absent. */
    private BitSet projectedPart(Key<NodeSet> key) {
        if (!config.has(key)) {
            return everyone();
        }
        BitSet inside = new BitSet();
        AtomicLong outside = new AtomicLong();
        forIds(config.get(key), id -> {
            int index = projection.nodes().indexOf(id);
            if (index >= 0) {
                inside.set(index);
            } else {
                outside.incrementAndGet();
            }
        });
        if (outside.get() > 0 && inside.isEmpty()) {
            throw new InfluenceException(
                    "%s has no node in the projection. Check it against nodes and component.", key.name());
        }
        if (outside.get() > 0) {
            warnings.add(Text.format(
                    "Ignored %s of %s outside the projection.", Text.count(outside.get(), "node"), key.name()));
        }
        return inside;
    }

    private void forIds(NodeSet set, LongConsumer ids) {
        AtomicLong count = new AtomicLong();
        LongConsumer stoppable = id -> {
            work.checkpoint(count.getAndIncrement());
            ids.accept(id);
        };
        String label = set.label();
        if (label != null) {
            projection.source().readLabel(label, set.key(), stoppable);
        }
        set.members().forEach(member -> stoppable.accept(projection.database().idOf(member, set.key())));
    }

    private int requireProjected(long id, Key<NodeSet> key) {
        int index = projection.nodes().indexOf(id);
        if (index < 0) {
            throw new InfluenceException(
                    "%s holds node %s, which is outside the projection. Remove it, or widen %s.",
                    key.name(),
                    projection.database().nameOf(id),
                    projection.named().indexOf(id) < 0 ? "nodes" : "component to 'ALL'");
        }
        return index;
    }

    /** The start of a swap, in the order given; null for the greedy set. */
    public int @Nullable [] readStart(Model model) {
        NodeSet given = config.find(Key.START);
        if (given == null) {
            return null;
        }
        Set<Integer> start = new LinkedHashSet<>();
        forIds(given, id -> {
            int node = requireProjected(id, Key.START);
            String unfit = model.whyNoCandidate(node);
            if (unfit != null) {
                throw new InfluenceException(
                        "start holds node %s, which is no candidate: %s. Remove it.", projection.nameOf(node), unfit);
            }
            if (!start.add(node)) {
                throw new InfluenceException(
                        "start holds node %s twice. Remove the duplicate.", projection.nameOf(node));
            }
        });
        if (start.size() > config.k()) {
            throw new InfluenceException(
                    "start has %s, but k is %,d. Raise k, or shorten start.",
                    Text.count(start.size(), "node"), config.k());
        }
        IntStream nodes = start.stream().mapToInt(node -> node);
        return (given.label() == null ? nodes : nodes.sorted()).toArray();
    }
}
