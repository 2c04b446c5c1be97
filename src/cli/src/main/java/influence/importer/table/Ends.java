package influence.importer.table;

import influence.importer.formats.UnreadFormat;
import influence.importer.network.Separator;
import influence.importer.network.Spelling;
import influence.importer.network.Weights;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Finds the source's and the target's column where a table has only one reading: its header names them, or it holds nothing else
 * but perhaps a weight, a time and remarks. Any other table is shown to the user.
 */
record Ends(TableColumns columns, ColumnOptions given) {
    private static final String NODES =
            " If no column names other people, it is a table of nodes: give the ties, and this as --people.";

    /** A few rows may well share no id. */
    private static final int FEW_ROWS = 3;

    /** Weights take fewer values than this, or far fewer than there are people. */
    private static final int LONGEST_SCALE = 10;

    /** The source's column and the target's, from 0. */
    int[] find() {
        int[] marked = marked(columns);
        if (marked.length == 2) {
            return marked;
        }
        int[] named = named();
        int[] ends = named[0] >= 0 && named[1] >= 0 ? named : unnamed(named);
        for (int end : ends) {
            if (end > 0
                    && Names.count(columns.name(end))
                    && columns.numeric(end)
                    && columns.values(0).distinct()) {
                throw columns.doubt(end, "may count people or name them.%s", NODES);
            }
        }
        columns.filled()
                .filter(column ->
                        !ArrayUtils.contains(ends, column) && !given.takes(column) && namesPeople(column, ends))
                .findFirst()
                .ifPresent(column -> {
                    throw columns.doubt(
                            column,
                            "holds the same people as columns %d and %d, and may be an end of the ties.",
                            ends[0] + 1,
                            ends[1] + 1);
                });
        return ends;
    }

    /** The columns that Neo4j's tools mark as ends, or fill with whole nodes. They come before a telling name, such as a property called "source". */
    static int[] marked(TableColumns columns) {
        List<String> names = columns.header().names();
        int[] marked = Stream.of("(?i)_start|.*:START_ID.*", "(?i)_end|.*:END_ID.*")
                .flatMapToInt(mark -> IntStream.range(0, names.size())
                        .filter(column -> names.get(column).matches(mark))
                        .limit(1))
                .toArray();
        return marked.length == 2 || Header.namesEnds(names)
                ? marked
                : columns.filled()
                        .filter(column -> columns.values(column).all("(?s)\\(:.*\\)"))
                        .toArray();
    }

    /** The first column for each end, or -1. "start" and "end" give way to another pair of names, and "from" and "to" over dates are a period. */
    private int[] named() {
        List<String> names = IntStream.range(0, columns.header().names().size())
                .mapToObj(column -> ArrayUtils.contains(given.within(), column)
                                || (columns.table().width() > 3
                                        && columns.values(column).dates())
                        ? ""
                        : columns.name(column))
                .toList();
        List<String> others = names.stream()
                .map(name -> Header.plain(name).matches("start|end") ? "" : name)
                .toList();
        List<String> best = Header.namesEnds(others) ? others : names;
        return new int[] {Header.find(best, Header.SOURCE), Header.find(best, Header.TARGET)};
    }

    /** Numbers are among the ids by chance, so they count only under a name for a person. */
    private boolean namesPeople(int column, int[] ends) {
        String name = columns.name(column);
        boolean describes = Names.side(name) != 0
                || Names.remark(name)
                || Header.plain(name).matches("start|end")
                || columns.numbersRows(column);
        return !describes
                && (!columns.numeric(column) || Names.end(name) || Names.someone(name))
                && columns.mostlyAmong(column, ends)
                && Arrays.stream(ends).noneMatch(end -> columns.copies(column, end));
    }

