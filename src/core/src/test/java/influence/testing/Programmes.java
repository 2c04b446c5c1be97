package influence.testing;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** The shared data on real programmes. */
public final class Programmes {
    private Programmes() {}

    /** {@code kind} is pupil, farmer or tweeter. Values stay text, as in a file. */
    public static Network network(String kind) {
        Network network = new Network();
        for (Map<String, String> person : rows(kind + "s")) {
            long id = Long.parseLong(person.get("id"));
            network.add(id);
            person.forEach((column, value) -> network.set(column, value, id));
        }
        rows(kind + "-ties")
                .forEach(tie -> network.tie(Long.parseLong(tie.get("source")), Long.parseLong(tie.get("target"))));
        return network;
    }

    public static List<Map<String, String>> rows(String name) {
        try (Reader text = new InputStreamReader(
                new GZIPInputStream(Files.newInputStream(Shared.file("data/programmes/" + name + ".csv.gz"))),
                StandardCharsets.UTF_8)) {
            return CSVFormat.DEFAULT.builder().setHeader().setNullString("").get().parse(text).stream()
                    .map(CSVRecord::toMap)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
