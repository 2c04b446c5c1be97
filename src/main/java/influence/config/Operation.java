package influence.config;

import java.util.Locale;

/** A procedure, without its mode. */
public enum Operation {
    GREEDY,
    SWAP,
    RELAX,
    OPTIMAL,
    EVALUATE,
    OPINIONS,
    SIMULATE,
    COMPARE,
    ESTIMATE,
    EXPLAIN,
    SOURCES,
    TRACE,
    FIT,
    CUT;

    /** Whether it chooses one set of followers, and so has modes and an estimate of its memory. */
    public boolean selects() {
        return this == GREEDY || this == SWAP || this == RELAX || this == OPTIMAL;
    }

    public boolean returnsNodes() {
        return this != EVALUATE && this != SIMULATE && this != ESTIMATE && this != FIT;
    }

    public String procedureName() {
        return "influence." + name().toLowerCase(Locale.ROOT);
    }
}
