package influence.cli;

import influence.config.Keys;
import influence.config.Operation;
import influence.facade.Opinions;
import influence.facade.Origins;
import influence.model.Attribution;
import influence.plan.Request;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Everyone's results as CSV. */
final class ResultsFile {
    private static final List<String> HEADER = List.of(
            "person",
            "follower",
            "rank",
            "opinion",
            "cost",
            "source",
            "fromSource",
            "fromLeader",
            "fromCompetitor",
            "fromFirstOpinions");

    private ResultsFile() {}

    /** A file to which someone has added a column is theirs. */
    static boolean isOne(String text) {
        return text.lines().limit(1).anyMatch(String.join(",", HEADER)::equals);
    }

    /** The picks are in the order of their ranks. */
    static void save(Request request, List<Integer> picks, Writer writer) throws IOException {
        Request won = request.plus(Keys.FOLLOWERS, picks);
        Opinions opinions = won.as(Operation.OPINIONS).opinions();
        Origins origins = won.as(Operation.SOURCES).sources();
        Attribution attribution = origins.attribution();
        Map<Integer, Integer> ranks = new HashMap<>();
        picks.forEach(pick -> ranks.put(pick, ranks.size() + 1));
        CSVPrinter csv = CSVFormat.DEFAULT.print(writer);
        csv.printRecord(HEADER);
        for (int person = 0; person < opinions.costs().length; person++) {
            int source = attribution.source(person);
            csv.printRecord(
                    inert(request.idOf(person)),
                    opinions.followers().get(person),
                    ranks.get(person),
                    origins.opinions().applyAsDouble(person),
                    opinions.costs()[person],
                    source == Attribution.NO_SOURCE ? null : inert(request.idOf(source)),
                    attribution.fromSource(person),
                    attribution.fromLeader(person),
                    origins.fromCompetitor()[person],
                    origins.fromFirstOpinions(person));
        }
    }

    /** A spreadsheet runs text that starts like a formula, unless an apostrophe stands before it. */
    private static Object inert(Object value) {
        return value instanceof String text && text.matches("(?s)[\\s]*[=+\\-@].*|[\\t\\r].*") ? "'" + text : value;
    }
}
