package influence.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The Cypher that the project ships. */
public final class Scripts {
    public static final Path EXAMPLES = Path.of("cypher-examples");

    private Scripts() {}

    public static String read(Path file) {
        try {
            return Files.readString(file).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<Path> list(Path folder, String extension) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(extension))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<String> statements(String script) {
        return Arrays.stream(script.replaceAll("(?m)^//.*$", "").split(";\\s*(\\n|$)"))
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .toList();
    }
}
