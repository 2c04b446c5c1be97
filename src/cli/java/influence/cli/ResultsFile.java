package influence.cli;

import influence.client.LoadedNetwork;
import influence.client.Request;
import influence.config.Keys;
import influence.config.Operation;
import influence.runtime.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/** Everyone's results as CSV. */
final class ResultsFile {
    private static final List<String> RESULTS =
            List.of("opinion", "cost", "source", "fromSource", "fromLeader", "fromCompetitor", "fromFirstOpinions");

    private static final List<String> HEADER = Text.joined(List.of("person", "follower", "rank"), RESULTS);

    private ResultsFile() {}

    /** A file to which someone has added a column is theirs. */
    static boolean isOne(String text) {
        return text.lines().limit(1).anyMatch(String.join(",", HEADER)::equals);
    }

    /** The picks are in the order of their ranks. */
    static void save(Request request, List<String> picks, Writer writer) throws IOException {
        Request won = request.plus(Keys.FOLLOWERS, picks);
        Set<String> following = new HashSet<>(won.named(Keys.FOLLOWERS));
        Map<String, Double> costs = won.costs();
        Map<String, Integer> ranks = new HashMap<>();
        picks.forEach(pick -> ranks.put(pick, ranks.size() + 1));
        CSVPrinter csv = CSVFormat.DEFAULT.print(writer);
        try (Transaction tx = won.network().database().beginTx();
                Result rows = tx.execute(
                        LoadedNetwork.query(
                                Operation.SOURCES.procedureName(),
                                "YIELD node, opinion, source, fromSource, fromLeader, fromCompetitor, fromFirstOpinions "
                                        + "RETURN node.id AS person, elementId(node) AS id, opinion, source.id AS source, "
                                        + "fromSource, fromLeader, fromCompetitor, fromFirstOpinions"),
                        won.network().parameters(won.keysFor(Operation.SOURCES)))) {
            csv.printRecord(HEADER);
            while (rows.hasNext()) {
                Map<String, @Nullable Object> row = new HashMap<>(rows.next());
                String id = String.valueOf(row.get("id"));
                row.put("cost", costs.get(id));
                Stream<Object> person = Stream.of(row.get("person"), following.contains(id), ranks.get(id));
                csv.printRecord(
                        Stream.concat(person, RESULTS.stream().map(row::get)).map(ResultsFile::inert));
            }
        }
    }

    /** A spreadsheet runs text that starts like a formula, unless an apostrophe stands before it. */
    private static @Nullable Object inert(@Nullable Object value) {
        return value instanceof String text && text.matches("(?s)[\\s]*[=+\\-@].*|[\\t\\r].*") ? "'" + text : value;
    }
}
