package influence.cli;

import influence.plan.Plan;
import influence.plan.Request;
import influence.plan.Terminal;
import influence.projection.source.EdgeList;
import influence.report.ShareOrigins;
import influence.runtime.Text;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command {@code influence}, which prints the picks. */
@Command(name = "influence", description = "Picks the people to win over in a network.")
public final class Main extends Job {
    private Main(PrintStream out, PrintStream err) {
        super(out, err);
    }

    public static void main(String[] arguments) {
        System.exit(run(System.out, System.err, arguments));
    }

    /** Returns the exit code. With --browser it returns when the thread is interrupted. */
    public static int run(PrintStream out, PrintStream err, String... arguments) {
        String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
        // Java has decoded the arguments and the folder's name by the locale, and what it could not decode is lost.
        Optional<String> garbled = Stream.concat(Arrays.stream(arguments), Stream.of(System.getProperty("user.dir")))
                .filter(text -> text.indexOf('\uFFFD') >= 0 && !encoding.equals("UTF-8"))
                .findFirst();
        if (garbled.isPresent()) {
            new Terminal(err)
                    .println(Text.format(
                            "'%s' has a letter that this locale's encoding, %s, lacks. Use a locale with UTF-8, as in LC_ALL=C.UTF-8 influence ...",
                            garbled.get(), encoding));
            return 1;
        }
        return new CommandLine(new Main(new Terminal(out), new Terminal(err)))
                .addSubcommand(new ReportCommand(new Terminal(out), new Terminal(err)))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setAllowSubcommandsAsOptionParameters(true)
                .setOut(new PrintWriter(out, true))
                .execute(arguments);
    }

    @Override
    Plan plan(Map<String, Object> config, EdgeList edges) {
        return Plan.of(config, results != null);
    }

    @Override
    Picked select(Request request, ShareOrigins shares) {
        return new Picked(request, new Campaign(request).select(out));
    }
}
