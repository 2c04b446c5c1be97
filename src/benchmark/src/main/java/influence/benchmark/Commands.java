package influence.benchmark;

import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The unpacked command as a whole process, in turns with another release's. */
final class Commands {
    private static final int RUNS = 3;

    private final Path ours;
    private final @Nullable Path release;

    /** Each path is a launcher, bin/influence. */
    Commands(Path ours, @Nullable Path release) {
        this.ours = ours;
        this.release = release;
    }

    void run(Path data) {
        List<String> pupils = List.of(
                data.resolve("programmes/pupil-ties.csv.gz").toString(),
                "--people",
                data.resolve("programmes/pupils.csv.gz").toString());
        List<String> epinions = List.of(data.resolve("real/epinions.txt.gz").toString());
        try {
            Path page = Files.createTempFile("report", ".html");
            List<String> report = List.of("report", "-o", page.toString());
            time("329 pupils: the picks", pupils, page);
            time("329 pupils: the report", Text.joined(report, pupils, List.of("--by", "class")), page);
            time("epinions: the picks", epinions, page);
            time("epinions: the report", Text.joined(report, epinions), page);
            time("web: the picks", List.of(data.resolve("real/web.txt.gz").toString()), page);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void time(String subject, List<String> arguments, Path page) {
        double[] times = Report.medians(
                0,
                RUNS,
                Stream.of(ours, release)
                        .filter(Objects::nonNull)
                        .<Runnable>map(launcher -> () -> launch(launcher, arguments, page))
                        .toArray(Runnable[]::new));
        boolean alone = times.length == 1;
        Report.row(
                subject,
                Report.time(times[0]),
                alone ? "" : "the release: " + Report.time(times[1]),
                alone ? "" : Text.format("%.3f of its time", times[0] / times[1]));
    }

    /** The page is deleted, since one release may refuse to replace another's. */
    private static void launch(Path launcher, List<String> arguments, Path page) {
        if (!Files.isExecutable(launcher)) {
            throw new InfluenceException(
                    "%s is missing. Build the zip with mvn -q -Pdist, and unpack it in target.", launcher);
        }
        try {
            Process process = new ProcessBuilder(Text.joined(List.of(launcher.toString()), arguments))
                    .redirectErrorStream(true)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new InfluenceException("%s", output);
            }
            Files.deleteIfExists(page);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
