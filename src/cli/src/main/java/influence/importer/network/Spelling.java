package influence.importer.network;

import java.util.Locale;
import org.apache.commons.lang3.StringUtils;

/** Tells which texts are one name, typed with other spaces or in another letter case. */
public final class Spelling {
    private Spelling() {}

    /** Equal for all spellings of a group or a word. */
    public static String folded(String text) {
        return StringUtils.deleteWhitespace(text).toLowerCase(Locale.ROOT);
    }

    /** Equal for all spellings of a person's name. An id with a digit is a code, in which the case may matter. */
    public static String ofPerson(String id) {
        for (int i = 0; i < id.length(); i++) {
            if (Character.isDigit(id.charAt(i))) {
                return id;
            }
        }
        return folded(id);
    }

    /** Whether a cell holds a value that the user typed in an option. */
    public static boolean matches(String cell, String typed) {
        return folded(cell).equals(folded(typed)) || Weights.valueOf(cell) == Weights.valueOf(typed);
    }
}
