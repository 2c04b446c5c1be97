package influence.cli;

import influence.importer.EdgeListReader;
import influence.importer.KarateClub;
import influence.importer.network.EdgeList;
import influence.importer.network.ReadOptions;
import influence.runtime.InfluenceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Where the network comes from: a file, or the karate club. */
final class NetworkSource {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description =
                    "A network: a table of ties or nominations, a matrix, xlsx, GraphML, GEXF, GML, Matrix Market or Pajek. Default: a karate club.")
    @Nullable
    Path file;

    @Mixin
    ReadOptions reading = new ReadOptions();

    /** Whether the network is the user's, and not the club. */
    boolean given() {
        return file != null;
    }

    /** {@code readOptions} are those of {@link #reading} that the user gave. */
    EdgeList read(List<String> readOptions, Consumer<String> progress) {
        if (file == null && (reading.people != null || !reading.sheets.isEmpty())) {
            throw new InfluenceException("--people and --sheet need a FILE with the ties. Give that too.");
        }
        return file == null ? KarateClub.edges() : EdgeListReader.read(file, reading, progress);
    }

    /** Refuses a file to write that cannot be written, or that would replace an input. */
    void requireWritable(Path output, String option) {
        Path folder = output.toAbsolutePath().getParent();
        try {
            if (Files.isDirectory(output) || folder == null || !Files.isDirectory(folder)) {
                throw new IOException("it is a folder, or its folder does not exist");
            }
            for (Path input : Arrays.asList(file, reading.people)) {
                if (input != null && Files.exists(output) && Files.isSameFile(input, output)) {
                    throw new IOException("it is the network's own file");
                }
            }
        } catch (IOException e) {
            throw unwritable(output, option, e);
        }
    }

    static InfluenceException unwritable(Path output, String option, IOException cause) {
        return new InfluenceException(
                "%s could not be written (%s). Choose another %s.", output, cause.getMessage(), option);
    }
}
