package influence.report;

import influence.projection.source.EdgeList;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * An order of the people that is the same for the same network, and that a reader of the page cannot know. Dots in the order of the
 * roster, or of any function of the names alone, could be named by anyone who has the staff list. So the order is that of a hash whose key
 * is made of all the ties by name, which is just what that reader lacks.
 */
final class SecretOrder {
    private SecretOrder() {}

    /** By place in the edge list, the number to sort by. It does not depend on the order of the file's rows. */
    static long[] of(EdgeList edges) {
        long[] names = edges.ids().stream().mapToLong(id -> hash(id.toString())).toArray();
        long key = IntStream.range(0, edges.size())
                .mapToLong(edge -> mix(mix(names[edges.sources()[edge]]) + names[edges.targets()[edge]]))
                .sum();
        return Arrays.stream(names).map(name -> hash(key + " " + name)).toArray();
    }

    private static long hash(String text) {
        return ByteBuffer.wrap(DigestUtils.sha256(text)).getLong();
    }

    private static long mix(long value) {
        return new SplittableRandom(value).nextLong();
    }
}
