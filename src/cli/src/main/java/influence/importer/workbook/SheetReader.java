package influence.importer.workbook;

import influence.importer.network.Row;
import influence.importer.network.TextLines;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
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
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFRichTextString;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one sheet as a spreadsheet shows them. A formula gives the value that was saved with it. */
final class SheetReader {
    /** A spreadsheet keeps no more digits, so a longer id has lost some. */
    private static final int MAX_DIGITS = 15;

    /** What lies beyond so many empty columns is no part of the table. */
    private static final int MAX_GAP = 256;

    /** The built-in formats for dates and times that POI does not know: the East Asian and the Thai ones. */
    private static final Pattern ASIAN_DATES = Pattern.compile("2[7-9]|3[0-6]|5[0-8]|7[1-9]|8[01]");

    private static final Pattern PADDED = Pattern.compile("00+");

    private final Archive archive;
    private final String subject;

    /** The cells that hold anything, by row and column from 1. */
    private final NavigableMap<Integer, NavigableMap<Integer, String>> cells = new TreeMap<>();

    private final NavigableSet<Integer> columns = new TreeSet<>();
    private final List<String> errors = new ArrayList<>();
    private final Set<Integer> hidden = new HashSet<>();
    private long characters;
    private @Nullable Cell firstFormula;
    private boolean calculated;

    SheetReader(Archive archive, String name) {
        this.archive = archive;
        subject = "The sheet '" + name + "' ";
    }

    Sheet read(org.apache.poi.ss.usermodel.Sheet source) {
        source.forEach(row -> {
            row.forEach(cell -> put(row.getRowNum() + 1, cell.getColumnIndex() + 1, text(cell)));
            if (row.getZeroHeight()) {
                hidden.add(row.getRowNum() + 1);
            }
        });
        // Some programs that write formulas without calculating them save 0 for every one.
        if (firstFormula != null && !calculated && archive.awaitsCalculation) {
            throw uncalculated(firstFormula);
        }
        source.getMergedRegions().forEach(this::merge);
        return sheet();
    }

    private static InfluenceException uncalculated(Cell cell) {
        return new InfluenceException(
                "The formula in %s was never calculated. Open the workbook in a spreadsheet program, recalculate it, and save it.",
                cell.getAddress());
    }

    private String text(Cell cell) {
        if (cell.getCellType() != CellType.FORMULA) {
            return text(cell, cell.getCellType());
        }
        CellType type = cell.getCachedFormulaResultType();
        String saved = text(cell, type);
        if (saved.isEmpty() && type != CellType.STRING) {
            throw uncalculated(cell);
        }
        firstFormula = firstFormula == null ? cell : firstFormula;
        calculated |= !saved.isEmpty() && !saved.equals("0");
        return saved;
    }

    private String text(Cell cell, CellType type) {
        return switch (type) {
            case STRING ->
                TextLines.normalised(new XSSFRichTextString(cell.getStringCellValue())
                        .getString()
                        .replaceAll("\\r\\n?", "\n"));
            case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
            case NUMERIC -> numberOrBlank(cell);
            case ERROR -> {
                errors.add(StringUtils.substringAfterLast(cell.getStringCellValue(), ' ') + " in " + cell.getAddress());
                yield "N/A";
            }
            default -> "";
        };
    }

    /** The library fails on an empty value. Asking for the cell's text first would format every number, which is slow. */
    private static String numberOrBlank(Cell cell) {
        try {
            return number(cell);
        } catch (NumberFormatException empty) {
            return cell.getStringCellValue();
        }
    }

    /** A format counts only where it makes a date, or pads an id with zeros. Any other would round a weight, or add a unit. */
    private static String number(Cell cell) {
        CellStyle style = cell.getCellStyle();
        int builtIn = style == null ? 0 : style.getDataFormat();
        String format = style == null ? "" : Objects.toString(style.getDataFormatString(), "");
        boolean asian = format.matches("|reserved.*")
                && ASIAN_DATES.matcher(String.valueOf(builtIn)).matches();
        if (asian || DateUtil.isADateFormat(builtIn, format)) {
            return Objects.toString(cell.getLocalDateTimeCellValue(), "");
        }
        BigDecimal number = BigDecimal.valueOf(cell.getNumericCellValue()).stripTrailingZeros();
        if (Math.abs(number.precision() - number.scale()) > MAX_DIGITS) {
            return Text.format("%E", number.doubleValue());
        }
        String digits = number.toPlainString();
        return PADDED.matcher(format).matches() && Row.digits(digits) >= 0
                ? StringUtils.leftPad(digits, format.length(), '0')
                : digits;
    }

    private void put(int line, int place, String text) {
        if (!text.isBlank()) {
            Archive.requireWithinLimit(characters += text.length());
            cells.computeIfAbsent(line, empty -> new TreeMap<>()).put(place, text);
            columns.add(place);
        }
    }

    /** A merged cell counts in each of its rows. Across columns it counts once, since it is then a title or a heading. */
    private void merge(CellRangeAddress range) {
        int top = range.getFirstRow() + 1;
        int column = range.getFirstColumn() + 1;
        String text = cells.getOrDefault(top, new TreeMap<>()).getOrDefault(column, "");
        for (int line : cells.subMap(top, false, range.getLastRow() + 1, true).keySet()) {
            Archive.requireWithinLimit(characters += Integer.BYTES);
            put(line, column, text);
        }
    }

    /** From the first column that is in use. */
    private Sheet sheet() {
        int first = columns.isEmpty() ? 0 : columns.first();
        int last = columns.stream().reduce(first, (end, next) -> next - end > MAX_GAP ? end : next);
        List<Row> rows = new ArrayList<>();
        cells.forEach((line, values) -> {
            int end = Objects.requireNonNullElse(values.floorKey(last), 0);
            Archive.requireWithinLimit(characters += end);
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
        return new Sheet(rows, notes, false, archive.filtered && !hidden.isEmpty());
    }
}
