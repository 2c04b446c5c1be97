package influence.procedures;

import influence.config.Config;
import influence.database.DatabaseNodes;
import influence.database.Paths;
import influence.facade.Additions;
import influence.facade.Cuts;
import influence.facade.Effect;
import influence.facade.Evaluation;
import influence.facade.Explanation;
import influence.facade.FittedShares;
import influence.facade.Opinions;
import influence.facade.Origins;
import influence.facade.Simulation;
import influence.facade.Traces;
import influence.fit.Fit;
import influence.model.Attribution;
import influence.model.Chains;
import influence.projection.PlanCheck;
import influence.selection.cuts.Tie;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/** Turns the facade's answers into the rows of the procedures that choose no followers. */
final class AnalysisRows {
    /** A tie's row, without its nodes and relationships. */
    private static final long CUT_BYTES = 256;

    private AnalysisRows() {}

    static Stream<Rows.Evaluation> evaluate(Call call) {
        Call.Projected projected = call.project();
        Evaluation answer = projected.influence().evaluate();
        return Stream.of(new Rows.Evaluation(
                answer.objective(),
                answer.baseline(),
                answer.meanOpinion(),
                answer.followerCount(),
                projected.nodeCount(),
                projected.relationshipCount(),
                answer.warnings(),
                answer.configuration(),
                answer.distance(),
                answer.effect().people(),
                answer.effect().value(),
                Config.modelOf(answer.configuration()),
                answer.plan().totalPrice(),
                answer.plan().limits().stream().map(AnalysisRows::shown).toList(),
                answer.listeners(),
                answer.othersMoved()));
    }

    private static Map<String, @Nullable Object> shown(PlanCheck.Limit limit) {
        Map<String, @Nullable Object> shown = new HashMap<>(Map.of(
                "limit", limit.key().name(), "asked", limit.asked(), "actual", limit.actual(), "met", limit.met()));
        shown.put("group", limit.group());
        return shown;
    }

    static Stream<Rows.Gain> gains(Call call) {
        Call.Projected projected = call.project();
        Additions answer = projected.influence().gains();
        AtomicLong rank = new AtomicLong();
        return projected.nodes().rows(Arrays.stream(answer.people()), (person, node) -> {
            Effect effect = answer.effect(person);
            return new Rows.Gain(
                    node,
                    rank.incrementAndGet(),
                    effect.people(),
                    effect.value(),
                    answer.gain(person),
                    answer.exact(person),
                    answer.warnings());
        });
    }

    static Stream<Rows.Opinion> opinions(Call call) {
        Call.Projected projected = call.project();
        Opinions answer = projected.influence().opinions();
        return projected
                .nodes()
                .rows(
                        IntStream.range(0, answer.costs().length),
                        (i, node) -> new Rows.Opinion(
                                node,
                                answer.followers().get(i),
                                answer.opinions().applyAsDouble(i),
                                answer.costs()[i],
                                answer.warnings()));
    }

    static Stream<Rows.Step> simulate(Call call) {
        Simulation answer = call.project().influence().simulate();
        return IntStream.range(0, answer.rounds().size()).mapToObj(place -> {
            Simulation.Round round = answer.rounds().get(place);
            return new Rows.Step(
                    place + 1, round.meanOpinion(), round.distance(), round.cumulativeDistance(), answer.warnings());
        });
    }

    static Stream<Rows.Comparison> compare(Call call) {
        Call.Projected projected = call.project();
        List<Rows.Comparison> rows = projected
                .influence()
                .compare(list -> new Rows.Comparison(
                        list.method().label(),
                        list.k(),
                        list.objective(),
                        list.certificate().guarantee(),
                        list.millis(),
                        projected.nodes().of(list.followers()),
                        list.warnings(),
                        list.totalPrice(),
                        list.certificate().excess(),
                        list.effect().people(),
                        list.effect().value()));
        return rows.stream();
    }

    static Stream<Rows.Explanation> explain(Call call) {
        Call.Projected projected = call.project();
        Explanation answer = projected.influence().explain();
        List<Rows.Explanation> rows = answer.parts().stream()
                .map(part -> new Rows.Explanation(
                        projected.nodes().of(part.follower()).get(0),
                        part.share(),
                        part.audience(),
                        part.loss(),
                        answer.warnings(),
                        part.lost().people(),
                        part.mainVoiceOf()))
                .toList();
        return rows.stream();
    }

