package influence.cli;

import influence.client.LoadedNetwork;
import influence.client.Plan;
import influence.client.Request;
import influence.client.Terminal;
import influence.importer.network.EdgeList;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command {@code influence}, which prints the picks. */
@Command(name = "influence", description = "Picks the people to win over in a network, in a throwaway Neo4j.")
public final class Main extends Job {
    private Main(PrintStream out, PrintStream err) {
        super(out, err);
    }

    public static void main(String[] arguments) {
        System.exit(run(System.out, System.err, arguments));
    }

    /** Returns the exit code. With --browser it returns when the thread is interrupted. */
    public static int run(PrintStream out, PrintStream err, String... arguments) {
        return new CommandLine(new Main(new Terminal(out), new Terminal(err)))
                .addSubcommand(new ReportCommand(new Terminal(out), new Terminal(err)))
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
    Picked select(LoadedNetwork network, EdgeList edges, Plan plan, Map<String, Object> fit) {
        Request request = new Request(network, plan.selectionAt(fit));
        return new Picked(request, new Campaign(request).select(out));
    }
}
