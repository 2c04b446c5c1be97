package influence.database;

import org.jspecify.annotations.Nullable;

/** Ties that a query gave, row by row. They can be read several times. */
interface TieRows {
    /** Receives the rows that have both ends. */
    interface Reader {
        /**
         * @param row from 1
         * @param payload the row's relationship, or else its weight
         */
        void read(long row, long source, long target, @Nullable Object payload);
    }

    void forEach(Reader reader);
}
