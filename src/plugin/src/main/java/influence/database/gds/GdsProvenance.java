package influence.database.gds;

import influence.config.Choices.Orientation;
import influence.config.Numbers;
import influence.config.TypeOptions;
import influence.database.Provenance;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a named graph's {@link Provenance} off the configuration that made it. */
final class GdsProvenance {
    private static final String NODE = "\\(\\s*(" + QueryText.NAME + ")[^()]*\\)";

    /** Its groups are the left node, an arrowhead, the types, an arrowhead and the right node. */
    private static final Pattern STEP = Pattern.compile(NODE + "\\s*(<?)-(?:\\[\\s*" + QueryText.NAME
            + "?\\s*(?::([\\w\\s|]+))?(?:\\{[^{}]*}\\s*)?])?-(>?)\\s*" + NODE);

    private GdsProvenance() {}

    /** {@code readings} are the call's own, by the graph's types. They apply on top of the projection's. */
    static Provenance of(GdsCatalog catalog, List<TypeOptions> readings) {
        Map<?, ?> configuration = catalog.configuration();
        // GDS keeps only the last filter's text, so even '*' may follow one that removed relationships.
        boolean filtered = configuration.containsKey("relationshipFilter");
        Map<?, ?> projections = GdsCatalog.part(configuration, "relationshipProjection");
        if (!projections.isEmpty()) {
            List<TypeOptions> stored = readings.stream()
                    .filter(reading -> projections.containsKey(reading.type()))
                    .map(reading -> ofNative(GdsCatalog.part(projections, String.valueOf(reading.type())), reading))
                    .toList();
            // A tie of a computed type may stand where the filter has removed the stored one.
            return filtered && stored.size() < readings.size()
                    ? Provenance.UNKNOWN
                    : Provenance.of(stored, filtered ? Provenance.Part.SOME_ONCE : Provenance.Part.ALL);
        }
        // A query may have named its types anyhow, so they cannot be told apart.
        List<TypeOptions> ways = readings.stream()
                .map(reading -> (catalog.undirected(String.valueOf(reading.type()))
                                ? reading.after(Orientation.UNDIRECTED)
                                : reading)
                        .ofType(null))
                .distinct()
                .toList();
        QueryText.Call call = callOf(configuration);
        return call == null || ways.size() != 1
                ? Provenance.UNKNOWN
                : ofQuery(
                        call,
                        ways.get(0),
                        filtered || readings.size() < catalog.types().size());
    }

    private static QueryText.@Nullable Call callOf(Map<?, ?> configuration) {
        if (configuration.get("relationshipQuery") instanceof String query) {
            QueryText text = QueryText.of(query);
            return new QueryText.Call(nodeOf("source", text), nodeOf("target", text), text);
        }
        return configuration.get("query") instanceof String query
                ? QueryText.of(query).projection()
                : null;
    }

    private static String nodeOf(String column, QueryText query) {
        QueryText.Binding binding = query.binding(column);
        return binding == null ? "" : binding.expression();
    }

    private static TypeOptions ofNative(Map<?, ?> projection, TypeOptions given) {
        Map<?, ?> property =
                GdsCatalog.part(GdsCatalog.part(projection, "properties"), String.valueOf(given.weightProperty()));
        double missing = Numbers.of(property.get("defaultValue"));
        String stored = property.get("property") instanceof String name ? name : given.weightProperty();
        String type = String.valueOf(projection.get("type"));
        return given.ofType(type.equals("*") ? null : type)
                .weighedBy(
                        "*".equals(stored) ? null : stored,
                        Double.isNaN(missing) ? given.defaultWeight() : Double.valueOf(missing))
                .after(Orientation.valueOf(String.valueOf(projection.get("orientation"))));
    }

    /** Known only for a query with a single relationship, which joins the two ends. */
    private static Provenance ofQuery(QueryText.Call call, TypeOptions given, boolean filtered) {
        QueryText query = call.before();
        Matcher step = STEP.matcher(query.text());
        if (query.branches() || query.has("(?s)\\)\\s*<?-[-\\[].*\\)\\s*<?-[-\\[]|\\)\\s*[{+*]") || !step.find()) {
            return Provenance.UNKNOWN;
        }
        List<String> ends = Stream.of(call.source(), call.target())
                .map(end -> variable(end, query))
                .toList();
        boolean along = ends.equals(List.of(step.group(1), step.group(5)));
        if (!(along || ends.equals(List.of(step.group(5), step.group(1))))
                || !ends.stream().allMatch(query::onlyMatches)) {
            return Provenance.UNKNOWN;
        }
        boolean left = !step.group(2).isEmpty();
        boolean right = !step.group(4).isEmpty();
        TypeOptions turned = given.after(
                left == right ? Orientation.UNDIRECTED : right == along ? Orientation.NATURAL : Orientation.REVERSE);
        // The query may have computed the weight from anything, so one that is not stored counts as 1.
        List<TypeOptions> readings = Arrays.stream(
                        Objects.requireNonNullElse(step.group(3), "").split("\\|"))
                .map(type ->
                        turned.ofType(type.isBlank() ? null : type.strip()).weighedBy(turned.weightProperty(), 1.0))
                .toList();
        boolean some = filtered || query.has("(?i)\\b(WHERE|FILTER|LIMIT|SKIP|OFFSET)\\b|\\{");
        return Provenance.of(readings, some ? Provenance.Part.SOME : Provenance.Part.ALL);
    }

    /** Through one {@code AS} and one {@code id()}. */
    private static String variable(String end, QueryText query) {
        QueryText.Binding binding = query.binding(end);
        return (binding == null || binding.unwinds() ? end : binding.expression())
                .replaceAll("(?i)^id\\s*\\(\\s*(.*?)\\s*\\)$", "$1");
    }
}
