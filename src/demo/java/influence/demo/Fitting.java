package influence.demo;

import influence.config.Lists;
import influence.config.Operation;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.GraphDatabaseService;

/** The demo's fit of the shares to observed opinions. The node sets of {@code config} hold people's names. */
record Fitting(GraphDatabaseService database, Map<String, Object> config) {
    private static final List<String> COLUMNS = List.of(
            "stubbornShare",
            "stubbornShareLow",
            "stubbornShareHigh",
            "leaderShare",
            "error",
            "errorWithoutNetwork",
            "pValue",
            "observed");

    /** Returns the fit's row. */
    Map<String, Object> run(PrintStream out) {
        CallText.print(Operation.FIT, config, out);
        Map<String, Object> row = Queries.run(
                        database,
                        "CALL influence.fit('Person', 'TRUSTS', $config)",
                        Map.of("config", CallText.resolved(database, config)))
                .get(0);
        List<String> known =
                COLUMNS.stream().filter(column -> row.get(column) != null).toList();
        out.print(Table.of(
                known,
                List.of(known.stream()
                        .map(column -> Table.cell(row.get(column)))
                        .toList())));
        out.printf("%n%s%n", row.get("verdict"));
        Lists.of(row.get("warnings")).forEach(warning -> out.println("Warning: " + warning));
        return row;
    }
}
