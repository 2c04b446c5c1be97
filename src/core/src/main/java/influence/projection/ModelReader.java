package influence.projection;

import influence.bounds.Goal;
import influence.config.Config;
import influence.config.Key;
import influence.config.Keys;
import influence.config.LikelyMistakes;
import influence.config.NodeValue;
import influence.config.Operation;
import influence.config.OpinionScale;
import influence.config.Voice;
import influence.graph.Graph;
import influence.limits.Limits;
import influence.model.Dynamics;
import influence.model.FairGroups;
import influence.model.Model;
import influence.model.NodeValues;
import influence.model.Objective;
import influence.model.Question;
import influence.runtime.InfluenceException;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a configuration into a model of a projection, and the limits on its followers. */
public final class ModelReader {
    private final Projection projection;
    private final Config config;
    private final Work work;
    private final int size;
    private final NodeReader reader;
    private final LimitsReader limitsReader;
    private final Map<Key<?>, Object> resolved = new HashMap<>();

    public ModelReader(Projection projection, Config config, Work work) {
        this.projection = projection;
        this.config = config;
        this.work = work;
        size = projection.nodes().size();
        resolved.putAll(projection.resolved());
        reader = new NodeReader(projection, work);
        limitsReader = new LimitsReader(config, reader, work);
    }

    public record Read(Model model, LimitsReader limits, Goal goal) {}

    public Read read() {
        work.progress("reading the model", 0, 0);
        Graph graph = projection.graph();
        NodeValues leaderTrust = trust(Voice.LEADER, false, reader.everyone());
        NodeValues competitorTrust = competitorTrust();
        Dynamics dynamics = new Dynamics(
                graph,
                leaderTrust,
                competitorTrust,
                trust(Voice.FIRST_OPINION, !competitorTrust.allZero(), reader.everyone()),
                initialOpinions(),
                config.get(Keys.LEADER_OPINION),
                config.get(Keys.COMPETITOR_OPINION),
                Voice.anchorsNonListeners(config));
        BitSet followers = config.has(Keys.FOLLOWERS) ? reader.whole(config.get(Keys.FOLLOWERS)) : new BitSet();
        Question question = new Question(
                reader.orZero(config.get(Keys.PREFERENCE), reader.everyone()),
                config.get(Keys.OBJECTIVE),
                config.find(Keys.DISCOUNT),
                followers,
                candidates(followers));
        Model model = new Model(dynamics, question, projection::nameOf, work);
        LikelyMistakes.inModel(
                        config,
                        !dynamics.competitorTrust().allZero(),
                        !followers.isEmpty(),
                        IntStream.range(0, size).mapToDouble(dynamics.initialOpinion()::get))
                .forEach(reader::warn);
        resolved.put(Keys.OBJECTIVE, model.objective());
        if (model.objective() == Objective.TRANSIENT) {
            resolved.put(Keys.DISCOUNT, model.discount());
        }
        return new Read(model, limitsReader, limitsReader.goal(model));
    }

    public List<String> warnings() {
        return reader.warnings();
    }

    /** The values of the keys whose default depends on the graph. */
    public Map<Key<?>, Object> resolved() {
        return Map.copyOf(resolved);
    }

    private BitSet candidates(BitSet followers) {
        BitSet candidates = reader.projectedPart(config.find(Keys.CANDIDATES));
        if (candidates.isEmpty() && config.operation().returnsNodes()) {
            throw work.terms()
                    .refusal(
                            "candidates is empty, or names no <node> of the <projection>. Check it, or leave it out to allow everyone.");
        }
        if (config.has(Keys.EXCLUDE)) {
            candidates.andNot(reader.anyProjected(config.get(Keys.EXCLUDE)));
        }
        for (int node = 0; node < size && !config.get(Keys.PICK_NON_LISTENERS); node++) {
            candidates.set(node, candidates.get(node) && projection.graph().outflow()[node] > 0);
        }
        for (int node = 0; node < size && config.operation() == Operation.CUT; node++) {
            candidates.set(node, candidates.get(node) && !projection.hasAssumedTies(node));
        }
        // People who follow already need no price. They stay candidates for the baseline, which is without them.
        BitSet pickable = (BitSet) candidates.clone();
        pickable.andNot(followers);
        candidates.and(followers);
        // An evaluation judges the followers by the limits, and picks nobody within them.
        candidates.or(
                config.operation() == Operation.EVALUATE ? pickable : limitsReader.readCandidates(pickable, followers));
        return candidates;
    }