    /** The first column that may hold people, and the next of its kind. A name for one end gives the order, as in {@code user_id,follower_id}. */
    private int[] unnamed(int[] named) {
        requireLineForEachTie();
        int[] open = open();
        int second = Arrays.stream(open)
                .skip(1)
                .filter(column -> columns.sameKind(open[0], column)
                        || (!columns.numeric(column) && columns.share(open[0], column)))
                .findFirst()
                .orElse(-1);
        int end = Math.max(named[0], named[1]);
        if (second < 0 || (end >= 0 && end != open[0] && end != second) || !join(open[0], second, end >= 0)) {
            throw unclear(open);
        }
        int[] pair = {open[0], second};
        int[] rest = Arrays.stream(open)
                .filter(column -> !ArrayUtils.contains(pair, column))
                .toArray();
        Arrays.stream(rest).filter(columns::numeric).forEach(column -> requireNoIds(column, pair));
        int[] texts =
                Arrays.stream(rest).filter(column -> !columns.numeric(column)).toArray();
        if (texts.length > 1) {
            throw columns.doubt(
                    texts[0], "may hold people as well as columns %d and %d may.", pair[0] + 1, pair[1] + 1);
        }
        Nominations.refuseIfOneOfSeveral(columns, pair, given);
        return named[0] == second || named[1] == pair[0] ? new int[] {second, pair[0]} : pair;
    }

    /** The columns that may hold people. One that seems to hold something else stays if no two would be left. */
    private int[] open() {
        int[] open = columns.filled()
                .filter(column -> !given.takes(column) && !Names.weight(columns.name(column)))
                .toArray();
        for (IntPredicate other : List.<IntPredicate>of(
                column -> Names.attribute(columns.name(column)) || Names.remark(columns.name(column)),
                columns::time,
                columns::numbersRows,
                this::constantWord)) {
            int[] rest = Arrays.stream(open).filter(other.negate()).toArray();
            open = rest.length >= 2 ? rest : open;
        }
        return open;
    }

    /** Whether it holds one word, such as the type of all ties. With only one other column of words, it is rather the hub of a star. */
    private boolean constantWord(int column) {
        return columns.table().rows > 1
                && !columns.numeric(column)
                && columns.ids(column).size() == 1
                && columns.filled().filter(other -> !columns.numeric(other)).count() > 2
                && columns.filled().noneMatch(other -> other != column && columns.share(column, other));
    }

    /** Whether the two hold the same people, and are not a list of people with something about each. */
    private boolean join(int one, int other, boolean oneNamed) {
        String first = columns.name(one);
        String second = columns.name(other);
        if (describes(one, other)) {
            return false;
        }
        int rows = columns.header().dataRowCount(columns.table());
        boolean keyed = !first.isEmpty() && Names.key(first);
        boolean eachOnce = columns.values(one).distinct() && (rows > FEW_ROWS || keyed) && !first.isEmpty();
        if (eachOnce
                && !oneNamed
                && (columns.numeric(one) ? !Names.paired(first, second) : !columns.mostlyAmong(other, one))) {
            return false;
        }
        return columns.share(one, other)
                || (!keyed
                        && (oneNamed
                                || rows <= FEW_ROWS
                                || given.weight() != null
                                || declared(columns.table())
                                || Header.plain(columns.name(other + 1)).equals("weight")));
    }

    /** Whether either column holds dates, ticks, a copy of the other, or by its name something about a person. */
    private boolean describes(int one, int other) {
        return columns.copies(one, other)
                || IntStream.of(one, other)
                        .anyMatch(column -> columns.values(column).dates()
                                || columns.values(column).flags()
                                || (Names.attribute(columns.name(column))
                                        && !Names.alike(columns.name(one), columns.name(other))));
    }

    /** Whether the file says that its rows are ties. */
    static boolean declared(TableSurvey table) {
        return table.undirected
                || table.first.dictionary() != null
                || table.leadingComments.stream()
                        .anyMatch(words -> words.toString().matches("(?i).*\\b(asym|graph|edges)\\b.*"));
    }

