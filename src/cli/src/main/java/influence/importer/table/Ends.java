package influence.importer.table;

import influence.importer.network.ReadOptions;
import influence.runtime.InfluenceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the source's and the target's column, by their names or by the {@link Evidence} of their values. */
final class Ends {
    private static final Pattern ROW_NAME =
            Pattern.compile("|x|unnamed0|(edge|row|rel|relationship|link)?(id|no|nr|num|number|index|names?)|row|edge");
    private static final Pattern PERSON =
            Pattern.compile("(user|account|person|member|node|friend|contact|author|follow).*");

    private static final String NODES =
            " If no column names other people, it is a table of nodes: give the ties, and this as --people.";

    /** Later columns are ends only by their names. */
    private static final int MAX_PAIRED = 32;

    private Ends() {}

    /** The source's column and the target's, from 0. */
    static int[] of(TableSurvey table, Header header, ReadOptions options) {
        List<String> names = header.names();
        int[] marked = marked(table, header);
        if (marked.length == 2) {
            return marked;
        }
        int[] named = named(table, names);
        int[] ends = named[0] >= 0 && named[1] >= 0 ? named : byEvidence(table, header, named, options);
        requirePeople(table, names, ends[0], ends[1]);
        requirePeople(table, names, ends[1], ends[0]);
        for (int end : ends) {
            if (end > 0
                    && Names.count(header.name(end))
                    && table.column(end).numbers()
                    && table.column(0).distinct()) {
                throw table.doubt("The column '%s' may count people or name them.%s", header.name(end), NODES);
            }
        }
        Nominations.refuseIfOneOfSeveral(table, header, ends);
        return ends;
    }

    /** The columns that Neo4j's tools mark as ends, or fill with whole nodes. They come before a telling name, such as a property called "source". */
    static int[] marked(TableSurvey table, Header header) {
        int[] marked = Stream.of("(?i)_start|.*:START_ID.*", "(?i)_end|.*:END_ID.*")
                .flatMapToInt(mark -> IntStream.range(0, header.names().size())
                        .filter(column -> header.name(column).matches(mark))
                        .limit(1))
                .toArray();
        return marked.length == 2 || Header.namesEnds(header.names())
                ? marked
                : table.columns()
                        .filter(column -> table.column(column).all("(?s)\\(:.*\\)"))
                        .toArray();
    }

    /** The first column for each end, or -1. "start" and "end" may be times, and give way to another pair of names. */
    private static int[] named(TableSurvey table, List<String> all) {
        List<String> names = withoutRowKey(table, all);
        List<String> others = names.stream()
                .map(name -> Header.plain(name).matches("start|end") ? "" : name)
                .toList();
        List<String> best =
                Header.find(others, Header.SOURCE) >= 0 && Header.find(others, Header.TARGET) >= 0 ? others : names;
        int[] named = {Header.find(best, Header.SOURCE), Header.find(best, Header.TARGET)};
        boolean times = Arrays.stream(named)
                .allMatch(column -> column < 0 || table.column(column).dates());
        return times && Math.max(named[0], named[1]) > 1 ? new int[] {-1, -1} : named;
    }

    /** In FollowerID,FollowedUserID,FollowerUserID the first only counts the rows. */
    private static List<String> withoutRowKey(TableSurvey table, List<String> names) {
        List<String> rest = Stream.concat(Stream.of(""), names.stream().skip(1)).toList();
        boolean repeated = Stream.of(Header.SOURCE, Header.TARGET)
                .anyMatch(role -> Header.find(names, role) == 0 && Header.find(rest, role) > 0);
        return repeated && table.column(0).rising && Header.plain(names.get(0)).endsWith("id") ? rest : names;
    }

    /** The first two columns if they bear it out, else the only other pair that does. A name for one end gives the order, as in {@code user_id,follower_id}. */
    private static int[] byEvidence(TableSurvey table, Header header, int[] named, ReadOptions options) {
        Evidence evidence = new Evidence(table, header);
        boolean counted = withoutRowKey(table, header.names()) != header.names();
        int first = counted || (!"3".equals(options.weightColumn) && numbersRows(table, header.names())) ? 1 : 0;
        int end = Math.max(named[0], named[1]);
        boolean usual = end == first || end == first + 1
                ? evidence.completes(end, 2 * first + 1 - end)
                : firstTwoJoin(evidence, first, options);
        List<int[]> others = usual && end <= first + 1 ? List.of() : otherPairs(evidence, first, end);
        double overlap = table.column(first).overlap(table.column(first + 1));
        for (int[] pair : usual ? others : List.<int[]>of()) {
            if (table.column(pair[0]).overlap(table.column(pair[1])) > overlap) {
                throw table.doubt("More than one pair of columns may hold the people.");
            }
        }
        if (!usual && (others.size() != 1 || header.names().isEmpty() || beginSeries(header, first))) {
            throw unclear(evidence);
        }
        int[] pair = usual ? new int[] {first, first + 1} : others.get(0);
        return named[0] == pair[1] || named[1] == pair[0] ? new int[] {pair[1], pair[0]} : pair;
    }

