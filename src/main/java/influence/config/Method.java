package influence.config;

import java.util.Locale;

/** What influence.compare can put side by side. */
public enum Method {
    GREEDY,
    SWAP,
    RELAX_GEOMETRIC,
    RELAX_LINEAR,
    RELAX_L1,
    RELAX_SWAP,
    OPTIMAL,
    DEGREE,
    PAGERANK,
    RANDOM;

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
