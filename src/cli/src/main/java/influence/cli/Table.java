package influence.cli;

import influence.plan.Terminal;
import influence.runtime.Text;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows as aligned text. */
public final class Table {
    private Table() {}

    public static String of(List<String> columns, List<List<String>> rows) {
        List<List<String>> all =
                Stream.concat(Stream.of(columns), rows.stream()).toList();
        String format = IntStream.range(0, columns.size())
                .mapToObj(column -> "%"
                        + all.stream()
                                .mapToInt(row -> row.get(column).length())
                                .max()
                                .orElse(1) + "s")
                .collect(Collectors.joining("  ", "", "\n"));
        return all.stream().map(row -> Text.format(format, row.toArray())).collect(Collectors.joining());
    }

    public static String cell(@Nullable Object value) {
        return value instanceof Double number ? Text.format("%.4f", number) : Terminal.escaped(String.valueOf(value));
    }
}
