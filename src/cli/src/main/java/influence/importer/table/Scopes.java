package influence.importer.table;

import influence.graph.Sets;
import influence.importer.network.NetworkBuilder;
import influence.importer.network.Row;
import influence.importer.network.Spelling;
import influence.runtime.InfluenceException;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;

/** The values of the columns of --within, in each of which the ids start again. Pupil 7 of class 5a gets the id 5a/7. */
final class Scopes {
    private static final char MARK = '/';

    /** Empty without --within. */
    private final int[] places;

    /** By place: whether its values are whole numbers. */
    private final BitSet numbers;

    private final NetworkBuilder network;

    Scopes(TableColumns columns, int[] places, NetworkBuilder network) {
        this.places = places;
        this.network = network;
        numbers = Sets.of(
                Arrays.stream(places).filter(column -> columns.values(column).all("0|[1-9]\\d{0,17}")));
        if (network.people.scopeNames.isEmpty()) {
            Arrays.stream(places)
                    .forEach(column -> network.people.scopeNames.add(
                            StringUtils.defaultIfEmpty(columns.name(column), "column" + (column + 1))));
        }
    }

    /** The id as the file has it. */
    static String withoutScope(String id) {
        return id.substring(id.lastIndexOf(MARK) + 1);
    }

    boolean exist() {
        return places.length > 0;
    }

    boolean use(int column) {
        return ArrayUtils.contains(places, column);
    }

    /** What stands before the ids in this row; empty without --within. */
    String of(Row row) {
        String prefix = "";
        for (int column : places) {
            prefix += value(row, column) + MARK;
        }
        return prefix;
    }

    private String value(Row row, int column) {
        String cell = Cells.id(row.field(column));
        if (Cells.unknown(cell)) {
            throw new InfluenceException(
                    "Line %d has no value in column %d, so --within cannot tell whose ids it holds. Fill it in, or remove the row.",
                    row.line(), column + 1);
        }
        return network.people.scopes.computeIfAbsent(Spelling.folded(cell), first -> cell);
    }

    /** The node of someone in this row. {@code prefix} is the name of an id space of neo4j-admin, or empty. */
    int person(Row row, String prefix, String id, boolean answers) {
        int node = network.people.person(of(row).concat(prefix), id, answers);
        describe(node, row);
        return node;
    }

    /** Makes the row's values properties of this node. */
    void describe(int node, Row row) {
        for (int i = 0; i < places.length; i++) {
            String value = value(row, places[i]);
            network.attribute(
                    node,
                    network.people.scopeNames.get(i),
                    numbers.get(places[i]) ? NetworkBuilder.typed(value) : value);
        }
    }
}