    private NodeValues initialOpinions() {
        NodeValue given = config.get(Keys.INITIAL_OPINION);
        NodeValues opinions = reader.withoutGaps(given, known -> OpinionScale.requireNoCodes(config, given, known));
        OpinionScale.requireLeaderOpinion(
                config, Keys.INITIAL_OPINION, IntStream.range(0, size).mapToDouble(opinions::get));
        return opinions;
    }

    private NodeValues competitorTrust() {
        if (!config.has(Keys.COMPETITOR_FOLLOWERS)) {
            return trust(Voice.COMPETITOR, false, reader.everyone());
        }
        BitSet competitorFollowers = reader.projectedPart(config.get(Keys.COMPETITOR_FOLLOWERS));
        if (competitorFollowers.isEmpty()) {
            reader.warn("competitorFollowers is empty, so there is no competitor.");
        }
        NodeValues trust = trust(Voice.COMPETITOR, false, competitorFollowers);
        return computed(Keys.COMPETITOR_TRUST, node -> competitorFollowers.get(node) ? trust.get(node) : 0);
    }

    /** A voice as a weight for each node. */
    private NodeValues trust(Voice voice, boolean contested, BitSet wanted) {
        Graph graph = projection.graph();
        Key<NodeValue> key = voice.key(config);
        NodeValues values;
        if (config.has(key)) {
            values = key == Keys.STUBBORN_SHARE
                    ? reader.withoutGaps(config.get(key), shares -> {})
                    : reader.orZero(config.get(key), wanted);
        } else {
            double fallback = voice.fallback(config, graph.unit(), contested);
            // Without a competitor its share stays open, so that one can be added to a stored configuration.
            if (key != Keys.COMPETITOR_SHARE || fallback > 0) {
                resolved.put(key, fallback);
            }
            values = NodeValues.constant(fallback);
        }
        return !voice.isShare(config) || values.allZero()
                ? values
                : computed(key, node -> Dynamics.odds(values.get(node)) * graph.contactWeight(node));
    }

    private NodeValues computed(Key<NodeValue> key, IntToDoubleFunction value) {
        return NodeValues.of(work.memory(key.name()).doubles(size, value));
    }

    public PlanCheck checkPlan(BitSet followers) {
        return PlanCheck.of(followers, config, reader, work);
    }

    /** Null without fairTo. */
    public @Nullable FairGroups readFairGroups(Model model) {
        return config.has(Keys.FAIR_TO)
                ? FairGroupReader.read(config.get(Keys.FAIR_TO), model.preference(), reader, work)
                : null;
    }

    /** The projected nodes of {@code people}, without repeats. */
    public int[] readPeople() {
        return Arrays.stream(reader.projectedMembers(config.get(Keys.PEOPLE)))
                .distinct()
                .toArray();
    }

    /** The start of a swap, in the order given; null for the greedy set. */
    public int @Nullable [] readStart(Model model, Limits limits) {
        if (!config.has(Keys.START)) {
            return null;
        }
        int[] start = reader.members(config.get(Keys.START));
        BitSet seen = new BitSet();
        for (int node : start) {
            String unfit = model.whyNoCandidate(node);
            if (unfit != null) {
                throw work.terms()
                        .refusal(
                                "start holds <node> %s, which is no candidate: %s. Remove it.",
                                projection.nameOf(node), unfit);
            }
            if (seen.get(node)) {
                throw work.terms()
                        .refusal("start holds <node> %s twice. Remove the duplicate.", projection.nameOf(node));
            }
            seen.set(node);
        }
        if (start.length > limits.places()) {
            throw new InfluenceException(
                    "start has %s, but k is %,d. Raise k, or shorten start.",
                    work.terms().count(start.length), limits.places());
        }
        if (!limits.allows(start)) {
            throw new InfluenceException(
                    "start, whose prices add up to %s, breaks budget or maxPerGroup, or leaves no room for minPerGroup. Widen those, or shorten start.",
                    limits.totalPrice(start));
        }
        return start;
    }
}
