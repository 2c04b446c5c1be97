package influence.projection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Whether the ids of a named graph are the database's. GDS knows, but lists only how the graph was made, so this reads that
 * configuration. A filtered or sampled graph inherits it. A projection's query is only ever looked at, never run.
 *
 * @param evidence what shows the kind, in the user's terms
 * @param idProperty the node property that the ids were taken from, if any
 */
record GdsOrigin(Kind kind, String evidence, @Nullable String idProperty) {
    private static final GdsOrigin DATABASE = new GdsOrigin(Kind.DATABASE, "", null);
    private static final String NAME = "(?:\\w+|`[^`]*`)";
    private static final Pattern LITERAL_OR_COMMENT =
            Pattern.compile("'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"|//[^\n]*+|(?s:/\\*.*?\\*/)");
    private static final Pattern PROJECT = Pattern.compile("(?i)gds\\.(?:alpha\\.)?graph\\.project\\s*\\(");
    private static final Pattern PROPERTY = Pattern.compile(NAME + "\\s*\\.\\s*(" + NAME + ")");
    private static final Pattern NODE_OR_ITS_ID =
            Pattern.compile("(?is)null|(id|startNode|endNode)\\s*\\(([^()]|\\([^()]*\\)){0,200}\\)");
    private static final Pattern COMPUTED = Pattern.compile("(?is)\\d.*|(toInteger|range)\\s*\\(.*|[^\\[(]*[-+*/%].*");
    private static final int MAX_RENAMES = 8;

    /** From the best case to the worst. */
    enum Kind {
        DATABASE,
        UNKNOWN,
        FOREIGN
    }

    static GdsOrigin of(Map<?, ?> configuration, String location) {
        if (!location.equalsIgnoreCase("local")) {
            return new GdsOrigin(Kind.FOREIGN, "it was not projected from this server", null);
        }
        if (configuration.containsKey("relationshipDistribution")) {
            return new GdsOrigin(Kind.FOREIGN, "gds.graph.generate made it", null);
        }
        if (configuration.get("nodeQuery") instanceof String query) {
            return ofExpression("id", plain(query), 0);
        }
        if (configuration.get("query") instanceof String query) {
            return ofAggregation(plain(query));
        }
        return DATABASE;
    }

    private static String plain(String query) {
        return LITERAL_OR_COMMENT
                .matcher(query)
                .replaceAll(found -> found.group().startsWith("/") ? " " : "''");
    }

    private static GdsOrigin ofAggregation(String query) {
        Matcher call = PROJECT.matcher(query);
        List<String> arguments = call.find() ? arguments(query.substring(call.end())) : List.of();
        return arguments.stream()
                .skip(1)
                .limit(2)
                .map(argument -> ofExpression(argument, query.substring(0, call.start()), 0))
                .max(Comparator.comparing(GdsOrigin::kind))
                .orElse(new GdsOrigin(Kind.UNKNOWN, "its query does not show what it projected", null));
    }

    /** Splits at the commas outside brackets, up to the bracket that closes the call. */
    private static List<String> arguments(String text) {
        List<String> arguments = new ArrayList<>();
        for (int at = 0, start = 0, depth = 0; at < text.length() && depth >= 0; at++) {
            depth += nesting(text.charAt(at));
            if (depth < 0 || (depth == 0 && text.charAt(at) == ',')) {
                arguments.add(text.substring(start, at).strip());
                start = at + 1;
            }
        }
        return arguments;
    }

    private static int nesting(char character) {
        return "([{".indexOf(character) >= 0 ? 1 : ")]}".indexOf(character) >= 0 ? -1 : 0;
    }

    /** Follows a variable back through the {@code AS} clauses of the query before it. */
    private static GdsOrigin ofExpression(String expression, String before, int renames) {
        String evidence = "its query projects " + expression;
        if (NODE_OR_ITS_ID.matcher(expression).matches()) {
            return DATABASE;
        }
        if (COMPUTED.matcher(expression).matches()) {
            return new GdsOrigin(Kind.FOREIGN, evidence, null);
        }
        Matcher property = PROPERTY.matcher(expression);
        if (property.matches()
                && isNodeVariable(
                        expression.substring(0, expression.indexOf('.')).strip(), before)) {
            return new GdsOrigin(Kind.FOREIGN, evidence, property.group(1).replace("`", ""));
        }
        if (isNodeVariable(expression, before)) {
            return DATABASE;
        }
        // An item of a list of numbers is a number.
        String variable = expression.replaceFirst("\\s*\\[\\s*\\d+\\s*]$", "");
        Optional<MatchResult> binding = Pattern.compile("\\s(?i:AS)\\s+" + Pattern.quote(variable) + "(?!\\w)")
                .matcher(before)
                .results()
                .reduce((first, second) -> second);
        if (binding.isPresent() && renames < MAX_RENAMES) {
            String earlier = before.substring(0, binding.get().start());
            String bound = lastExpression(earlier);
            return bound.matches("[\\[\\]\\s,]*+\\d[\\[\\]\\s,\\d]*+")
                    ? new GdsOrigin(Kind.FOREIGN, "its query projects the numbers of a list", null)
                    : ofExpression(bound, earlier, renames + 1);
        }
        return new GdsOrigin(Kind.UNKNOWN, evidence, null);
    }

    private static boolean isNodeVariable(String name, String query) {
        return Pattern.compile(
                        "((?i:MATCH|MERGE|CREATE)|[-,>=])\\s*\\(\\s*" + Pattern.quote(name) + "\\s*([:){]|(?i:WHERE))")
                .matcher(query)
                .find();
    }

    private static String lastExpression(String text) {
        int start = text.length();
        for (int depth = 0; start > 0; start--) {
            depth -= nesting(text.charAt(start - 1));
            if (depth < 0 || (depth == 0 && text.charAt(start - 1) == ',')) {
                break;
            }
        }
        return text.substring(start)
                .replaceFirst("(?is).*\\b(WITH|UNWIND|RETURN|DISTINCT)\\b", "")
                .strip();
    }
}
