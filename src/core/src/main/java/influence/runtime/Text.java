package influence.runtime;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Wording shared by errors, warnings and logs, the same in every locale. */
public final class Text {
    private static final String[] BYTE_UNITS = {"KiB", "MiB", "GiB", "TiB"};

    private Text() {}

    public static String format(String format, @Nullable Object... arguments) {
        return String.format(Locale.ROOT, format, arguments);
    }

    /** Several lists of messages as one. */
    @SafeVarargs
    public static List<String> joined(List<String>... lists) {
        List<String> all = new ArrayList<>();
        for (List<String> list : lists) {
            all.addAll(list);
        }
        return all;
    }

    /** "1 node", "1,005 nodes". */
    public static String count(long count, String noun) {
        return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    public static String bytes(long bytes) {
        double size = bytes / 1024.0;
        int unit = 0;
        while (size >= 1024 && unit < BYTE_UNITS.length - 1) {
            size /= 1024;
            unit++;
        }
        return format("%.1f %s", size, BYTE_UNITS[unit]);
    }

    /** The first few, with commas between them, and the count of the others. */
    public static String some(Collection<String> items, int most) {
        String first = items.stream().limit(most).collect(Collectors.joining(", "));
        return items.size() > most ? format("%s, and %,d more", first, items.size() - most) : first;
    }
}
