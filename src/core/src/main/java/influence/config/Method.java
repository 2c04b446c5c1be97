package influence.config;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** What influence.compare can put side by side. */
public enum Method {
    GREEDY,
    BATCHED,
    SWAP,
    RELAX_GEOMETRIC,
    RELAX_LINEAR,
    RELAX_L1,
    RELAX_SWAP,
    OPTIMAL,
    DEGREE,
    PAGERANK,
    RANDOM;

    public static Set<Method> relaxing() {
        return EnumSet.range(RELAX_GEOMETRIC, RELAX_SWAP);
    }

    /** The methods that know fairTo, or need not. */
    public static Set<Method> fair() {
        return EnumSet.of(GREEDY, SWAP, DEGREE, PAGERANK, RANDOM);
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
