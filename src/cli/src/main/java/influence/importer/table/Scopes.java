package influence.importer.table;

import influence.importer.network.NetworkBuilder;
import influence.importer.network.Row;
import influence.importer.network.Spelling;
import influence.runtime.InfluenceException;
import org.apache.commons.lang3.StringUtils;

/** The values of the column of --within, in each of which the ids start again. Pupil 7 of class 5a gets the id 5a/7. */
final class Scopes {
    private static final char MARK = '/';

    /** -1 without --within. */
    final int column;

    private final boolean numbers;
    private final NetworkBuilder network;

    Scopes(TableColumns columns, int column, NetworkBuilder network) {
        this.column = column;
        this.network = network;
        numbers = column >= 0 && columns.values(column).all("0|[1-9]\\d{0,17}");
        if (column >= 0 && network.people.scopeName.isEmpty()) {
            network.people.scopeName = StringUtils.defaultIfEmpty(columns.name(column), "within");
        }
    }

    /** The id as the file has it. */
    static String withoutScope(String id) {
        return id.substring(id.lastIndexOf(MARK) + 1);
    }

    /** What stands before the ids in this row; empty without --within. */
    String of(Row row) {
        return column < 0 ? "" : value(row) + MARK;
    }

    private String value(Row row) {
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

    /** Makes the row's value a property of this node. */
    void describe(int node, Row row) {
        if (column >= 0) {
            network.attribute(node, network.people.scopeName, numbers ? NetworkBuilder.typed(value(row)) : value(row));
        }
    }
}
