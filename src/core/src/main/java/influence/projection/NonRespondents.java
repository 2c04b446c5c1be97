package influence.projection;

import influence.config.Config;
import influence.config.Keys;
import influence.config.NodeSet;
import influence.graph.Sets;
import influence.runtime.Memory;
import java.util.BitSet;
import java.util.function.Consumer;

/**
 * The people whose own ties are unknown. Each of them who listens to nobody else is taken to listen to everyone who listens to
 * them, with the same weights. It sees every relationship that is read, and then knows whose ties are assumed.
 */
final class NonRespondents {
    /** The people who have not been seen to listen to anyone else. */
    private final BitSet silent;

    /** By node, the relationships from others. */
    private final int[] incoming;

    NonRespondents(Config config, NodeSetReader sets, Consumer<String> warnings, Memory memory) {
        NodeSet given = config.find(Keys.NON_RESPONDENTS);
        silent = given == null ? new BitSet() : Sets.of(sets.membersInside(given, warnings));
        incoming = memory.ints(silent.length());
    }

    void see(int listener, int speaker) {
        if (listener != speaker && listener < incoming.length) {
            silent.clear(listener);
        }
        if (listener != speaker && speaker < incoming.length) {
            incoming[speaker]++;
        }
    }

    /** The nodes whose ties to others are all assumed. */
    BitSet completed() {
        return Sets.of(silent.stream().filter(node -> incoming[node] > 0));
    }

    long assumedCount() {
        return silent.stream().mapToLong(node -> incoming[node]).sum();
    }
}
