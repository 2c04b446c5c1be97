package influence.procedures;

import influence.bounds.Certificate;
import influence.config.Config;
import influence.database.DatabaseNodes;
import influence.facade.Estimate;
import influence.facade.Influence;
import influence.facade.Picks;
import influence.runtime.Text;
import influence.selection.Footprint;
import influence.selection.Selection;
import influence.writeback.WriteBack;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;

/** The three modes of the four procedures that choose followers, and the estimate of their memory. */
final class SelectionRows {
    /** A follower's row, without its node. */
    private static final long ROW_BYTES = 192;

    /** Neo4j converts all rows of a writing call, an embedded one twice, and keeps them through the commit without counting them. */
    private static final long KEPT_ROW_BYTES = 1280;

    /** Each of those has its own list of the warnings. */
    private static final long KEPT_WARNING_BYTES = 40;

    private SelectionRows() {}

    static Stream<Rows.Follower> write(Call call) {
        WriteBack writeBack = new WriteBack(call.config(), call.scope());
        Call.Projected projected = call.project();
        Picks picks = projected.influence().select();
        List<String> late = writeBack.write(projected.nodes(), picks);
        List<String> warnings = Text.joined(picks.warnings(), late);
        long each = KEPT_ROW_BYTES + KEPT_WARNING_BYTES * warnings.size();
        ServerHost.allocateUntilCommit(call, each * picks.followers().length, "the followers' rows");
        return rows(projected.nodes(), picks, warnings);
    }

    static Stream<Rows.Follower> stream(Call call) {
        Call.Projected projected = call.project();
        Picks picks = projected.influence().select();
        picks.releaseSolvers();
        return rows(projected.nodes(), picks, picks.warnings());
    }

    private static Stream<Rows.Follower> rows(DatabaseNodes nodes, Picks picks, List<String> warnings) {
        List<Node> followers = nodes.of(picks.followers());
        nodes.work().reserve(ROW_BYTES * followers.size(), "the followers' rows");
        Certificate certificate = picks.selection().certificate();
        List<Rows.Follower> rows = new ArrayList<>();
        for (Picks.Pick pick : picks.byRank()) {
            rows.add(new Rows.Follower(
                    rows.size() + 1,
                    followers.get(rows.size()),
                    pick.gain(),
                    pick.objective(),
                    certificate.lowerBound(),
                    certificate.guarantee(),
                    warnings,
                    pick.price(),
                    pick.totalPrice(),
                    certificate.excess(),
                    pick.effect().people(),
                    pick.effect().value()));
        }
        return rows.stream();
    }

    static Stream<Rows.Summary> stats(Call call) {
        Call.Projected projected = call.project();
        Picks picks = projected.influence().select();
        Picks.Summary summary = picks.summary();
        Selection selection = picks.selection();
        return Stream.of(new Rows.Summary(
                projected.nodes().of(picks.followers()),
                selection.objective(),
                selection.baseline(),
                selection.lowerBound(),
                selection.guarantee(),
                new LinkedHashMap<>(selection.bounds()),
                summary.meanOpinion(),
                projected.nodeCount(),
                projected.relationshipCount(),
                projected.influence().projectMillis(),
                summary.computeMillis(),
                selection.details(),
                summary.warnings(),
                summary.configuration(),
                picks.distance(),
                picks.totalPrice(),
                selection.certificate().excess(),
                picks.effect().people(),
                picks.effect().value(),
                Config.modelOf(summary.configuration())));
    }

    /** With the rows of a writing call, and a few warnings in each. */
    static Stream<Rows.Estimate> estimate(Call call) {
        Estimate estimate = Influence.estimate(call::source, call.config(), call.work());
        long row = ROW_BYTES + KEPT_ROW_BYTES + 4 * KEPT_WARNING_BYTES + 2 * DatabaseNodes.LISTED_BYTES;
        long bytes = Footprint.withCollectorWaste(estimate.bytes() + row * estimate.picks());
        return Stream.of(new Rows.Estimate(
                estimate.counts().nodes(),
                estimate.counts().relationships(),
                estimate.engine().name(),
                bytes,
                Text.bytes(bytes),
                estimate.warnings()));
    }
}
