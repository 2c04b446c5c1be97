package influence.projection;

import influence.config.Config;
import influence.config.Key;
import influence.config.Lists;
import influence.config.NodeValue;
import influence.limits.Limits;
import influence.model.Model;
import influence.runtime.Lease;
import influence.runtime.Text;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Turns prices, the budget, quotas and the target of a configuration into limits. */
final class LimitsReader {
    private final Config config;
    private final NodeReader reader;
    private final Work work;
    private Limits limits = Limits.count(Limits.NO_COUNT);

    LimitsReader(Config config, NodeReader reader, Work work) {
        this.config = config;
        this.reader = reader;
        this.work = work;
    }

    /** Reads the candidates' prices and groups. Returns those that stay candidates: all but those without a price. */
    BitSet readCandidates(BitSet candidates, int nodeCount) {
        BitSet priced = (BitSet) candidates.clone();
        NodeValue price = config.get(Key.PRICE);
        String property = price.property();
        if (property != null) {
            NodeReader.Stored stored = reader.numbers(price, property, candidates, "that the node is no candidate");
            limits = limits.withPrices(node -> stored.values()[node]);
            priced.andNot(stored.missing());
            if (!stored.missing().isEmpty()) {
                reader.warn(Text.format(
                        "price: %s without '%s' cannot be picked.",
                        Text.count(stored.missing().cardinality(), "node"), property));
            }
        } else if (config.has(Key.PRICE)) {
            limits = limits.withPrices(node -> price.constant());
        }
        if (config.has(Key.BUDGET)) {
            limits = limits.withBudget(config.get(Key.BUDGET));
        }
        if (config.has(Key.GROUP)) {
            limits = limits.withQuota(groups(priced, nodeCount), config.get(Key.MAX_PER_GROUP));
        }
        return priced;
    }

    private int[] groups(BitSet candidates, int nodeCount) {
        work.reserve((long) Integer.BYTES * nodeCount, "the groups");
        Lease lease = work.reserve(64L * candidates.cardinality(), "the groups' names");
        int[] groups = new int[nodeCount];
        Arrays.fill(groups, Limits.NO_GROUP);
        Map<Object, Integer> numbers = new HashMap<>();
        reader.read(
                Key.GROUP.name(),
                config.get(Key.GROUP),
                candidates,
                (node, value) -> groups[node] = numbers.computeIfAbsent(comparable(value), key -> numbers.size()));
        lease.close();
        return groups;
    }

    /** Values are the same group if Cypher calls them equal: 1 and 1.0 are, 1 and '1' are not. */
    private static Object comparable(Object value) {
        if (Lists.isList(value)) {
            return Lists.of(value).stream().map(LimitsReader::comparable).toList();
        }
        if (value instanceof Double || value instanceof Float) {
            double number = ((Number) value).doubleValue();
            return number == Math.rint(number) && Math.abs(number) < Long.MAX_VALUE
                    ? (Object) (long) number
                    : (Object) number;
        }
        return value instanceof Number whole
                ? (Object) whole.longValue()
                : value instanceof Character ? value.toString() : value;
    }

    /** The limits without a count. */
    Limits limits(Model model) {
        if (config.has(Key.TARGET_OPINION)) {
            return limits.withTarget(model.objectiveAt(config.get(Key.TARGET_OPINION)));
        }
        return config.has(Key.TARGET_OBJECTIVE) ? limits.withTarget(config.get(Key.TARGET_OBJECTIVE)) : limits;
    }
}
