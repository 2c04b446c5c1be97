package influence.importer.table;

import influence.graph.Sets;
import influence.importer.network.KnownIds;
import influence.importer.network.NetworkBuilder;
import influence.importer.network.NodeIds;
import influence.importer.network.ReadOptions;
import influence.importer.network.Row;
import influence.importer.network.Separator;
import influence.importer.network.Spelling;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.io.IOException;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/** A table with a row for each person. The column that holds the ties' ids is the key, and the others become properties. */
public final class PeopleTable {
    private static final int SHOWN_PEOPLE = 5;

    private final TableSurvey table;
    private final Header header;
    private final int key;
    private final Scopes scopes;
    private final ReadOptions options;

    private final Map<String, Row> people = new LinkedHashMap<>();

    /** Reads and checks all rows, so that adding them cannot fail halfway. {@code isPerson} says which ids count. */
    PeopleTable(TableColumns columns, int key, Scopes scopes, ReadOptions options, Predicate<String> isPerson)
            throws IOException {
        table = columns.table();
        header = columns.header();
        this.scopes = scopes;
        this.key = key;
        this.options = options;
        Set<String> repeated = new HashSet<>();
        columns.forEachRow(row -> {
            String id = Cells.whole(row, key);
            if (isPerson.test(id)) {
                Cells.refuseFooter(row, key);
                requireOneRow(row, people.put(scopes.of(row) + id, row), id, repeated);
            }
        });
        people.keySet().removeAll(repeated);
    }

    /** A word such as NA that stands in several rows is no id, and goes into {@code repeated}. */
    private void requireOneRow(Row row, @Nullable Row earlier, String id, Set<String> repeated) {
        if (row.fields().size() > header.names().size() && table.delimited()) {
            throw new InfluenceException(
                    "Line %d has %d fields, but line %d has %d. Name every column, and quote a name or number that holds the separator.",
                    row.line(),
                    row.fields().size(),
                    table.first.line(),
                    header.names().size());
        }
        if (earlier != null && Cells.missing(id)) {
            repeated.add(scopes.of(row) + id);
        } else if (earlier != null && !earlier.fields().equals(row.fields())) {
            throw new InfluenceException(
                    "Lines %d and %d both describe '%s'. Keep one row for each person, or say --within if ids start again in each class or the like.",
                    earlier.line(), row.line(), id);
        }
    }

    public static PeopleTable of(RowSource source, ReadOptions options, NetworkBuilder network) throws IOException {
        ReadOptions own = new ReadOptions();
        own.header = true;
        TableSurvey table = TableSurvey.of(source, own);
        try (RowSource.Rows rows = source.open(0)) {
            Row top = rows.next();
            // In a mere list of people the lines would pass for titles, and the spaces in names for separators.
            if (top != null
                    && top.fields().toString().matches("\\[[\\p{L}_]+]")
                    && (table.widest < 2 || table.separator == Separator.SPACES)) {
                table = TableSurvey.of(
                        source instanceof DelimitedText text ? new DelimitedText(text.file(), Separator.TAB) : source,
                        top.line(),
                        false);
            }
        }
        Header header = Header.of(table, own, new NetworkBuilder(line -> {}, KnownIds.NONE));
        header.requireOneRow(table, "Remove line %d, or join the two.");
        int[] within = network.people.scopeNames.stream()
                .mapToInt(name -> within(name, header))
                .toArray();
        Set<String> known = network.people.byName().keySet().stream()
                .map(id -> within.length == 0 ? id : Scopes.withoutScope(id))
                .collect(Collectors.toSet());
        int key = key(table, header, known, within);
        if (header.names().isEmpty() || known.contains(Spelling.ofPerson(Cells.id(table.first.field(key))))) {
            throw new InfluenceException(
                    "Line %d, %s, is a person. Put a line with the columns' names above it.",
                    table.first.line(), table.first.shown());
        }
        TableColumns columns = new TableColumns(table, header);
        return new PeopleTable(
                columns,
                key,
                new Scopes(columns, within, network),
                options,
                id -> !Cells.missing(id) || id.matches("\\p{L}+"));
    }

