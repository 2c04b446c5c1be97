package influence.database.gds;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The text of a Cypher query without its strings and comments, for a few cautious looks. It is no parser: where a method cannot
 * tell, it says so. The query is only ever looked at, never run.
 */
record QueryText(String text) {
    static final String NAME = "(?:[\\p{L}\\d_]++|`[^`]*+`)";

    private static final Pattern QUOTED_OR_COMMENT =
            Pattern.compile("`[^`]*+`|'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"|//[^\n]*+|(?s:/\\*.*?\\*/)");
    private static final Pattern PROJECT =
            Pattern.compile("(?i)gds\\s*\\.\\s*(?:alpha\\s*\\.\\s*)?graph\\s*\\.\\s*project\\s*\\(");

    /** {@code expression AS name}, or with {@code unwinds} each item of it, after the text {@code before}. */
    record Binding(String expression, boolean unwinds, QueryText before) {}

    /** A call of {@code gds.graph.project}, after the text {@code before}. */
    record Call(String source, String target, QueryText before) {}

    static QueryText of(String query) {
        return new QueryText(QUOTED_OR_COMMENT
                .matcher(query)
                .replaceAll(found -> Matcher.quoteReplacement(harmless(found.group()))));
    }

    private static String harmless(String quoted) {
        if (quoted.startsWith("`")) {
            return quoted.matches("`[\\p{L}\\d_]+`")
                    ? " " + quoted.replace("`", "") + " "
                    : quoted.replaceAll("[(){}\\[\\],]", "_");
        }
        return quoted.startsWith("/") ? " " : "''";
    }

    boolean has(String regex) {
        return Pattern.compile(regex).matcher(text).find();
    }

    /** Whether a variable may come from any of several branches. */
    boolean branches() {
        return has("(?i)\\b(UNION|NEXT)\\b");
    }

    /** Null unless there is exactly one. */
    @Nullable
    Call projection() {
        List<MatchResult> calls = PROJECT.matcher(text).results().toList();
        List<String> arguments = calls.size() == 1 ? arguments(calls.get(0).end()) : List.of();
        return arguments.size() < 2
                ? null
                : new Call(
                        arguments.get(1),
                        arguments.size() > 2 ? arguments.get(2) : "null",
                        upTo(calls.get(0).start()));
    }

    /** Splits at the commas outside brackets, up to the bracket that closes the call. */
    private List<String> arguments(int from) {
        List<String> arguments = new ArrayList<>();
        for (int at = from, start = from, depth = 0; at < text.length() && depth >= 0; at++) {
            depth += nesting(text.charAt(at));
            if (depth < 0 || (depth == 0 && text.charAt(at) == ',')) {
                arguments.add(text.substring(start, at).strip());
                start = at + 1;
            }
        }
        return arguments;
    }

    private QueryText upTo(int end) {
        return new QueryText(text.substring(0, end));
    }

    private static int nesting(int character) {
        return "([{".indexOf(character) >= 0 ? 1 : ")]}".indexOf(character) >= 0 ? -1 : 0;
    }

    /** An expression with its outer brackets emptied: {@code f(a, b) + 1} gives {@code f() + 1}. */
    static String outline(String expression) {
        StringBuilder outline = new StringBuilder();
        for (int at = 0, depth = 0; at < expression.length(); at++) {
            int next = depth + nesting(expression.charAt(at));
            outline.append(depth == 0 || next == 0 ? expression.substring(at, at + 1) : "");
            depth = next;
        }
        return outline.toString();
    }

    /** Whether the variable stands in a node pattern, and nothing else binds it. */
    boolean onlyMatches(String name) {
        return name.matches("(?!\\d)" + NAME) && matches(name) && aliases(name).isEmpty() && !bindsOtherwise(name);
    }

    private boolean matches(String name) {
        return has("((?i:MATCH|MERGE|CREATE)|[-,>=(])\\s*\\(\\s*" + word(name) + "\\s*([:){]|(?i:WHERE|IS))");
    }

    private boolean bindsOtherwise(String name) {
        return has("(?i:\\bYIELD)(\\s*" + NAME + "(\\s+(?i:AS)\\s*" + NAME + ")?\\s*,)*?\\s*" + word(name))
                || has("(?i:\\b(LET|FOR)\\b)(?s:.*)" + word(name) + "\\s*(=|(?i:IN)\\b)");
    }

    private static String word(String name) {
        return "(?<![\\p{L}\\d_])" + Pattern.quote(name) + "(?![\\p{L}\\d_])";
    }

    List<MatchResult> aliases(String name) {
        return Pattern.compile("\\b(?i:AS)\\s*" + word(name))
                .matcher(text)
                .results()
                .toList();
    }

    /** What the variable holds at the end of the text. Null unless that is plainly its last {@code AS}. */
    @Nullable
    Binding binding(String name) {
        List<MatchResult> aliases = aliases(name);
        if (aliases.isEmpty() || bindsOtherwise(name)) {
            return null;
        }
        int end = aliases.get(aliases.size() - 1).start();
        if (new QueryText(text.substring(end)).matches(name)
                || text.substring(0, end).chars().map(QueryText::nesting).sum() != 0) {
            return null;
        }
        int start = end;
        for (int depth = 0; start > 0 && (depth > 0 || text.charAt(start - 1) != ','); start--) {
            depth -= nesting(text.charAt(start - 1));
        }
        MatchResult clause = Pattern.compile("(?i)\\b(WITH|UNWIND|RETURN|DISTINCT)\\b")
                .matcher(text)
                .region(start, end)
                .results()
                .reduce((first, second) -> second)
                .orElse(null);
        start = clause == null ? start : clause.end();
        return new Binding(
                text.substring(start, end).strip(),
                clause != null && clause.group().equalsIgnoreCase("UNWIND"),
                upTo(start));
    }
}
