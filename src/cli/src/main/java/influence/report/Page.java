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
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** The report's parts, as the template names them. A part that is null is left out. */
public record Page(
        Options options,
        List<Integer> picks,
        Answer answer,
        ListTable lists,
        @Nullable LimitTable limits,
        PickList list,
        @Nullable NetworkMap map,
        @Nullable Effects effects,
        Assumptions assumed,
        List<String> hints) {

    /**
     * What the user asked for beyond the selection.
     *
     * @param origin a sentence on where the network is from
     * @param filtered whether only some of the file's rows were read
     * @param against the people on the client's own list
     * @param by the column of the groups
     */
    public record Options(
            String title,
            @Nullable String subtitle,
            boolean withMap,
            String origin,
            boolean filtered,
            @Nullable NamedPeople against,
            @Nullable String by) {}

    /** The parts that give an effect, which a page lacks after a fit that shows none. */
    record Effects(@Nullable Curve curve, LeftBehind behind, Sensitivity sure, boolean inPoints) {}

    /** Asks the facade for every part. */
    public static Page of(Request request, ShareOrigins shares, Options options, Consumer<String> progress) {
        progress.accept("Choosing the picks");
        Recommendation ours = new Recommendation(request);
        progress.accept("Comparing them with other lists");
        ScoredList nominated = ScoredList.of(
                request,
                Selected.by(ours.sameLimits(), List.of(Heuristic.DEGREE)).get(0).people());
        Answer.Rivals rivals =
                new Answer.Rivals(nominated, options.against == null ? null : ClientList.of(ours, options.against));
        boolean doubtful = shares.doubtful();
        Hold hold = doubtful ? null : Hold.of(ours);
        Effects effects = doubtful
                ? null
                : new Effects(
                        Curve.of(ours, nominated),
                        LeftBehind.of(ours, options.by, hold),
                        Sensitivity.of(ours, nominated, shares),
                        ours.inPoints());
        Stability stability = null;
        if (!ours.large() && !doubtful) {
            progress.accept("Dropping answers, to see who stays");
            stability = Stability.of(ours);
        }
        progress.accept("Finding whom each pick moves");
        // Finding the main voices takes a solve for each follower, which is what batches are there to save.
        Voices voices = request.batched() || doubtful ? null : Voices.of(ours);
        PickList list = PickList.of(ours, options.by, voices, stability);
        NetworkMap map = voices == null || !options.withMap ? null : NetworkMap.of(ours, voices, list.names());
        return new Page(
                options,
                ours.picks,
                doubtful ? Answer.withoutEffect(ours, rivals) : Answer.of(ours, rivals, hold, options.by),
                ListTable.of(ours, rivals),
                LimitTable.of(ours, rivals.client(), options.by),
                list,
                map,
                effects,
                Assumptions.of(ours, shares, options),
                doubtful ? List.of() : Hints.of(ours, rivals.client(), options, list, map));
    }

    /** Whether this is the text of a report, of any version. */
    public static boolean isOne(String text) {
        return text.startsWith("<!DOCTYPE html>") && text.contains("id=\"version\">Made with neo4j-influence ");
    }

    /** The answer, for the terminal. */
    public String summary() {
        String picks = list.many() == null ? Figures.list(list.names(), "and") : "the " + list.many() + " on the page";
        return answer.sentences("Win over " + picks + ".").collect(Collectors.joining(System.lineSeparator()));
    }

    public List<String> warnings() {
        return assumed.warnings();
    }

    /** The template escapes every value. */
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
