package influence.database.gds;

import influence.config.Numbers;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * Whether the ids of a named graph are the database's. GDS knows, but lists only how the graph was made, so this reads that
 * configuration. A filtered or sampled graph inherits it. Reading a query can never be complete, so all that is not plainly one
 * or the other is {@link Kind#UNKNOWN}.
 *
 * @param evidence what shows the kind, in the user's terms
 * @param idProperties node properties that ids were taken from: the kind holds only if they equal {@code id(n)}
 */
record GdsOrigin(Kind kind, String evidence, Set<String> idProperties) {
    private static final GdsOrigin DATABASE = new GdsOrigin(Kind.DATABASE, "");

    private static final Pattern PROPERTY =
            Pattern.compile("(" + QueryText.NAME + ")\\s*\\.\\s*(" + QueryText.NAME + ")");
    private static final Pattern ITEM = Pattern.compile("(" + QueryText.NAME + ")\\s*\\[\\s*\\d+\\s*]");
    private static final Pattern NUMBERS = Pattern.compile("[\\[\\]\\s,]*+\\d[\\[\\]\\s,\\d]*+");

    /** These patterns match an expression's {@link QueryText#outline}. */
    private static final Pattern NODE = Pattern.compile("(?i)null|(startNode|endNode)\\s*\\(\\)");

    private static final Pattern ID = Pattern.compile("(?i)id\\s*\\(\\)");
    private static final Pattern RANGE = Pattern.compile("(?i)range\\s*\\(\\)");
    private static final Pattern NUMBER =
            Pattern.compile("(?i)\\d+|toInteger\\s*\\(\\)|[\\w.$()\\[\\]]++(\\s*+[-+*/%]\\s*+[\\w.$()\\[\\]]++)++");

    private static final int MAX_STEPS = 8;

    /** From the best case to the worst. */
    enum Kind {
        DATABASE,
        UNKNOWN,
        FOREIGN
    }

    private GdsOrigin(Kind kind, String evidence) {
        this(kind, evidence, Set.of());
    }

    static GdsOrigin of(Map<?, ?> configuration, String location) {
        if (!location.equalsIgnoreCase("local")) {
            return new GdsOrigin(Kind.FOREIGN, "it was not projected from this server");
        }
        if (configuration.containsKey("relationshipDistribution")) {
            return new GdsOrigin(Kind.FOREIGN, "gds.graph.generate made it");
        }
        if (configuration.get("nodeQuery") instanceof String nodes) {
            QueryText relationships = QueryText.of(String.valueOf(configuration.get("relationshipQuery")));
            return ofEnd("id", QueryText.of(nodes), 0)
                    .and(ofEnd("source", relationships, 0))
                    .and(ofEnd("target", relationships, 0));
        }
        if (configuration.get("query") instanceof String query) {
            QueryText.Call call = QueryText.of(query).projection();
            return call == null
                    ? new GdsOrigin(Kind.UNKNOWN, "its query does not show one projection")
                    : ofEnd(call.source(), call.before(), 0).and(ofEnd(call.target(), call.before(), 0));
        }
        return DATABASE;
    }

    private GdsOrigin and(GdsOrigin other) {
        GdsOrigin worse = other.kind.compareTo(kind) > 0 ? other : this;
        Set<String> properties = new TreeSet<>(idProperties);
        properties.addAll(other.idProperties);
        return new GdsOrigin(worse.kind, worse.evidence, properties);
    }

    private static GdsOrigin ofEnd(String expression, QueryText before, int steps) {
        String outline = QueryText.outline(expression);
        String evidence = "its query projects " + expression;
        if (NODE.matcher(outline).matches() || before.onlyMatches(expression)) {
            return DATABASE;
        }
        if (NUMBER.matcher(outline).matches()) {
            return new GdsOrigin(Kind.FOREIGN, evidence);
        }
        GdsOrigin unknown = new GdsOrigin(Kind.UNKNOWN, evidence);
        if (steps >= MAX_STEPS) {
            return unknown;
        }
        if (ID.matcher(outline).matches()) {
            String node = expression
                    .substring(expression.indexOf('(') + 1, expression.length() - 1)
                    .strip();
            return ofEnd(node, before, steps + 1).equals(DATABASE) ? DATABASE : unknown;
        }
        Matcher property = PROPERTY.matcher(expression);
        if (property.matches() && before.onlyMatches(property.group(1))) {
            return new GdsOrigin(Kind.DATABASE, "", Set.of(property.group(2).replace("`", "")));
        }
        return before.branches() ? unknown : Objects.requireNonNullElse(ofVariable(expression, before, steps), unknown);
    }

    /** Follows a variable, or an item of one, back to its {@code AS}. Null if that shows nothing plain. */
    private static @Nullable GdsOrigin ofVariable(String expression, QueryText before, int steps) {
        Matcher item = ITEM.matcher(expression);
        String name = item.matches() ? item.group(1) : expression;
        QueryText.Binding binding = before.binding(name);
        if (binding == null) {
            return null;
        }
        if (item.matches() || binding.unwinds()) {
            boolean numbers = NUMBERS.matcher(binding.expression()).matches()
                    || RANGE.matcher(QueryText.outline(binding.expression())).matches();
            return numbers ? new GdsOrigin(Kind.FOREIGN, "its query projects the numbers of a list") : null;
        }
        GdsOrigin bound = ofEnd(binding.expression(), binding.before(), steps + 1);
        return bound.equals(DATABASE) && before.aliases(name).size() > 1 ? null : bound;
    }

    /** Whether the node with this id shows that the ids are not the database's. */
    boolean refutedBy(long id, @Nullable Node node) {
        if (kind == Kind.FOREIGN || idProperties.isEmpty()) {
            return kind == Kind.FOREIGN;
        }
        List<Object> values = node == null
                ? List.of()
                : idProperties.stream()
                        .filter(node::hasProperty)
                        .map(node::getProperty)
                        .toList();
        return values.isEmpty() || values.stream().anyMatch(value -> Numbers.of(value) != id);
    }

    /** The evidence once the ids have been {@link #refutedBy refuted}. */
    String refutation() {
        return kind == Kind.FOREIGN
                ? evidence
                : "its query projects the property " + String.join(" and ", idProperties);
    }
}