    /** A third column of numbers is the weight, unless it looks like the second. */
    private void requireNoIds(int column, int[] pair) {
        ColumnProfile values = columns.values(column);
        String name = columns.name(column);
        boolean likeIds = values.wholeNumbers()
                && values.values.size() > 2
                && columns.mostlyAmong(column, pair)
                && columns.mostlyAmong(pair[1], column);
        boolean unnamed = name.isEmpty() || (Names.generic(name) && name.length() > 1);
        boolean suspect = unnamed
                ? columns.values(pair[0]).rising && columns.table().rows > Math.max(FEW_ROWS, values.values.size())
                : values.values.size() > LONGEST_SCALE
                        || (name.length() == 1 && !name.matches("(?i)[nw]"))
                        || Names.alike(name, columns.name(pair[1]));
        if (likeIds && suspect && !declared(columns.table())) {
            throw columns.doubt(column, "may be the weight, or hold people.%s", unnamed ? NODES : "");
        }
    }

    /** An adjacency list and a small matrix begin with two columns that only look like ties. */
    private void requireLineForEachTie() {
        TableSurvey table = columns.table();
        if (table.first.fields().containsAll(List.of("SUID", "shared name"))) {
            throw UnreadFormat.refusal(
                    "a table of Cytoscape's, without a source and a target", "Export GraphML from Cytoscape.");
        }
        if (given.weight() != null) {
            return;
        }
        boolean ragged =
                table.width() > Math.min(table.narrowest, table.first.fields().size())
                        && table.separator == Separator.SPACES
                        && columns.values(2).filled > 0
                        && columns.mostlyAmong(2, 0, 1)
                        && columns.values(0).distinct()
                        && !columns.header().present();
        if (ragged
                || (table.layout.source() instanceof DelimitedText text
                        && text.file().named("adjlist|adj"))) {
            throw table.doubt("Its lines differ in length, as in an adjacency list.");
        }
        if (table.width() >= 3
                && table.rows == table.width() - 1
                && table.zeroDiagonal
                && Weights.valueOf(table.first.field(0)) == 0) {
            throw table.doubt("It may be a matrix, since it is square and has zeros down its diagonal.");
        }
    }

    private InfluenceException unclear(int[] open) {
        TableSurvey table = columns.table();
        int[] texts = Arrays.stream(open)
                .filter(column -> !columns.numeric(column))
                .limit(LONGEST_SCALE)
                .toArray();
        for (int column = 1; column < Math.min(table.first.fields().size(), TableSurvey.MAX_PROFILED); column++) {
            String held = Spelling.ofPerson(table.first
                    .field(column)
                    .replaceFirst("(?s).*[\\[/=:_-]", "")
                    .replaceFirst("[])]$", ""));
            if (!Weights.looksNumeric(held)
                    && Arrays.stream(texts)
                            .anyMatch(text -> columns.values(text).ids().contains(held))
                    && !held.equals(Spelling.ofPerson(table.first.field(column)))) {
                return columns.doubt(
                        column, "has a person in its header. If each column stands for one person, say --matrix.");
            }
        }
        boolean eachOnce =
                (table.rows > 1 && columns.values(0).distinct() && !columns.time(0)) || Names.key(table.first.field(0));
        boolean namesOthers = Arrays.stream(texts)
                .anyMatch(column -> Arrays.stream(open)
                        .anyMatch(other -> other != column
                                && columns.shared(column, other) > 0
                                && !columns.copies(column, other)));
        String first = open.length < 2
                ? ""
                : Text.format(
                        ": column %d%s may not name those of column %d%s",
                        open[1] + 1,
                        columns.header().quoted(open[1]),
                        open[0] + 1,
                        columns.header().quoted(open[0]));
        return table.doubt(
                "It is not clear which columns hold the people%s.%s", first, eachOnce && !namesOthers ? NODES : "");
    }
}
