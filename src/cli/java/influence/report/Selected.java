package influence.report;

import influence.client.LoadedNetwork;
import influence.client.Request;
import influence.config.Keys;
import influence.config.Lists;
import influence.config.Numbers;
import influence.config.Operation;
import influence.runtime.InfluenceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/** A list that a procedure chose, and its effect. */
record Selected(List<String> people, double effect, double totalPrice) {
    private static final String COLUMNS =
            "YIELD followers, valueMoved, totalPrice RETURN [p IN followers | elementId(p)] AS ids, valueMoved, totalPrice";

    static Selected best(Request request) {
        try (Transaction tx = request.network().database().beginTx()) {
            return best(request, tx);
        }
    }

    /** On the network as the transaction sees it. Swap stands in for branch and bound, which would run to its time limit for every list. */
    static Selected best(Request request, Transaction tx) {
        Operation method = request.selection() == Operation.OPTIMAL ? Operation.SWAP : request.selection();
        try (Result rows = tx.execute(
                LoadedNetwork.query(method.procedureName() + ".stats", COLUMNS),
                request.network().parameters(request.keysFor(method)))) {
            return of(rows.next());
        }
    }

    /** Empty where the procedure refuses, as when nobody is left who changes anything, or a target is out of reach. */
    static Optional<Selected> greedy(Request request) {
        try {
            return Optional.of(
                    of(request.call(Operation.GREEDY, ".stats", COLUMNS).get(0)));
        } catch (QueryExecutionException e) {
            requireRefusal(e);
            return Optional.empty();
        }
    }

    /** Throws a failure on, unless it is the plugin's own refusal. */
    static void requireRefusal(QueryExecutionException failure) {
        if (ExceptionUtils.indexOfType(failure, InfluenceException.class) < 0) {
            throw failure;
        }
    }

    /** A list for each method, in their order. "greedy" comes first if at all, and is batched if the request is. */
    static List<Selected> compared(Request request, String... methods) {
        List<String> asked = new ArrayList<>(List.of(methods));
        if (request.batched()) {
            // Without batches among its methods, compare would start with exact picks.
            asked.remove("greedy");
            asked.add(0, "batched");
        }
        return request.with(Keys.METHODS, asked).call(Operation.COMPARE, "", COLUMNS).stream()
                .skip(asked.size() - methods.length)
                .map(Selected::of)
                .toList();
    }

    private static Selected of(Map<String, Object> row) {
        return new Selected(
                Lists.of(row.get("ids")).stream().map(String::valueOf).toList(),
                Numbers.of(row.get("valueMoved")),
                Numbers.of(row.get("totalPrice")));
    }
}
