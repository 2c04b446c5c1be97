package influence.report;

import com.samskivert.mustache.Mustache;
import influence.plan.NamedPeople;
import influence.plan.Request;
import influence.selection.Heuristic;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** The report's parts, as the template names them. A part that is null is left out with a line that says why. */
public record Page(
        List<Integer> picks,
        Answer answer,
        PickList list,
        @Nullable NetworkMap map,
        Curve curve,
        LeftBehind behind,
        Sensitivity sure,
        Assumptions assumed,
        boolean doubtful,
        boolean large,
        boolean inPoints) {
    /**
     * What the user asked for beyond the selection.
     *
     * @param origin a sentence on where the network is from
     * @param against the people on the client's own list
     * @param by the column of the groups
     */
    public record Options(
            String origin,
            @Nullable NamedPeople against,
            @Nullable String by) {}

    /** Asks the facade for every part. */
    public static Page of(Request request, Shares shares, Options options, Consumer<String> progress) {
        progress.accept("Choosing the picks");
        Recommendation ours = new Recommendation(request);
        progress.accept("Comparing them with other lists");
        Selected mostNominated =
                Selected.by(ours.sameLimits(), List.of(Heuristic.DEGREE)).get(0);
        ClientList client = options.against == null ? null : ClientList.of(ours, options.against);
        Curve curve = Curve.of(ours, client);
        progress.accept("Trying other shares");
        Sensitivity sure = Sensitivity.of(ours, mostNominated, shares);
        Stability stability = null;
        if (!ours.large()) {
            progress.accept("Dropping answers, to see who stays");
            stability = Stability.of(ours);
        }
        progress.accept("Finding whom each pick moves");
        // That takes several solves for each follower, which is what batches are there to save.
        Voices voices = request.batched() ? null : Voices.of(ours);
        PickList list = PickList.of(ours, options.by, voices, stability);
        progress.accept("Drawing the map");
        return new Page(
                ours.picks,
                Answer.of(ours, mostNominated, client, sure),
                list,
                voices == null ? null : NetworkMap.of(ours, voices),
                curve,
                LeftBehind.of(ours, options.by),
                sure,
                Assumptions.of(ours, shares, options.origin),
                shares.doubtful(),
                ours.large(),
                ours.inPoints());
    }

    /** Whether this is the text of a report, of any version. */
    public static boolean isOne(String text) {
        return text.startsWith("<!DOCTYPE html>") && text.contains("id=\"version\">Made with neo4j-influence ");
    }

    /** The answer, for the terminal. */
    public String summary() {
        return Stream.of(answer.advantage(), answer.match(), answer.effect())
                .filter(Objects::nonNull)
                .collect(Collectors.joining(System.lineSeparator()));
    }

    public List<String> warnings() {
        return assumed.warnings();
    }

    /** The template escapes every value but the chart. */
    public String html() {
        return Mustache.compiler()
                .withLoader(name -> new StringReader(resource(name)))
                .compile(resource("page.html"))
                .execute(this);
    }

    private static String resource(String name) {
        try {
            return IOUtils.toString(Objects.requireNonNull(Page.class.getResource(name), name), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
