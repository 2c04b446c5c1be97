package influence.importer.workbook;

import influence.importer.formats.Xml;
import influence.importer.network.Row;
import influence.runtime.Text;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.lang3.StringUtils;

/** Reads the cells of one sheet as a spreadsheet shows them. A formula gives the value that was saved with it. */
final class SheetReader {
    /** A spreadsheet keeps no more digits, so a longer id has lost some. */
    private static final int MAX_DIGITS = 15;

    /** What lies beyond so many empty columns is no part of the table. */
    private static final int MAX_GAP = 256;

    private final Xlsx book;

    /** The cells that hold anything, by row and column from 1. */
    private final NavigableMap<Integer, NavigableMap<Integer, String>> cells = new TreeMap<>();

    private final NavigableSet<Integer> columns = new TreeSet<>();
    private final List<String> errors = new ArrayList<>();
    private final Set<Integer> hidden = new HashSet<>();
    private long characters;
    private int row;
    private int column;

    private SheetReader(Xlsx book) {
        this.book = book;
    }

    static Sheet read(Xlsx book, String name) throws IOException {
        SheetReader reader = new SheetReader(book);
        book.read(book.sheets.getOrDefault(name, ""), reader::element);
        return reader.sheet("The sheet '" + name + "' ");
    }

    private void element(Xml xml, String name) throws XMLStreamException {
        if (name.equals("row")) {
            row = xml.attribute("r").isEmpty() ? row + 1 : Integer.parseInt(xml.attribute("r"));
            column = 0;
            if (xml.attribute("hidden").matches("1|true")) {
                hidden.add(row);
            }
        }
        switch (name) {
            case "worksheet", "sheetData", "mergeCells", "row" -> xml.children(child -> element(xml, child));
            case "c" -> cell(xml);
            case "mergeCell" -> merge(xml.attribute("ref").split(":"));
            default -> {}
        }
    }

    private static int columnOf(String place) {
        return place.chars().filter(Character::isLetter).reduce(0, (number, letter) -> 26 * number + letter - 'A' + 1);
    }

    private static int rowOf(String place) {
        return Integer.parseInt(StringUtils.getDigits(place));
    }

    private void cell(Xml xml) throws XMLStreamException {
        String place = xml.attribute("r");
        String type = xml.attribute("t");
        int style = Integer.parseInt("0" + xml.attribute("s"));
        column = place.isEmpty() ? column + 1 : columnOf(place);
        StringBuilder content = new StringBuilder();
        xml.children(name -> content.append(
                name.equals("v")
                        ? Xlsx.unescaped(xml.text(inner -> {}))
                        : name.equals("is") ? Xlsx.richText(xml) : ""));
        String value = content.toString().strip();
        if (type.equals("e")) {
            errors.add(value + " in " + place);
        }
        put(
                row,
                column,
                value.isEmpty()
                        ? ""
                        : switch (type) {
                            case "s" -> book.strings.get(Integer.parseInt(value));
                            case "b" -> String.valueOf(value.equals("1"));
                            case "e" -> "N/A";
                            case "", "n" ->
                                number(
                                        new BigDecimal(value).stripTrailingZeros(),
                                        style < book.dates.size() && book.dates.get(style));
                            default -> value;
                        });
    }

    private String number(BigDecimal number, boolean date) {
        if (Math.abs(number.precision() - number.scale()) > MAX_DIGITS) {
            return Text.format("%E", number.doubleValue());
        }
        return date && Math.abs(number.doubleValue()) < 3e6
                ? book.epoch
                        .plusSeconds(Math.round(number.doubleValue() * 86_400))
                        .toString()
                : number.toPlainString();
    }

    private void put(int line, int place, String text) {
        if (!text.isBlank()) {
            Xlsx.requireWithinLimit(characters += text.length());
            cells.computeIfAbsent(line, empty -> new TreeMap<>()).put(place, text);
            columns.add(place);
        }
    }

    /** A merged cell counts in each of its rows. Across columns it counts once, since it is then a title or a heading. */
    private void merge(String[] range) {
        int top = rowOf(range[0]);
        String text = cells.getOrDefault(top, new TreeMap<>()).getOrDefault(columnOf(range[0]), "");
        for (int line :
                cells.subMap(top, false, rowOf(range[range.length - 1]), true).keySet()) {
            Xlsx.requireWithinLimit(characters += Integer.BYTES);
            put(line, columnOf(range[0]), text);
        }
    }

    /** From the first column that is in use. */
    private Sheet sheet(String subject) {
        int first = columns.isEmpty() ? 0 : columns.first();
        int last = columns.stream().reduce(first, (end, next) -> next - end > MAX_GAP ? end : next);
        List<Row> rows = new ArrayList<>();
        cells.forEach((line, values) -> {
            int end = Objects.requireNonNullElse(values.floorKey(last), 0);
            Xlsx.requireWithinLimit(characters += end);
            rows.add(Row.of(
                    line,
                    IntStream.rangeClosed(first, end)
                            .mapToObj(place -> values.getOrDefault(place, ""))
                            .toList(),
                    false,
                    null));
        });
        rows.removeIf(empty -> empty.fields().isEmpty());
        hidden.retainAll(cells.keySet());
        List<String> notes = new ArrayList<>();
        if (!hidden.isEmpty()) {
            notes.add(subject + "has " + Text.count(hidden.size(), "hidden row") + ". Hidden rows are read too.");
        }
        if (!errors.isEmpty()) {
            notes.add(subject + "has " + Text.count(errors.size(), "error") + ", such as " + errors.get(0)
                    + ". Such a cell counts as unknown.");
        }
        if (columns.higher(last) != null) {
            notes.add(subject + "has cells far to the right of its table, which are left out.");
        }
        return new Sheet(rows, notes, false);
    }
}
