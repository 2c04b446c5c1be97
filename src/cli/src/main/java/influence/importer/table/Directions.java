package influence.importer.table;

import influence.importer.network.NetworkBuilder;
import influence.importer.network.ReadOptions;
import influence.importer.network.Row;
import influence.runtime.InfluenceException;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column that says which way each tie goes.
 *
 * @param column -1 if there is none
 * @param ifTrue what true or 1 means in it; null where it holds words
 */
record Directions(int column, @Nullable Way ifTrue) {
    static final Directions NONE = new Directions(-1, null);

    private static final Pattern WORDS = Pattern.compile("(edge|tie|link)?(direction(ality)?|dir)|(edge|tie|link)type");
    private static final Pattern MUTUAL = Pattern.compile(
            "(is)?(undirected|bidirectional|bidirected|mutual|reciprocal|reciprocated|symmetric|twoway|bothways)");
    private static final Pattern ONE_WAY = Pattern.compile("(is)?(directed|directional|oneway)");

    enum Way {
        FORWARD("(uni)?direct(ed|ional)|mixed|one.?way|forward|-+>|=>"),
        BACKWARD("reversed?|backwards?|<-+"),
        BOTH("undirected|mutual|both|bi.?directional|two.?way|reciprocal|symmetric|<-+>|<=>");

        private final Pattern words;

        Way(String words) {
            this.words = Pattern.compile("(?i)" + words);
        }
    }

    static Directions of(TableSurvey table, Header header, int[] ends, ReadOptions options, NetworkBuilder network)
            throws IOException {
        Directions type = new Directions(Header.find(header.names(), Pattern.compile("type")), null);
        // Gephi's Type. One plain direction in it suffices, and a misspelt one is then refused.
        if (type.filled(table)
                && (type.understood(table)
                        || table.column(type.column).values.stream()
                                .anyMatch(value -> value.matches("(?i)\\W*(un)?directed\\W*")))) {
            return type;
        }
        for (Directions named : List.of(
                new Directions(Header.find(header.names(), WORDS), null),
                new Directions(Header.find(header.names(), MUTUAL), Way.BOTH),
                new Directions(Header.find(header.names(), ONE_WAY), Way.FORWARD))) {
            if (named.filled(table) && named.understood(table)) {
                return named.listsTwins(table, ends, network) ? NONE : named;
            }
            if (named.ifTrue == null
                    && named.filled(table)
                    && options.orientation == null
                    && options.columns.isEmpty()
                    && named.hints(table, header)) {
                throw new InfluenceException(
                        "Line %d has the column '%s', whose values do not plainly say who listens to whom. Make them directed, reverse or undirected, or "
                                + "leave the column out by saying --orientation natural, reverse or undirected.",
                        table.first.line(), header.name(named.column));
            }
        }
        return NONE;
    }

    private boolean filled(TableSurvey table) {
        return column >= 0 && table.column(column).filled > 0;
    }

    /** Whether its values are directions that only their author can read. North and south are none. */
    private boolean hints(TableSurvey table, Header header) {
        return !Header.plain(header.name(column)).endsWith("type")
                && table.column(column).values.stream()
                        .anyMatch(
                                value -> wayOf(value) != null
                                        || value.matches(
                                                "(?i)-?\\d|in|out|(in|out)(bound|coming|going)|sent|received|true|false|.*(>|<| to ).*"));
    }

    private boolean understood(TableSurvey table) {
        return table.column(column).values.stream().allMatch(value -> wayOf(value) != null);
    }

    /** Where mutual ties have a row each way already, the column only describes them. */
    private boolean listsTwins(TableSurvey table, int[] ends, NetworkBuilder network) throws IOException {
        Set<List<String>> mutual = new LinkedHashSet<>();
        table.forEach(row -> {
            if (wayOf(row.field(column)) == Way.BOTH && !row.field(ends[0]).equals(row.field(ends[1]))) {
                mutual.add(List.of(row.field(ends[0]), row.field(ends[1])));
            }
        });
        Optional<List<String>> twin = mutual.stream()
                .filter(pair -> mutual.contains(List.of(pair.get(1), pair.get(0))))
                .findFirst();
        twin.ifPresent(pair -> network.note("Mutual ties have a row each way, as " + String.join(" and ", pair)
                + " do, so each row counts one way."));
        return twin.isPresent();
    }

    private @Nullable Way wayOf(String text) {
        if (ifTrue != null && text.matches("(?i)true|t|yes|y|1(\\.0)?")) {
            return ifTrue;
        }
        if (ifTrue != null && text.matches("(?i)false|f|no|n|0(\\.0)?")) {
            return ifTrue == Way.BOTH ? Way.FORWARD : Way.BOTH;
        }
        return Arrays.stream(Way.values())
                .filter(way -> way.words.matcher(text).matches())
                .findFirst()
                .orElse(null);
    }

    Way of(Row row, boolean undirected) {
        if (column < 0 || Cells.missing(row.field(column))) {
            return undirected ? Way.BOTH : Way.FORWARD;
        }
        Way way = wayOf(row.field(column));
        if (way == null) {
            throw new InfluenceException(
                    "Line %d has the type '%s'. Make it Directed or Undirected, or rename the column.",
                    row.line(), row.field(column));
        }
        return way;
    }
}
