package influence.benchmark;

import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The report beside the plain command . Each runs in a new JVM, as it does for a user. */
final class Commands {
    private Commands() {}

    static void run(Path data) {
        Path pupils = data.resolve("programmes/pupils.csv.gz");
        compare(
                "329 pupils",
                3,
                List.of(data.resolve("programmes/pupil-ties.csv.gz").toString(), "--people", pupils.toString()),
                "--by",
                "class");
        compare("epinions", 1, List.of(data.resolve("real/epinions.txt.gz").toString()));
    }

    private static void compare(String name, int runs, List<String> network, String... more) {
        try {
            Path page = Files.createTempFile("report", ".html");
            double[] times = Report.medians(
                    0,
                    runs,
                    () -> command(Text.joined(List.of("report", "-o", page.toString()), network, List.of(more))),
                    () -> command(network));
            Files.delete(page);
            Report.row(
                    name + ", `influence report`",
                    Report.time(times[0]),
                    "`influence`: " + Report.time(times[1]),
                    Report.ratio(times[0], times[1], "its time"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void command(List<String> arguments) {
        List<String> line = Text.joined(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()),
                ManagementFactory.getRuntimeMXBean().getInputArguments(),
                List.of("-Xmx4g", "-cp", System.getProperty("java.class.path"), "influence.cli.Main"),
                arguments);
        try {
            Process process = new ProcessBuilder(line).redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new InfluenceException("%s", output);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
