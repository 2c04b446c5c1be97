package influence.importer.table;

import influence.graph.Sets;
import influence.importer.network.NetworkBuilder;
import influence.importer.network.Row;
import influence.importer.network.Weights;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds whom each column of a matrix or a roster stands for: the respondent whose name or id its header holds, as in advice/Ada or help___7. */
final class MatrixHeaders {
    /** A run of letters or of digits. */
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}]+|\\p{N}+");

    /** All names may share so many words with the question around them, as "Dr" or the P of P1. */
    private static final int SHARED_WORDS = 2;

    /** What programs write above the columns of a square matrix. */
    private static final Pattern POSITION = Pattern.compile("(?i)(\\p{L}|col(umn)?|var)?[ ._]?\\d*");

    /** By row. */
    final List<String> listeners = new ArrayList<>();

    private final TableColumns columns;
    private final int[] places;
    private final int listenerColumn;

    /** The respondents' other columns, by row, since the headers may hold their ids where the rows hold their names. */
    private final Map<Integer, List<String>> aliases = new LinkedHashMap<>();

    /** A reading of the headers: whom each column stands for, how many of those are respondents, and by which of their columns. */
    private record Match(List<String> speakers, long respondents, int column) {}

    /** {@code listenerColumn} is -1 if the rows have no names. */
    MatrixHeaders(TableColumns columns, int listenerColumn, int[] places) throws IOException {
        this.columns = columns;
        this.places = places;
        this.listenerColumn = listenerColumn;
        BitSet entries = Sets.of(places);
        columns.filled()
                .filter(column -> column != listenerColumn
                        && !entries.get(column)
                        && columns.values(column).distinct())
                .boxed()
                .sorted(Comparator.comparing(column -> columns.values(column).counts()))
                .forEach(column -> aliases.put(column, new ArrayList<>()));
        columns.forEachRow(row -> {
            listeners.add(listener(row));
            aliases.forEach((column, values) -> values.add(Cells.id(row.field(column))));
        });
    }

    private String listener(Row row) {
        Cells.refuseFooter(row, Math.max(0, listenerColumn));
        String name = listenerColumn >= 0
                ? Cells.whole(row, listenerColumn)
                : columns.header().present()
                        ? Cells.id(columns.name(listeners.size()))
                        : String.valueOf(listeners.size() + 1);
        if (name.isEmpty()) {
            throw new InfluenceException(
                    "Line %d has no name in column %d. Complete it, or remove the row.",
                    row.line(), listenerColumn + 1);
        }
        return name;
    }

    /** A name as R's read.csv or a form leaves it. */
    static String loose(String name) {
        return Cells.id(name)
                .replaceFirst("^X(?=\\d)", "")
                .replaceAll("[^\\p{L}\\p{N}]", "")
                .toLowerCase(Locale.ROOT);
    }

    /** {@code declared} says whether the user has called it a matrix, so that some may lack a row or a column. */
    List<String> speakers(boolean declared, NetworkBuilder network) throws IOException {
        Match best = bestMatch();
        boolean byPosition = best.respondents == 0
                || (best.column != listenerColumn && columns.values(best.column).counts());
        List<String> speakers = best.respondents == 0 ? inOrder() : best.speakers;
        if (byPosition && listenerColumn >= 0) {
            requireUniformDiagonal(speakers);
        }
        if (best.respondents == 0) {
            network.note(Text.format(
                    "The headers name nobody, so the columns stand for the rows in their order: column %d is %s.",
                    places[0] + 1, speakers.get(0)));
        } else if (!speakers.get(0).equals(columns.name(places[0]))) {
            network.note(Text.format(
                    "Each column stands for the person in its header: column %d is %s.",
                    places[0] + 1, speakers.get(0)));
        }
        requireRowsAndColumns(speakers, declared, network);
        return speakers;
    }

    private Match bestMatch() {
        List<List<String>> readings = Stream.of(
                        columns.header().names(), columns.table().layout.questions())
                .filter(names -> !names.isEmpty())
                .flatMap(names -> withoutQuestion(Arrays.stream(places)
                        .mapToObj(place -> place < names.size() ? names.get(place) : "")
                        .toList()))
                .toList();
        Map<Integer, List<String>> keys = new LinkedHashMap<>(Map.of(listenerColumn, listeners));
        keys.putAll(aliases);
        Match best = new Match(List.of(), 0, listenerColumn);
        for (Map.Entry<Integer, List<String>> key : keys.entrySet()) {
            Map<String, String> exact = new HashMap<>();
            Map<String, String> similar = new HashMap<>();
            for (int row = 0; row < listeners.size(); row++) {
                exact.put(key.getValue().get(row), listeners.get(row));
                similar.put(loose(key.getValue().get(row)), listeners.get(row));
            }
            Stream.of(exact, similar).forEach(known -> known.remove(""));
            for (List<String> names : readings) {
                long found = names.stream()
                        .filter(name -> exact.containsKey(name) || similar.containsKey(loose(name)))
                        .count();
                // Another column than the listeners' holds some of the headers' numbers by chance.
                boolean credible = key.getKey() == listenerColumn || 2 * found > listeners.size();
                if (found > best.respondents && credible) {
                    best = new Match(
                            names.stream()
                                    .map(name -> exact.getOrDefault(name, similar.getOrDefault(loose(name), name)))
                                    .toList(),
                            found,
                            key.getKey());
                }
            }
            if (best.column == listenerColumn && best.respondents > 0) {
                break;
            }
        }
        return best;
    }

    /** The headers as they are, and then without the words that all of them begin and end with, or without most of those. */
    private static Stream<List<String>> withoutQuestion(List<String> headers) {
        List<List<MatchResult>> words = headers.stream()
                .map(header -> WORD.matcher(header).results().toList())
                .toList();
        int fewest = words.stream().mapToInt(List::size).min().orElse(0);
        int before = shared(words, fewest - 1, (own, count) -> own.get(count));
        int after = shared(words, fewest - 1 - before, (own, count) -> own.get(own.size() - 1 - count));
        Stream.Builder<List<String>> readings = Stream.<List<String>>builder()
                .add(headers.stream().map(Cells::id).toList());
        for (int from = before; fewest > 0 && from >= Math.max(0, before - SHARED_WORDS); from--) {
            for (int cut = after; cut >= Math.max(0, after - SHARED_WORDS); cut--) {
                List<String> names = new ArrayList<>();
                for (int i = 0; i < headers.size(); i++) {
                    List<MatchResult> own = words.get(i);
                    names.add(headers.get(i)
                            .substring(
                                    own.get(from).start(),
                                    own.get(own.size() - 1 - cut).end()));
                }
                readings.add(names);
            }
        }
        return readings.build();
    }

    /** How many words in a row all headers have in common, up to {@code most}. */
    private static int shared(
            List<List<MatchResult>> words, int most, BiFunction<List<MatchResult>, Integer, MatchResult> word) {
        return (int) IntStream.range(0, most)
                .takeWhile(count -> words.stream()
                                .map(own -> word.apply(own, count).group())
                                .distinct()
                                .count()
                        == 1)
                .count();
    }

    /** A form's rows are in the order of answering, which is not that of its columns. So only a plain square is read by position. */
    private List<String> inOrder() {
        if (places.length != listeners.size()
                || Arrays.stream(places)
                        .anyMatch(
                                place -> !POSITION.matcher(columns.name(place)).matches())) {
            throw columns.doubt(
                    places[0],
                    "and the matrix's other headers name no respondent%s. Give the respondents' column and those of one question to --columns, and put each person's name or id into their column's header.",
                    places.length == listeners.size()
                            ? ""
                            : Text.format(
                                    ", and its %,d columns are not one for each of its %,d rows",
                                    places.length, listeners.size()));
        }
        return listeners;
    }

    /** People do not name themselves, or all do. If only some seem to, the columns are in another order than the rows. */
    private void requireUniformDiagonal(List<String> speakers) throws IOException {
        Map<String, Integer> own = new HashMap<>();
        IntStream.range(0, places.length).forEach(i -> own.put(speakers.get(i), places[i]));
        Iterator<String> names = listeners.iterator();
        Map<Boolean, Integer> lines = new HashMap<>();
        columns.forEachRow(row -> Optional.ofNullable(own.get(names.next()))
                .map(row::field)
                .ifPresent(cell -> lines.putIfAbsent(Weights.valueOf(cell) > 0 || Cells.tick(cell) > 0, row.line())));
        if (lines.size() > 1) {
            throw columns.table()
                    .doubt(
                            "The matrix's headers only number its columns, and in the order of the rows the person on line %d would listen to themselves. Put each person's name or id into their column's header.",
                            lines.getOrDefault(true, 0));
        }
    }

    private void requireRowsAndColumns(List<String> speakers, boolean declared, NetworkBuilder network) {
        Set<String> named = new HashSet<>(speakers);
        Set<String> answering = new LinkedHashSet<>(listeners);
        List<String> rowless =
                speakers.stream().filter(name -> !answering.contains(name)).toList();
        List<String> columnless =
                answering.stream().filter(name -> !named.contains(name)).toList();
        String unmatched = Stream.of(
                        rowless.stream().limit(1).map(name -> "the column '" + name + "' has no row" + more(rowless)),
                        columnless.stream()
                                .limit(1)
                                .map(name -> "the row '" + name + "' has no column" + more(columnless)))
                .flatMap(findings -> findings)
                .collect(Collectors.joining(", and "));
        boolean describes = rowless.stream()
                .anyMatch(name -> name.length() > 1
                        && name.matches("\\p{L}+")
                        && Names.attribute(name)
                        && !name.matches("(?i)total|count"));
        if (named.contains("") || named.size() < speakers.size() || describes || (!declared && !unmatched.isEmpty())) {
            throw columns.table()
                    .doubt(
                            "In the matrix, %s. Give each person a row and a column under one name, and move totals and other columns to --people, or leave them out of --columns.",
                            named.size() < speakers.size() ? "two columns have the same name" : unmatched);
        }
        if (!unmatched.isEmpty()) {
            network.note("In the matrix, " + unmatched + ". Check the spelling.");
        }
    }

    private static String more(List<String> names) {
        return names.size() > 1 ? Text.format(" (nor have %,d more)", names.size() - 1) : "";
    }
}
