package influence.cli;

import influence.client.Cypher;
import influence.client.LoadedNetwork;
import influence.config.Lists;
import influence.config.Operation;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;

/** The demo's fit of the shares to observed opinions. */
record Fitting(LoadedNetwork network, Map<String, Object> config) {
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
        out.printf("%n%s%n%n", Cypher.call(Operation.FIT, config));
        Map<String, Object> row =
                network.call(Operation.FIT.procedureName(), config, "").get(0);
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
