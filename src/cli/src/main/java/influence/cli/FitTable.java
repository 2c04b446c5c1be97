package influence.cli;

import influence.config.Operation;
import influence.facade.FittedShares;
import influence.fit.Fit;
import influence.plan.Cypher;
import influence.plan.Request;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Fits the shares to observed opinions, and prints them. */
final class FitTable {
    private FitTable() {}

    static FittedShares fit(Request request, PrintStream out) {
        out.printf("%n%s%n%n", Cypher.call(Operation.FIT, request.config()));
        FittedShares fitted = request.as(Operation.FIT).fit();
        Fit fit = fitted.fit();
        Map<String, Number> row = new LinkedHashMap<>();
        row.put("stubbornShare", fit.best().stubborn());
        row.put("stubbornShareLow", fit.low().stubborn());
        row.put("stubbornShareHigh", fit.high().stubborn());
        if (fitted.leaderShare() != null) {
            row.put("leaderShare", fitted.leaderShare());
        }
        row.put("error", fit.error());
        row.put("errorWithoutNetwork", fit.errorWithoutNetwork());
        row.put("pValue", fit.pValue());
        row.put("observed", fitted.observed());
        out.print(Table.of(
                List.copyOf(row.keySet()),
                List.of(row.values().stream().map(Table::cell).toList())));
        out.printf("%n%s%n", fit.verdict());
        fitted.warnings().forEach(warning -> out.println("Warning: " + warning));
        return fitted;
    }
}
