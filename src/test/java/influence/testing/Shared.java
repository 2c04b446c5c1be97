package influence.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import influence.importer.EdgeListReader;
import influence.importer.network.EdgeList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The public graphs and expected results, which live beside the checkout. */
public final class Shared {
    private static final Path ROOT = Path.of("..", "shared");

    private Shared() {}

    /** Skips the test where the folder is absent, except under CI. */
    public static Path file(String name) {
        Path file = ROOT.resolve(name);
        Needs.present(Files.exists(file), "This test needs " + file + ", which is not part of the project");
        return file;
    }

    public static EdgeList graph(String name) {
        return EdgeListReader.read(file("data/" + name));
    }

    public static JsonNode expected(String name) {
        try {
            return new ObjectMapper().readTree(file("cases/" + name + ".json").toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
