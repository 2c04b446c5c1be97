package influence.cli;

import influence.config.Keys;
import influence.config.Lists;
import influence.plan.Cypher;
import influence.plan.NamedPeople;
import influence.plan.Plan;
import influence.plan.Request;
import influence.plan.Roster;
import influence.plan.Terminal;
import influence.projection.source.EdgeList;
import influence.report.Page;
import influence.report.ShareOrigins;
import influence.runtime.InfluenceException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code influence report}. */
@Command(name = "report", description = "Writes one HTML page for a client: the picks, a map, and how sure that is.")
final class ReportCommand extends Job {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The page. Default: report.html.")
    private Path output = Path.of("report.html");

    @Option(
            names = "--against",
            paramLabel = "COLUMN",
            description = "The column that marks the client's own list with 1, true or yes.")
    private @Nullable String against;

    @Option(
            names = "--by",
            paramLabel = "COLUMN",
            description = "The column of the groups. Default: that of the key group or fairTo.")
    private @Nullable String by;

    @Option(names = "--title", paramLabel = "TEXT", description = "The page's heading. Default: Whom to win over.")
    private String title = "Whom to win over";

    @Option(
            names = "--subtitle",
            paramLabel = "TEXT",
            description = "The line under it, such as the client, the date and the survey's question.")
    private @Nullable String subtitle;

    @Option(names = "--no-map", description = "Leave the map of the network out.")
    private boolean noMap;

    private @Nullable NamedPeople theirs;
    private @Nullable String groups;

    ReportCommand(PrintStream out, PrintStream err) {
        super(out, err);
    }

    @Override
    Plan plan(Map<String, Object> config, EdgeList edges) {
        if (results != null && results.toString().matches("(?i).*\\.html?")) {
            throw new InfluenceException("--out saves everyone's results as CSV. For the page, say -o %s.", results);
        }
        pageFile().requireWritable(source.files());
        if (results != null
                && results.toAbsolutePath()
                        .normalize()
                        .equals(output.toAbsolutePath().normalize())) {
            throw new InfluenceException("-o and --out name the same file. Choose two.");
        }
        requireColumn("--by", by, edges);
        requireColumn("--against", against, edges);
        theirs = against == null ? null : clientList(against, edges);
        groups = Stream.of(by, config.get(Keys.GROUP.name()), config.get(Keys.FAIR_TO.name()))
                .filter(Objects::nonNull)
                .flatMap(given -> Lists.of(given).stream())
                .filter(Objects::nonNull)
                .map(Object::toString)
                .filter(edges.attributes()::containsKey)
                .findFirst()
                .orElse(null);

        return Plan.of(config, true);
    }

    private OutputFile pageFile() {
        return new OutputFile(output, "-o", Page::isOne, overwrite);
    }

    private static NamedPeople clientList(String column, EdgeList edges) {
        NamedPeople marked = new Roster(edges).marked("--against", column);
        if (marked.people().length == 0) {
            throw Roster.nobodyMarked("--against", column);
        }
        return marked;
    }

    private static void requireColumn(String option, @Nullable String column, EdgeList edges) {
        if (column != null && !edges.attributes().containsKey(column)) {
            throw new InfluenceException(
                    "%s: people have no column '%s'. %s",
                    option,
                    column,
                    edges.attributes().isEmpty()
                            ? "Add a table of them with --people."
                            : "They have "
                                    + String.join(", ", edges.attributes().keySet()) + ".");
        }
    }

    @Override
    Picked select(Request given, ShareOrigins shares) {
        Request request = shares.writtenOut(given);
        Page.Options options = new Page.Options(
                Terminal.escaped(title),
                subtitle == null ? null : Terminal.escaped(subtitle),
                !noMap,
                source.origin(),
                !source.reading.where.isEmpty(),
                theirs,
                groups);
        Page page = Page.of(request, shares, options, err::println);
        pageFile().write(writer -> writer.write(page.html()));
        out.printf("%n%s%n%n%s%n", Cypher.call(request.selection(), request.config()), page.summary());
        page.warnings().forEach(warning -> out.println("Warning: " + warning));
        page.hints().forEach(out::println);
        if (options.by() != null) {
            out.printf("The page shows each pick's value of '%s'.%n", options.by());
        }
        out.println("Wrote " + output);
        return new Picked(request, page.picks());
    }
}
