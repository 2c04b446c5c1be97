package influence.cli;

import influence.config.Keys;
import influence.config.Numbers;
import influence.facade.Explanation;
import influence.facade.Picks;
import influence.model.Attribution;
import influence.plan.Request;
import influence.runtime.Text;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The table of the picks, with a line on each column. */
final class PickTable {
    private final Request request;
    private final Map<Integer, Explanation.Part> parts;

    private record Column(String name, String meaning, Function<Picks.Pick, @Nullable Number> value) {}

    /** {@code parts} are empty for picks that were not explained. */
    PickTable(Request request, List<Explanation.Part> parts) {
        this.request = request;
        this.parts = parts.stream().collect(Collectors.toMap(Explanation.Part::follower, part -> part));
    }

    private List<Column> columns() {
        int people = request.influence().projection().nodes().size();
        return List.of(
                new Column(
                        "peopleMoved",
                        "how many people's worth of opinion this pick brings over, after those above it",
                        pick -> pick.effect().people()),
                new Column(
                        "peopleLost",
                        "how many people's worth of opinion the whole list would lose without this pick",
                        pick -> ofPart(pick, part -> part.lost().people())),
                new Column(
                        "people",
                        "how many people's worth of the final opinion comes from this follower, beside all the others",
                        pick -> pick.effect().people() != null ? null : ofPart(pick, part -> people * part.share())),
                new Column(
                        "mainVoiceOf",
                        Text.format(
                                "the people, itself included, whom this follower moves more than any other does, and by at least %.0f%% of the way",
                                100 * Attribution.NOTICEABLE),
                        pick -> ofPart(pick, Explanation.Part::mainVoiceOf)),
                new Column(
                        "objective",
                        "the distance from you that the picks so far leave; with no competitor or stubbornness, about the rounds that people take to come round",
                        Picks.Pick::objective),
                new Column(
                        "totalPrice", "the prices so far", pick -> request.has(Keys.PRICE) ? pick.totalPrice() : null));
    }

    private @Nullable Number ofPart(Picks.Pick pick, Function<Explanation.Part, @Nullable Number> value) {
        Explanation.Part part = parts.get(pick.node());
        return part == null ? null : value.apply(part);
    }

    /** A column without any number is left out. */
    void print(List<Picks.Pick> picks, PrintStream out) {
        List<Column> figures = columns().stream()
                .filter(column ->
                        picks.stream().anyMatch(pick -> Double.isFinite(Numbers.of(column.value.apply(pick)))))
                .toList();
        Map<Integer, Object> names = request.edges().names();
        IntFunction<String> id = person -> request.idOf(person).toString();
        IntFunction<String> name = person -> names.getOrDefault(request.placeOf(person), request.idOf(person))
                .toString();
        boolean named = picks.stream().anyMatch(pick -> !id.apply(pick.node()).equals(name.apply(pick.node())));
        List<List<String>> rows = new ArrayList<>();
        for (Picks.Pick pick : picks) {
            List<String> row = new ArrayList<>(List.of(Table.cell(rows.size() + 1), Table.cell(id.apply(pick.node()))));
            if (named) {
                row.add(Table.cell(name.apply(pick.node())));
            }
            figures.forEach(column -> row.add(cell(column.value.apply(pick))));
            rows.add(row);
        }
        out.print(Table.of(
                Text.joined(
                        named ? List.of("rank", "person", "name") : List.of("rank", "person"),
                        figures.stream().map(Column::name).toList()),
                rows));
        out.println();
        figures.forEach(column -> out.println(column.name + ": " + column.meaning + "."));
    }

    /** An objective is infinite while a closed group has no follower. */
    private static String cell(@Nullable Number value) {
        return value instanceof Double number && number.isInfinite() ? "endless" : Table.cell(value);
    }
}
