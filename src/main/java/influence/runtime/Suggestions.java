package influence.runtime;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** "Did you mean" for misspelt names. */
public final class Suggestions {
    private static final int LISTED = 12;
    private static final int LONGEST = 200;

    private Suggestions() {}

    /** A sentence with the nearest known name, or with the known ones if none is near. */
    public static String forName(String name, Collection<String> known) {
        String wanted = plain(name);
        Optional<String> nearest = known.stream()
                .sorted()
                .filter(other ->
                        distance(wanted, plain(other)) <= 1 + wanted.length() / 3 || contains(wanted, plain(other)))
                .min(Comparator.comparingInt(other -> distance(wanted, plain(other))));
        if (nearest.isPresent()) {
            return "Did you mean '" + nearest.get() + "'?";
        }
        String some = known.stream().sorted().limit(LISTED).collect(Collectors.joining("', '", "'", "'"));
        return known.isEmpty()
                ? "There are none to choose from."
                : "Choose from " + some + (known.size() > LISTED ? " and others." : ".");
    }

    private static String plain(String name) {
        return name.substring(0, Math.min(LONGEST, name.length())).toLowerCase(Locale.ROOT);
    }

    private static boolean contains(String part, String whole) {
        return part.length() > 3 && whole.contains(part);
    }

    /** Levenshtein's distance. */
    private static int distance(String left, String right) {
        int[] row = IntStream.rangeClosed(0, right.length()).toArray();
        for (int i = 1; i <= left.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= right.length(); j++) {
                int replaced = diagonal + (left.charAt(i - 1) == right.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[right.length()];
    }
}
