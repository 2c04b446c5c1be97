package influence.report;

import influence.config.Keys;
import influence.model.Attribution;
import influence.runtime.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The picture of the network, in the units of its SVG.
 *
 * @param ties a path of all the ties that are drawn
 * @param partial whether only the picks and those whom they move most are drawn
 * @param undrawn whether, apart from that, some people are missing since they have no tie
 */
record NetworkMap(
        long width,
        long height,
        String ties,
        String tieOpacity,
        List<Territory> territories,
        List<Dot> dots,
        List<MapLabels.Label> labels,
        boolean partial,
        boolean undrawn,
        boolean followers) {
    /** More would be a blur on a page. */
    private static final int MAX_PEOPLE = 600;

    private static final int MAX_PICKS = 60;
    private static final int PEOPLE_AROUND_PICKS = 360;
    private static final int MAX_AUDIENCE = 24;

    /** Okabe and Ito's colours, and three of Tol's, which stay apart for the colour-blind. */
    private static final List<String> COLOURS = List.of(
            "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#882255", "#999933", "#332288",
            "#8C510A");

    private static final String EARLIER = "#444444";

    /** A pick, with a path of the lines to those whose main voice it is. */
    record Territory(int rank, String name, long x, long y, String colour, String spokes) {}

    /** Anyone else. {@code colour} is null for the hardly moved, and {@code pale} is for those without a main voice. */
    record Dot(String outline, @Nullable String colour, boolean pale) {}

    /** Null for more picks than a page can show apart. {@code names} are by rank. */
    static @Nullable NetworkMap of(Recommendation ours, Voices voices, List<String> names) {
        if (ours.picks.size() > MAX_PICKS) {
            return null;
        }
        Network network = ours.network;
        Comparator<Integer> secret = network.secretOrder();
        List<Integer> tied =
                network.people().filter(person -> !network.withoutTies(person)).toList();
        Map<Integer, List<Integer>> audiences = voices.audiences(network.people(), secret);
        boolean partial = tied.size() > MAX_PEOPLE;
        int each = Math.min(MAX_AUDIENCE, PEOPLE_AROUND_PICKS / ours.picks.size());
        Stream<Integer> others = partial
                ? ours.picks.stream()
                        .flatMap(
                                pick -> around(pick, audiences, network, secret).limit(each))
                : tied.stream();
        Set<Integer> shown = new LinkedHashSet<>(ours.picks);
        others.sorted(secret).forEach(shown::add);
        Map<Integer, List<Integer>> spokes = new LinkedHashMap<>();
        ours.picks.forEach(pick -> spokes.put(
                pick,
                audiences.getOrDefault(pick, List.of()).stream()
                        .filter(person -> shown.contains(person) && !ours.picks.contains(person))
                        .sorted(secret)
                        .toList()));
        List<List<Integer>> ties = shown.stream()
                .flatMap(speaker -> network.listenersOf(speaker).stream()
                        .filter(shown::contains)
                        .map(listener ->
                                Stream.of(listener, speaker).sorted(secret).toList()))
                .distinct()
                .sorted(Comparator.comparing((List<Integer> tie) -> tie.get(0), secret)
                        .thenComparing(tie -> tie.get(1), secret))
                .toList();
        return drawn(ours, voices, new MapLayout(shown, ties, spokes), ties, spokes, partial, names);
    }

    /** Under weak influence a pick is hardly anyone's main voice, so its listeners come next. */
    private static Stream<Integer> around(
            int pick, Map<Integer, List<Integer>> audiences, Network network, Comparator<Integer> order) {
        return Stream.concat(
                        audiences.getOrDefault(pick, List.of()).stream(),
                        network.listenersOf(pick).stream().sorted(order))
                .distinct();
    }

    private static NetworkMap drawn(
            Recommendation ours,
            Voices voices,
            MapLayout layout,
            List<List<Integer>> ties,
            Map<Integer, List<Integer>> spokes,
            boolean partial,
            List<String> names) {
        Map<Integer, String> colours = colours(ours.picks, layout);
        List<Territory> territories = new ArrayList<>();
        spokes.forEach((pick, audience) -> territories.add(new Territory(
                territories.size() + 1,
                names.get(territories.size()),
                Math.round(layout.at(pick).x),
                Math.round(layout.at(pick).y),
                colours.getOrDefault(pick, EARLIER),
                path(audience.stream().map(person -> List.of(pick, person)).toList(), layout))));
        Set<Integer> followers = Set.copyOf(ours.request.named(Keys.FOLLOWERS));
        List<Dot> dots = new ArrayList<>();
        for (int person : layout.people()) {
            if (!spokes.containsKey(person)) {
                Mark mark = followers.contains(person) ? Mark.TRIANGLE : Mark.CIRCLE;
                dots.add(dot(mark.outline(layout.at(person), layout.dotRadius), person, voices, colours));
            }
        }
        List<MapLabels.Label> labels = MapLabels.place(territories, layout);
        return new NetworkMap(
                MapLayout.WIDTH,
                Math.round(layout.height()),
                path(ties, layout),
                Figures.plain(Math.min(0.25, 4 / Math.sqrt(ties.size() + 1.0))),
                territories,
                dots,
                labels,
                partial,
                !partial && layout.people().size() < ours.network.size(),
                layout.people().stream().anyMatch(followers::contains));
    }

    private static Dot dot(String outline, int person, Voices voices, Map<Integer, String> colours) {
        Attribution attribution = voices.attribution();
        return voices.move(person)
                ? new Dot(
                        outline,
                        colours.getOrDefault(attribution.source(person), EARLIER),
                        !attribution.hasMainVoice(person))
                : new Dot(outline, null, false);
    }

    /** Once all colours are in use, a pick gets the one whose nearest bearer is furthest away. */
    private static Map<Integer, String> colours(List<Integer> picks, MapLayout layout) {
        Map<Integer, String> colours = new HashMap<>();
        for (int pick : picks) {
            colours.put(
                    pick,
                    Collections.max(
                            COLOURS,
                            Comparator.comparingDouble(colour -> colours.entrySet().stream()
                                    .filter(other -> other.getValue().equals(colour))
                                    .mapToDouble(
                                            other -> layout.at(other.getKey()).distance(layout.at(pick)))
                                    .min()
                                    .orElse(Double.POSITIVE_INFINITY))));
        }
        return colours;
    }

    private static String path(List<List<Integer>> pairs, MapLayout layout) {
        return pairs.stream()
                .map(pair -> Text.format(
                        "M%.0f %.0fL%.0f %.0f",
                        layout.at(pair.get(0)).x,
                        layout.at(pair.get(0)).y,
                        layout.at(pair.get(1)).x,
                        layout.at(pair.get(1)).y))
                .collect(Collectors.joining());
    }

    boolean allNamed() {
        return labels.size() == territories.size();
    }

    boolean anyPale() {
        return dots.stream().anyMatch(Dot::pale);
    }
}
