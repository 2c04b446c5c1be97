package influence.projection;

import influence.config.Choices.Orientation;
import influence.config.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a named graph's {@link Provenance} off the configuration that made it. */
final class GdsProvenance {
    private static final String NODE = "\\(\\s*(" + QueryText.NAME + ")[^()]*\\)";

    /** Its groups are the left node, an arrowhead, the types, an arrowhead and the right node. */
    private static final Pattern STEP = Pattern.compile(NODE + "\\s*(<?)-(?:\\[\\s*" + QueryText.NAME
            + "?\\s*(?::([\\w\\s|]+))?(?:\\{[^{}]*}\\s*)?])?-(>?)\\s*" + NODE);

    private GdsProvenance() {}

    /** {@code given} is the call's own reading, which applies on top of the projection's. */
    static Provenance of(GdsCatalog catalog, List<String> types, Reading given) {
        Map<?, ?> configuration = catalog.configuration();
        boolean filtered =
                configuration.containsKey("relationshipFilter") && !"*".equals(configuration.get("relationshipFilter"));
        if (configuration.get("query") instanceof String query) {
            QueryText.Call call = QueryText.of(query).projection();
            boolean oneWay = types.stream().noneMatch(catalog::undirected);
            return call == null || !(oneWay || types.stream().allMatch(catalog::undirected))
                    ? Provenance.UNKNOWN
                    : ofQuery(
                            call,
                            oneWay ? given : turned(given, Orientation.UNDIRECTED),
                            filtered || types.size() < catalog.types().size());
        }
        if (configuration.get("relationshipQuery") instanceof String query) {
            QueryText text = QueryText.of(query);
            return ofQuery(new QueryText.Call(nodeOf("source", text), nodeOf("target", text), text), given, true);
        }
        Map<?, ?> projections = GdsCatalog.part(configuration, "relationshipProjection");
        return Provenance.of(
                types.stream()
                        .filter(projections::containsKey)
                        .map(type -> ofNative(GdsCatalog.part(projections, type), given))
                        .toList(),
                filtered);
    }

    private static String nodeOf(String column, QueryText query) {
        QueryText.Binding binding = query.binding(column);
        return binding == null ? "" : binding.expression();
    }

    private static Reading ofNative(Map<?, ?> projection, Reading given) {
        Map<?, ?> property =
                GdsCatalog.part(GdsCatalog.part(projection, "properties"), String.valueOf(given.weightProperty()));
        double missing = Numbers.of(property.get("defaultValue"));
        String stored = property.get("property") instanceof String name ? name : given.weightProperty();
        String type = String.valueOf(projection.get("type"));
        return turned(
                new Reading(
                        type.equals("*") ? null : type,
                        given.orientation(),
                        "*".equals(stored) ? null : stored,
                        Double.isNaN(missing) ? given.defaultWeight() : Double.valueOf(missing)),
                Orientation.valueOf(String.valueOf(projection.get("orientation"))));
    }

    /** Known only for a query with a single relationship, which joins the two ends. */
    private static Provenance ofQuery(QueryText.Call call, Reading given, boolean filtered) {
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
        Reading turned = turned(
                given,
                left == right ? Orientation.UNDIRECTED : right == along ? Orientation.NATURAL : Orientation.REVERSE);
        // The query may have computed the weight from anything, so one that is not stored counts as 1.
        List<Reading> readings = Arrays.stream(
                        Objects.requireNonNullElse(step.group(3), "").split("\\|"))
                .map(type -> new Reading(
                        type.isBlank() ? null : type.strip(), turned.orientation(), turned.weightProperty(), 1.0))
                .toList();
        return Provenance.of(readings, filtered || query.has("(?i)\\b(WHERE|FILTER|LIMIT|SKIP|OFFSET)\\b|\\{"));
    }

    /** Through one {@code AS} and one {@code id()}. */
    private static String variable(String end, QueryText query) {
        QueryText.Binding binding = query.binding(end);
        return (binding == null || binding.unwinds() ? end : binding.expression())
                .replaceAll("(?i)^id\\s*\\(\\s*(.*?)\\s*\\)$", "$1");
    }

    private static Reading turned(Reading reading, Orientation first) {
        Orientation then = reading.orientation();
        Orientation both = first == Orientation.UNDIRECTED || then == Orientation.UNDIRECTED
                ? Orientation.UNDIRECTED
                : first == then ? Orientation.NATURAL : Orientation.REVERSE;
        return new Reading(reading.type(), both, reading.weightProperty(), reading.defaultWeight());
    }
}
