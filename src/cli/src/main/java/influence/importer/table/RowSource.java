package influence.importer.table;

import influence.importer.network.Row;
import influence.importer.network.Separator;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Where a table's cells come from: delimited text, or a sheet of a workbook. It can be read more than once. */
public interface RowSource {
    /** One pass. */
    interface Rows extends Closeable {
        /** The next row that holds anything; null at the end. */
        @Nullable
        Row next() throws IOException;

        @Override
        default void close() throws IOException {}
    }

    /** From the row after the first {@code skipped}, counted as a spreadsheet shows them. */
    Rows open(int skipped) throws IOException;

    Separator separator();

    /** Whether the source itself says that its ties have no direction. */
    default boolean undirected() {
        return false;
    }

    /** Whether a filter hides some of the rows from whoever opens the file. */
    default boolean filtered() {
        return false;
    }
}
