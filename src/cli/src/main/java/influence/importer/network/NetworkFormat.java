package influence.importer.network;

import java.io.IOException;

/** One way of writing a network to a file. */
public interface NetworkFormat {
    /** {@code start} is the file's first text, without leading blanks. */
    boolean recognises(TextFile file, String start);

    void read(TextFile file, ReadOptions options, NetworkBuilder network) throws IOException;
}
