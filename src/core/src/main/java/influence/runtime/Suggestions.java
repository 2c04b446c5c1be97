package influence.runtime;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** "Did you mean" for misspelt names. No hint is better than a wrong one, so only a slip of the keys or a name cut short counts. */
public final class Suggestions {
    private static final int LISTED = 12;
    private static final int LONGEST = 200;
    private static final int MAX_SLIPS = 2;
    private static final int MAX_HINTS = 4;

    private Suggestions() {}

    /** A sentence with the nearest known names, or with all of them if none is near. */
    public static String forName(String name, Collection<String> known) {
        String some = known.stream().sorted().limit(LISTED).collect(Collectors.joining("', '", "'", "'"));
        return nearest(name, known)
                .orElse(
                        known.isEmpty()
                                ? "There are none to choose from."
                                : "Choose from " + some + (known.size() > LISTED ? " and others." : "."));
    }

    /** A sentence with the nearest known names, if there are a few. */
    public static Optional<String> nearest(String name, Collection<String> known) {
        String wanted = plain(name);
        int allowed = Math.min(MAX_SLIPS, (wanted.length() + 1) / 4);
        TreeMap<Integer, List<String>> bySlips = known.stream()
                .sorted()
                .collect(
                        Collectors.groupingBy(other -> slips(wanted, plain(other)), TreeMap::new, Collectors.toList()));
        List<String> near = !bySlips.isEmpty() && bySlips.firstKey() <= allowed
                ? bySlips.firstEntry().getValue()
                : known.stream()
                        .filter(other -> wanted.length() > 3 && plain(other).startsWith(wanted))
                        .sorted()
                        .toList();
        return near.isEmpty() || near.size() > MAX_HINTS ? Optional.empty() : Optional.of(didYouMean(near));
    }

    public static String didYouMean(List<String> names) {
        return names.stream().collect(Collectors.joining("' or '", "Did you mean '", "'?"));
    }

    private static String plain(String name) {
        return name.substring(0, Math.min(LONGEST, name.length()))
                .toLowerCase(Locale.ROOT)
                .replaceAll("[-_ ]", "");
    }

    /** The fewest letters to add, drop, replace or exchange with a neighbour. */
    private static int slips(String left, String right) {
        int[][] least = new int[left.length() + 1][right.length() + 1];
        for (int i = 0; i <= left.length(); i++) {
            for (int j = 0; j <= right.length(); j++) {
                if (i == 0 || j == 0) {
                    least[i][j] = i + j;
                    continue;
                }
                int replaced = least[i - 1][j - 1] + (left.charAt(i - 1) == right.charAt(j - 1) ? 0 : 1);
                least[i][j] = Math.min(replaced, 1 + Math.min(least[i - 1][j], least[i][j - 1]));
                if (i > 1
                        && j > 1
                        && left.charAt(i - 1) == right.charAt(j - 2)
                        && left.charAt(i - 2) == right.charAt(j - 1)) {
                    least[i][j] = Math.min(least[i][j], least[i - 2][j - 2] + 1);
                }
            }
        }
        return least[left.length()][right.length()];
    }
}
