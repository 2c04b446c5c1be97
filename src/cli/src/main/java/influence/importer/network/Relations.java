package influence.importer.network;

import influence.runtime.Text;
import java.util.Collection;
import java.util.regex.Pattern;

/** Tells when a column or an attribute sorts the ties into relations, which must not all be added up as trust. */
public final class Relations {
    /** More values than this describe the ties, and name no kinds of them. */
    public static final int MAX_KINDS = 30;

    private static final Pattern NAME = Pattern.compile(
            "(edge|tie|link|rel|relation(ship)?|network|interaction)?(type|kind)r?|rel|relation(ship)?s?|layer|network|question|interaction|sign|valence|polarity|sentiment");
    private static final Pattern HOSTILE = Pattern.compile(
            "(is_?)?(conflict|dislike|distrust|mistrust|enemy|enemie|foe|hate|avoid|reject|bully|rival|hostile|negative|neg|block)(s|d|ed)?");

    private Relations() {}

    /** Whether a word is for the opposite of trust. */
    public static boolean hostile(String word) {
        return HOSTILE.matcher(Spelling.folded(word)).matches();
    }

    /** Whether ties with these values are of several relations, by the name above them or by a hostile one among them. */
    public static boolean several(String name, Collection<String> values) {
        // APOC writes a relationship's type as its label, in capitals.
        boolean types =
                name.equalsIgnoreCase("label") && values.stream().allMatch(value -> value.matches("[A-Z][A-Z_]+"));
        long kinds = values.stream().map(Spelling::folded).distinct().count();
        return kinds > 1
                && kinds <= MAX_KINDS
                && (types
                        || NAME.matcher(Spelling.folded(name).replaceAll("\\P{L}", ""))
                                .matches()
                        || hostile(name)
                        || values.stream().anyMatch(Relations::hostile));
    }

    /** What follows the column or attribute in a refusal. {@code name} is that of it which --where takes. */
    public static String refusal(String name, Collection<String> values) {
        return Text.format(
                "has several kinds of tie, which would all be added up as trust: %s. Keep the right ones with --where %s=VALUE, or all with --where \"%2$s=*\".",
                Text.some(
                        values.stream()
                                .map(value -> value.isEmpty() ? "(none)" : value)
                                .sorted()
                                .toList(),
                        12),
                name);
    }

    /** The type of a whole relationship as Neo4j Browser exports it, such as [:TRUSTS {weight: 2}]; any other cell as it is. */
    public static String kindOf(String cell) {
        return cell.startsWith("[:") ? cell.substring(2).split("[ \\]{]", 2)[0] : cell;
    }
}
