package influence.projection;

import influence.config.Config;
import influence.config.Key;
import influence.config.Keys;
import influence.config.NodeValue;
import influence.limits.Limits;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A given list's price, and how it stands to each limit of a configuration. */
public record PlanCheck(double totalPrice, List<Limit> limits) {

    /** One limit, as asked and as met. {@code group} is null for k and the budget. */
    public record Limit(Key<?> key, @Nullable Object group, Number asked, Number actual, boolean met) {}

    static PlanCheck of(BitSet followers, Config config, NodeReader reader, Work work) {
        int[] list = followers.stream().toArray();
        Limits priced = Limits.count(Limits.NO_COUNT).withPrices(prices(followers, config.get(Keys.PRICE), reader));
        double total = priced.totalPrice(list);
        List<Limit> limits = new ArrayList<>();
        if (config.has(Keys.K)) {
            limits.add(new Limit(Keys.K, null, (long) config.k(), (long) list.length, list.length <= config.k()));
        }
        if (config.has(Keys.BUDGET)) {
            double budget = config.get(Keys.BUDGET);
            limits.add(new Limit(
                    Keys.BUDGET,
                    null,
                    budget,
                    total,
                    total <= priced.withBudget(budget).budget()));
        }
        if (config.has(Keys.GROUP)) {
            limits.addAll(new GroupReader(config, reader, followers, work).judgeFollowers());
        }
        return new PlanCheck(total, limits);
    }

    private static IntToDoubleFunction prices(BitSet followers, NodeValue price, NodeReader reader) {
        if (price.isConstant()) {
            return node -> price.constant();
        }
        // Everyone's are read, so that a defaultValue of 'MEAN' is the mean of all, and not of the list.
        NodeReader.Stored stored = reader.numbers(price, reader.everyone(), "unknown");
        stored.missing().and(followers);
        LimitsReader.requirePrices(stored.missing(), price, "their total", reader);
        return node -> stored.values()[node];
    }
}
