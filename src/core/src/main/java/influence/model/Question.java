package influence.model;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What is asked about a network.
 *
 * @param preference the paper's b, on any scale
 * @param discount null for the default
 * @param followers who follows already
 * @param candidates who may be picked
 */
public record Question(
        NodeValues preference,
        Objective objective,
        @Nullable Double discount,
        BitSet followers,
        BitSet candidates) {}
