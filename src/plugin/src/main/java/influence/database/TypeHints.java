package influence.database;

import influence.runtime.Suggestions;
import influence.runtime.Text;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;

/** What to tell someone whose relationship type gives no network. */
public final class TypeHints {
    private static final String TIES =
            "If influence runs along a path, MATCH it, add WITH influence.ties(listener, speaker) AS ties, and pass ties in place of the type.";
    private static final Pattern PATH = Pattern.compile("[\\[(/*]|\\w\\s*+[-<>.]++\\s*+\\w");
    /** Relationships that a message looks at: more would find rarer labels, and delay the error. */
    private static final int SAMPLE = 1000;

    private static final int SHOWN = 2;

    private TypeHints() {}

    /** For a type that does not exist. Other plugins write the direction, or a whole path, into the type. */
    public static String unknown(String type, Collection<String> known) {
        if (PATH.matcher(type).find() && known.stream().noneMatch(type.replace('-', '_')::equalsIgnoreCase)) {
            return "A type cannot be a pattern. " + TIES;
        }
        if (type.contains("|")) {
            return "Give several types as a list.";
        }
        String bare = type.replaceAll("[<>]", "");
        return bare.equals(type)
                ? Suggestions.forName(type, known)
                : Text.format(
                        "Write '%s', and give the direction as orientation: '%s'.",
                        bare, !type.contains("<") ? "NATURAL" : type.contains(">") ? "UNDIRECTED" : "REVERSE");
    }

    /** For a type, or null for any, of which no relationship joins two projected nodes. {@code stored} are the type's relationships. */
    static String joinsNothing(@Nullable String type, Stream<Relationship> stored) {
        Map<String, Long> counts = stored.limit(SAMPLE)
                .flatMap(TypeHints::ends)
                .collect(Collectors.groupingBy(ends -> ends, TreeMap::new, Collectors.counting()));
        String commonest = counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(SHOWN)
                .map(Map.Entry::getKey)
                .collect(Collectors.joining(" and "));
        return Text.format(
                "No %srelationship joins two of the projected nodes%s. %s",
                type == null ? "" : "'" + type + "' ",
                counts.isEmpty() ? "" : "; they join " + commonest + (counts.size() > SHOWN ? ", among others" : ""),
                TIES);
    }

    private static Stream<String> ends(Relationship relationship) {
        try {
            return Stream.of(labels(relationship.getStartNode()) + "-->" + labels(relationship.getEndNode()));
        } catch (NotFoundException deleted) {
            return Stream.empty();
        }
    }

    private static String labels(Node node) {
        return Database.names(node.getLabels(), label -> ":" + label.name()).stream()
                .sorted()
                .collect(Collectors.joining("", "(", ")"));
    }
}
