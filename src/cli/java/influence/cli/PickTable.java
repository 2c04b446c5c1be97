package influence.cli;

import influence.client.Request;
import influence.config.Numbers;
import influence.runtime.Text;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table of the picks, with a line on each column. */
final class PickTable {
    /** What the columns mean, in their order. */
    private static final List<Map.Entry<String, String>> MEANINGS = List.of(
            Map.entry("peopleMoved", "how many people's worth of opinion this pick brings over, after those above it"),
            Map.entry("peopleLost", "how many people's worth of opinion the whole list would lose without this pick"),
            Map.entry(
                    "people",
                    "how many people's worth of the final opinion comes from this follower, beside all the others"),
            Map.entry(
                    "mainVoiceOf",
                    Text.format(
                            "the people, itself included, whom this follower moves more than any other does, and by at least %.0f%% of the way",
                            100 * Request.NOTICEABLE)),
            Map.entry(
                    "objective",
                    "the distance from you that the picks so far leave; with no competitor or stubbornness, about the rounds that people take to come round"),
            Map.entry("totalPrice", "the prices so far"));

    private PickTable() {}

    /** A column without any number is left out. */
    static void print(List<Map<String, Object>> picks, boolean priced, PrintStream out) {
        List<Map.Entry<String, String>> figures = MEANINGS.stream()
                .filter(column ->
                        picks.stream().anyMatch(pick -> Double.isFinite(Numbers.of(pick.get(column.getKey())))))
                .filter(column -> !column.getKey().equals("totalPrice") || priced)
                .toList();
        boolean named = picks.stream()
                .anyMatch(pick -> !String.valueOf(pick.get("person")).equals(String.valueOf(pick.get("name"))));
        List<String> columns = Stream.concat(
                        named ? Stream.of("rank", "person", "name") : Stream.of("rank", "person"),
                        figures.stream().map(Map.Entry::getKey))
                .toList();
        out.print(Table.of(
                columns,
                picks.stream()
                        .map(pick -> columns.stream()
                                .map(column -> cell(pick.get(column)))
                                .toList())
                        .toList()));
        out.println();
        figures.forEach(column -> out.println(column.getKey() + ": " + column.getValue() + "."));
    }

    /** An objective is infinite while a closed group has no follower. */
    private static String cell(@Nullable Object value) {
        return value instanceof Double number && number.isInfinite() ? "endless" : Table.cell(value);
    }
}
