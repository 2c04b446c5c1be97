package influence.demo;

import java.util.List;

/** The fields of one line of a file. */
record Row(int line, List<String> fields) {
    /** Empty past the row's end. */
    String field(int column) {
        return column < fields.size() ? fields.get(column) : "";
    }
}