    private static InfluenceException unclear(Evidence evidence) {
        TableSurvey table = evidence.table();
        boolean eachOnce = (table.rows > 1
                        && table.column(0).distinct()
                        && !table.column(0).dates())
                || Names.key(table.first.field(0));
        boolean namesOthers = table.columns()
                .anyMatch(other -> !table.column(other).numbers()
                        && table.columns()
                                .limit(Math.min(other, MAX_PAIRED))
                                .anyMatch(one -> evidence.share(one, other)));
        return table.doubt("It is not clear which columns hold the people.%s", eachOnce && !namesOthers ? NODES : "");
    }

    /** Where V1 and V2 are no ends, V1 and V3 only seem so by chance. */
    private static boolean beginSeries(Header header, int first) {
        String stem = Names.stem(header.name(first));
        return !stem.isEmpty() && stem.equals(Names.stem(header.name(first + 1)));
    }

    private static boolean firstTwoJoin(Evidence evidence, int first, ReadOptions options) {
        Header header = evidence.header();
        boolean leading = first == 0 || Header.plain(header.name(0)).matches("|x|unnamed0");
        return evidence.joins(first, first + 1, leading)
                || (leading
                        && evidence.suffices(first, first + 1, options)
                        && (header.names().isEmpty()
                                || otherPairs(evidence, first, -1).isEmpty()));
    }

    /** With the named end, if there is one. */
    private static List<int[]> otherPairs(Evidence evidence, int first, int end) {
        List<int[]> pairs = new ArrayList<>();
        for (int other = first + 1; other < Math.min(evidence.table().columns().count(), MAX_PAIRED); other++) {
            for (int one = first; one < other; one++) {
                boolean joins = one == end || other == end
                        ? evidence.completes(end, one + other - end) && evidence.share(one, other)
                        : end < 0 && evidence.joins(one, other, false);
                if (joins) {
                    pairs.add(new int[] {one, other});
                }
            }
        }
        return pairs;
    }

    private static void requirePeople(TableSurvey table, List<String> names, int end, int opposite) {
        ColumnProfile values = table.column(end);
        double shared = values.overlap(table.column(opposite));
        if (values.dates() && (shared == 0 || table.widest > 2) && !exact(names, end)) {
            throw table.doubt("Column %d has dates or times, where people belong.", end + 1);
        }
        for (int other = 0; other < Math.min(names.size(), table.columns().count()); other++) {
            String name = Header.plain(names.get(other));
            boolean sameRole = !name.matches("start|end")
                    && Stream.of(Header.SOURCE, Header.TARGET)
                            .anyMatch(role -> role.matcher(name).matches() && Header.find(names, role) == end);
            boolean contender = sameRole || (PERSON.matcher(name).matches() && !exact(names, end) && values.distinct());
            if (contender
                    && other != end
                    && other != opposite
                    && table.column(other).overlap(table.column(opposite)) > shared) {
                throw table.doubt(
                        "Column %d may only describe the rows, since another holds more of the people.", end + 1);
            }
        }
    }

    /** Whether the column's name can mean nothing but an end. */
    private static boolean exact(List<String> names, int column) {
        return column < names.size() && Header.plain(names.get(column)).matches("source|target");
    }

    /** Whether the first column is a row number or an edge's id. */
    private static boolean numbersRows(TableSurvey table, List<String> names) {
        ColumnProfile second = table.column(1);
        ColumnProfile third = table.column(2);
        String name = names.isEmpty() ? "?" : Header.plain(names.get(0));
        if (third.filled == 0
                || (names.size() > 2
                        && ColumnRoles.WEIGHT
                                .matcher(Header.plain(names.get(2)))
                                .matches())) {
            return false;
        }
        boolean alike = second.numbers() == third.numbers() && second.wholeNumbers() == third.wholeNumbers();
        if (ROW_NAME.matcher(name).matches() && (name.isEmpty() || (alike && namesEachRow(table, name)))) {
            return true;
        }
        if (!table.column(0).rising || !alike || table.rows < 2) {
            return false;
        }
        if (second.numeric == 0) {
            return table.column(0).overlap(second) == 0 && (table.column(0).numbers() || second.overlap(third) > 0);
        }
        refuseIfBothArePeople(table, second, third);
        return false;
    }

    private static void refuseIfBothArePeople(TableSurvey table, ColumnProfile second, ColumnProfile third) {
        if (table.rows > 3
                && second.overlap(third) >= TableShapes.SAME_PEOPLE
                && third.values.size() > 2
                && table.rows >= Math.max(second.values.size(), third.values.size()) + 1) {
            throw table.doubt("Column 1 may number the rows, or hold people.%s", NODES);
        }
    }

    /** A header such as "id" may also stand over the sources, which the targets then resemble. */
    private static boolean namesEachRow(TableSurvey table, String name) {
        ColumnProfile first = table.column(0);
        ColumnProfile second = table.column(1);
        boolean distinct = first.rising || first.values.size() == table.rows;
        return distinct && (!name.matches("id|name|x") || second.overlap(table.column(2)) > first.overlap(second));
    }
}