    /** The column that is called as this one of --within is in the ties. */
    private static int within(String name, Header header) {
        int[] found = ColumnOptions.places(header.names(), name);
        if (found.length != 1) {
            throw new InfluenceException(
                    "With --within, the table of people needs one column that is called '%s', as in the ties. Add it, or rename it.",
                    name);
        }
        return found[0];
    }

    /** The column with most of these people. A name settles a tie with row numbers or ages. */
    private static int key(TableSurvey table, Header header, Set<String> known, int[] within) {
        ToDoubleFunction<Integer> fit = column -> table.column(column).shared(known)
                * (Names.attribute(header.name(column)) && !Names.key(header.name(column))
                        ? 0.1
                        : Names.person(header.name(column)) ? 2 : 1)
                * (table.column(column).distinct() ? 2 : 1);
        return table.columns()
                .boxed()
                .filter(column -> !ArrayUtils.contains(within, column) && fit.applyAsDouble(column) > 0)
                .max(Comparator.comparingDouble(fit))
                .orElseThrow(() -> new InfluenceException(
                        "No column holds the people of the ties. Check that both use the same ids."));
    }

    /** Whether it has a row for most of the network's people. */
    public boolean describes(NetworkBuilder network) {
        Map<String, Integer> known = network.people.byName();
        return 2
                        * people.keySet().stream()
                                .filter(id -> find(id, known) != null)
                                .count()
                > network.nodeCount();
    }

    private String spelling(String id) {
        Row row = Objects.requireNonNull(people.get(id));
        return NodeIds.key(scopes.of(row), Cells.whole(row, key));
    }

    private @Nullable Integer find(String id, Map<String, Integer> known) {
        return known.getOrDefault(id, known.get(spelling(id)));
    }

    /** The names that it lists in several spellings, which are then different people. */
    public Set<String> listedTwoWays() {
        Set<String> seen = new HashSet<>();
        return people.keySet().stream()
                .map(this::spelling)
                .filter(name -> !seen.add(name))
                .collect(Collectors.toSet());
    }

    /** The ids that the ties may have taken for nobody, or for a list of people. */
    public Set<String> unusualIds(NetworkBuilder network) {
        Set<String> known = network.people.byName().keySet();
        return people.entrySet().stream()
                .filter(person -> !known.contains(person.getKey()))
                .map(person -> Cells.whole(person.getValue(), key))
                .filter(Cells::unusual)
                .collect(Collectors.toSet());
    }

    public void addTo(NetworkBuilder network) {
        int before = network.nodeCount();
        BitSet listed = Sets.of(addTo(network, column -> false));
        List<String> added = IntStream.range(before, network.nodeCount())
                .mapToObj(network.people::quoted)
                .toList();
        List<String> lacking = IntStream.range(0, before)
                .filter(node -> !listed.get(node))
                .mapToObj(network.people::quoted)
                .toList();
        network.note(Text.format(
                "The table of people has its ids in column %d, and adds %,d without a tie%s.",
                key + 1, added.size(), added.isEmpty() ? "" : ": " + Text.some(added, SHOWN_PEOPLE)));
        if (!lacking.isEmpty()) {
            network.note(Text.format(
                    "It lacks %,d of the people in the ties, who get no properties from it: %s.",
                    lacking.size(), Text.some(lacking, SHOWN_PEOPLE)));
        }
    }

    /** Every column but the key and those that are {@code taken} becomes a property. Returns the rows' nodes. */
    int[] addTo(NetworkBuilder network, IntPredicate taken) {
        Map<String, Integer> known = network.people.byName();
        int[] nodes = people.keySet().stream()
                .mapToInt(id -> {
                    int node = Objects.requireNonNullElseGet(find(id, known), () -> network.node(id));
                    network.people.respell(node, id);
                    scopes.describe(node, Objects.requireNonNull(people.get(id)));
                    return node;
                })
                .toArray();
        table.columns()
                .filter(column -> column != key && !scopes.use(column) && !taken.test(column))
                .forEach(column -> {
                    List<Object> values = new PropertyColumn(table, column, header.name(column), people.values())
                            .values(options, network);
                    IntStream.range(0, values.size())
                            .forEach(i -> network.attribute(nodes[i], header.name(column), values.get(i)));
                });
        if (header.names().size() > TableSurvey.MAX_PROFILED) {
            network.unused("any other column after the first " + TableSurvey.MAX_PROFILED);
        }
        return nodes;
    }
}
