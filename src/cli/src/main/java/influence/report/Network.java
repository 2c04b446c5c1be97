package influence.report;

import influence.graph.Graph;
import influence.plan.Request;
import influence.plan.Terminal;
import influence.projection.Projection;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The people who take part in the calculation, and who listens to whom among them. Ties that are only assumed do not count. */
final class Network {
    private final Request request;
    private final Projection projection;
    private final Map<Integer, Object> names;
    private final Graph listeners;

    Network(Request request) {
        this.request = request;
        projection = request.influence().projection();
        names = request.edges().names();
        listeners = request.influence().listeners();
    }

    int size() {
        return listeners.nodeCount();
    }

    /** In the order of the file. */
    Stream<Integer> people() {
        return IntStream.range(0, size()).boxed();
    }

    /** For whatever the page shows of people whom it does not name. */
    Comparator<Integer> secretOrder() {
        long[] order = SecretOrder.of(request.edges());
        return Comparator.comparingLong(person -> order[request.placeOf(person)]);
    }

    List<Integer> listenersOf(int person) {
        return Arrays.stream(
                        listeners.targets(),
                        listeners.offsets()[person],
                        listeners.offsets()[person + 1])
                .filter(listener -> listener != person && !projection.hasAssumedTies(listener))
                .distinct()
                .boxed()
                .toList();
    }

    boolean namesNobody(int person) {
        return projection.graph().outflow()[person] == 0 || projection.hasAssumedTies(person);
    }

    boolean withoutTies(int person) {
        return namesNobody(person) && listeners.outflow()[person] == 0;
    }

    int tieCount() {
        return request.edges().size();
    }

    /** A bare number would be taken for a rank. */
    private String name(int person) {
        String name = shown(names.getOrDefault(request.placeOf(person), request.idOf(person)));
        return name.matches("\\d+") ? "Person " + name : name;
    }

    /** The names of these people, with their ids where two of them share one. */
    Function<Integer, String> namesAmong(Stream<Integer> people) {
        Map<String, Long> bearers = people.collect(Collectors.groupingBy(this::name, Collectors.counting()));
        return person -> name(person)
                + (bearers.getOrDefault(name(person), 0L) > 1 ? " (" + shown(request.idOf(person)) + ")" : "");
    }

    /** Null where the person has no value in this column. */
    @Nullable
    String value(String column, int person) {
        Object value =
                request.edges().attributes().getOrDefault(column, Map.of()).get(request.placeOf(person));
        return value == null || value.toString().isBlank() ? null : shown(value);
    }

    /** On one line, and without marks that would turn the text around it. */
    static String shown(Object text) {
        return Terminal.escaped(text.toString().replaceAll("\\s+", " "));
    }
}