    static Stream<Rows.Origin> sources(Call call) {
        Call.Projected projected = call.project();
        Origins answer = projected.influence().sources();
        Attribution attribution = answer.attribution();
        List<Node> followers = projected.nodes().of(answer.followers());
        return projected.nodes().rows(IntStream.range(0, answer.fromCompetitor().length), (i, node) -> {
            int source = attribution.source(i);
            return new Rows.Origin(
                    node,
                    answer.opinions().applyAsDouble(i),
                    source == Attribution.NO_SOURCE
                            ? null
                            : followers.get(Arrays.binarySearch(answer.followers(), source)),
                    attribution.fromSource(i),
                    attribution.fromLeader(i),
                    answer.fromCompetitor()[i],
                    answer.fromFirstOpinions(i),
                    answer.warnings());
        });
    }

    static Stream<Rows.Trace> trace(Call call) {
        Call.Projected projected = call.project();
        Traces answer = projected.influence().trace();
        Paths paths = new Paths(projected.nodes());
        return projected.nodes().rows(Arrays.stream(answer.people()), (person, node) -> {
            Chains.Chain chain = answer.chains().get(person);
            if (chain == null) {
                return new Rows.Trace(node, null, List.of(), null, 0, answer.warnings());
            }
            List<Node> nodes = projected.nodes().ofOneRow(chain.nodes());
            return new Rows.Trace(
                    node, nodes.get(nodes.size() - 1), nodes, paths.along(nodes), chain.strength(), answer.warnings());
        });
    }

    static Stream<Rows.Cut> cut(Call call) {
        Call.Projected projected = call.project();
        Cuts answer = projected.influence().cut();
        Map<Integer, Map<Integer, List<Relationship>>> relationships =
                relationshipsOf(answer.cuts().stream().map(Cuts.Cut::tie).toList(), projected.nodes());
        // An undirected relationship may have gone with the tie the other way round.
        Set<Relationship> gone = new HashSet<>();
        List<Rows.Cut> rows = new ArrayList<>();
        for (Cuts.Cut cut : answer.cuts()) {
            Tie tie = cut.tie();
            List<Node> ends = projected.nodes().of(tie.listener(), tie.speaker());
            List<Relationship> used =
                    relationships.getOrDefault(tie.listener(), Map.of()).get(tie.speaker());
            rows.add(new Rows.Cut(
                    rows.size() + 1,
                    ends.get(0),
                    ends.get(1),
                    used == null ? null : used.stream().filter(gone::add).toList(),
                    tie.weight(),
                    tie.gain(),
                    cut.objective(),
                    cut.effect().people(),
                    answer.warnings(),
                    cut.effect().value()));
        }
        return rows.stream();
    }

    /** By listener and speaker. */
    private static Map<Integer, Map<Integer, List<Relationship>>> relationshipsOf(List<Tie> ties, DatabaseNodes nodes) {
        long stored = ties.stream()
                .mapToLong(tie -> nodes.projection().graph().relationshipCount(tie.listener(), tie.speaker()))
                .sum();
        nodes.work().reserve(CUT_BYTES * ties.size() + Paths.STEP_BYTES * stored, "the ties");
        Paths paths = new Paths(nodes);
        Map<Integer, Map<Integer, List<Relationship>>> relationships = new HashMap<>();
        ties.stream()
                .collect(Collectors.groupingBy(Tie::listener, Collectors.mapping(Tie::speaker, Collectors.toSet())))
                .forEach((listener, speakers) -> relationships.put(
                        listener, paths.between(nodes.ofOneRow(listener).get(0), speakers)));
        return relationships;
    }

    static Stream<Rows.Fitted> fit(Call call) {
        FittedShares answer = call.project().influence().fit();
        Fit fit = answer.fit();
        return Stream.of(new Rows.Fitted(
                fit.best().stubborn(),
                fit.low().stubborn(),
                fit.high().stubborn(),
                answer.leaderShare(),
                fit.error(),
                fit.errorWithoutNetwork(),
                fit.pValue(),
                answer.observed(),
                fit.verdict(),
                answer.warnings()));
    }
}
