package influence.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import influence.graph.Graph;
import influence.graph.GraphBuilder;
import influence.runtime.Host;
import influence.runtime.Work;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;

/** The public graphs and expected results, which live next to the checkout. */
public final class Shared {
    private static final Path ROOT = Path.of("..", "shared");

    private Shared() {}

    /** Skips the test where the folder is absent, except under CI. */
    public static Path file(String name) {
        Path file = ROOT.resolve(name);
        Needs.present(Files.exists(file), "This test needs " + file + ", which is not part of the project");
        return file;
    }

    /** One of the large graphs, whose first line gives its direction and whose ids run from 0. */
    public static Graph graph(String name) {
        try (BufferedReader text = new BufferedReader(new InputStreamReader(
                new GZIPInputStream(Files.newInputStream(file("data/real/" + name + ".txt.gz"))),
                StandardCharsets.UTF_8))) {
            String[] header = text.readLine().split(" ");
            GraphBuilder builder = new GraphBuilder(Integer.parseInt(header[3]), new Work(Host.NONE, 1));
            text.lines().forEach(line -> {
                String[] ends = line.split(" ");
                int source = Integer.parseInt(ends[0]);
                int target = Integer.parseInt(ends[1]);
                builder.add(source, target, 1);
                if (header[1].equals("Undirected") && source != target) {
                    builder.add(target, source, 1);
                }
            });
            return builder.build();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Any file of the data whose rows start with two ids. */
    public static Graph ties(String name) {
        try (InputStream bytes = Files.newInputStream(file("data/" + name));
                BufferedReader text = new BufferedReader(new InputStreamReader(
                        name.endsWith(".gz") ? new GZIPInputStream(bytes) : bytes, StandardCharsets.UTF_8))) {
            Map<String, Integer> nodes = new HashMap<>();
            List<int[]> rows = text.lines()
                    .filter(line -> line.matches("\\d.*"))
                    .map(line -> Arrays.stream(line.split("[,\\s]"))
                            .limit(2)
                            .mapToInt(id -> nodes.computeIfAbsent(id, absent -> nodes.size()))
                            .toArray())
                    .toList();
            GraphBuilder builder = new GraphBuilder(nodes.size(), new Work(Host.NONE, 1));
            rows.forEach(row -> builder.add(row[0], row[1], 1));
            return builder.build();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static JsonNode expected(String name) {
        try {
            return new ObjectMapper().readTree(file("cases/" + name + ".json").toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
