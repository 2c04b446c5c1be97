package influence.projection;

import influence.algebra.Margins;
import influence.bounds.Goal;
import influence.config.Config;
import influence.config.Keys;
import influence.config.NodeValue;
import influence.graph.Sets;
import influence.limits.Limits;
import influence.model.Model;
import influence.runtime.Text;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns prices, the budget, quotas and the target of a configuration into limits and a goal. */
public final class LimitsReader {
    private final Config config;
    private final NodeReader reader;
    private final Work work;
    private Limits limits = Limits.count(Limits.NO_COUNT);
    private @Nullable GroupReader groups;

    /** The followers that count against the limits. */
    private int[] counted = {};

    private boolean anyPriced;

    LimitsReader(Config config, NodeReader reader, Work work) {
        this.config = config;
        this.reader = reader;
        this.work = work;
    }

    /** Reads prices and groups. Returns those that stay candidates: all but those without a price or with a quota of 0. */
    BitSet readCandidates(BitSet candidates, BitSet followers) {
        counted = config.get(Keys.COUNT_FOLLOWERS) ? followers.stream().toArray() : counted;
        BitSet left = readPrices(candidates);
        anyPriced = !left.isEmpty();
        if (config.has(Keys.BUDGET)) {
            limits = limits.withBudget(config.get(Keys.BUDGET)).after(counted);
        }
        if (config.has(Keys.GROUP)) {
            GroupReader read = new GroupReader(config, reader, followers, work);
            candidates.stream().filter(node -> !read.hasRoom(node)).forEach(left::clear);
            limits = read.withQuotas(limits);
            groups = read;
        }
        return left;
    }

    private BitSet readPrices(BitSet candidates) {
        BitSet priced = (BitSet) candidates.clone();
        NodeValue price = config.get(Keys.PRICE);
        if (price.isConstant()) {
            limits = config.has(Keys.PRICE) ? limits.withPrices(node -> price.constant()) : limits;
            return priced;
        }
        BitSet wanted = Sets.of(config.has(Keys.BUDGET) ? counted : new int[0]);
        wanted.or(candidates);
        NodeReader.Stored stored = reader.numbers(price, wanted, "that they are no candidate");
        limits = limits.withPrices(node -> stored.values()[node]);
        priced.andNot(stored.missing());
        int unpriced = candidates.cardinality() - priced.cardinality();
        if (unpriced > 0) {
            reader.warn(
                    Text.format("price: %s %s cannot be picked.", work.terms().count(unpriced), price.lacking()));
        }
        requirePrices(
                Sets.of(Arrays.stream(counted).filter(stored.missing()::get)), price, "what is left of budget", reader);
        return priced;
    }

    static void requirePrices(BitSet unpriced, NodeValue price, String unknown, NodeReader reader) {
        if (!unpriced.isEmpty()) {
            throw reader.terms()
                    .refusal(
                            "price is unknown for %s %s, such as <node> %s, so %s is unknown too. Give their price, even if it is 0.",
                            Text.count(unpriced.cardinality(), "follower"),
                            price.lacking(),
                            reader.nameOf(unpriced.nextSetBit(0)),
                            unknown);
        }
    }

    /** What is allowed under this k, which may be {@link Limits#NO_COUNT}. Where followers have used it up, no place is left. */
    public Limits limits(int k, Model model) {
        Limits counting = limits.withCount(k == Limits.NO_COUNT ? k : Math.max(0, k - counted.length));
        Limits all = groups == null ? counting : groups.withMinimums(counting, model);
        boolean usedUp = counted.length > 0
                && (anyPriced || all.places() == 0 || spent())
                && IntStream.range(0, model.graph().nodeCount())
                        .noneMatch(node -> model.isOffered(node) && all.admits(node));
        return usedUp ? Limits.count(0) : all;
    }

    /** Whether the followers that count leave nothing of the budget, but for rounding. */
    private boolean spent() {
        return config.has(Keys.BUDGET) && limits.totalPrice(counted) >= config.get(Keys.BUDGET) * (1 - Margins.EQUAL);
    }

    public List<String> noteOn(int[] picks) {
        return groups == null ? List.of() : groups.noteOn(picks);
    }

    Goal goal(Model model) {
        if (config.has(Keys.TARGET_OPINION)) {
            return new Goal.Target(model.objectiveAt(config.get(Keys.TARGET_OPINION)));
        }
        return config.has(Keys.TARGET_OBJECTIVE) ? new Goal.Target(config.get(Keys.TARGET_OBJECTIVE)) : Goal.BEST;
    }
}
