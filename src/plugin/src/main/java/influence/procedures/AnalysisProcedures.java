package influence.procedures;

import influence.config.Config;
import influence.config.Operation;
import influence.database.Scope;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** The read-only procedures that score, simulate, explain, compare, cut, estimate, fit and help. */
public final class AnalysisProcedures extends Procedures {
    /** For Neo4j, which makes an instance for each call. */
    public AnalysisProcedures() {}

    @NotThreadSafe
    @Procedure(name = "influence.help", mode = Mode.READ, eager = true)
    @Description("Explains the procedures, functions, keys and columns, or those about a word or a procedure.")
    public Stream<Rows.Help> help(
            @Name(value = "text", defaultValue = "", description = "A word to look for, or a procedure's name.")
                    @Nullable
                    String text) {
        return Help.mentioning(text);
    }

    @NotThreadSafe
    @Procedure(name = "influence.evaluate", mode = Mode.READ, eager = true)
    @Description("Judges a list of followers: its effect, its listeners, its price, and which limits it keeps.")
    public Stream<Rows.Evaluation> evaluate(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.EVALUATE, false), AnalysisRows::evaluate);
    }

    @NotThreadSafe
    @Procedure(name = "influence.gains", mode = Mode.READ, eager = true)
    @Description(
            "Returns what each candidate would add to the given followers, the best first: a score, or who could replace someone.")
    public Stream<Rows.Gain> gains(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.GAINS, false), AnalysisRows::gains);
    }

    @NotThreadSafe
    @Procedure(name = "influence.opinions", mode = Mode.READ, eager = true)
    @Description("Returns each node's opinion under the given followers: in the limit, or after steps rounds.")
    public Stream<Rows.Opinion> opinions(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.OPINIONS, false), AnalysisRows::opinions);
    }

    @NotThreadSafe
    @Procedure(name = "influence.simulate", mode = Mode.READ, eager = true)
    @Description("Runs the update rule under the given followers, and returns a row for each round.")
    public Stream<Rows.Step> simulate(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.SIMULATE, false), AnalysisRows::simulate);
    }

    @NotThreadSafe
    @Procedure(name = "influence.explain", mode = Mode.READ, eager = true)
    @Description(
            "Returns what each of the given followers brings: its share of the opinions, its audience, and the loss without it.")
    public Stream<Rows.Explanation> explain(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.EXPLAIN, false), AnalysisRows::explain);
    }

    @NotThreadSafe
    @Procedure(name = "influence.sources", mode = Mode.READ, eager = true)
    @Description(
            "Returns, for each node, the given follower that moves it most, and where its limiting opinion comes from.")
    public Stream<Rows.Origin> sources(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.SOURCES, false), AnalysisRows::sources);
    }

    @NotThreadSafe
    @Procedure(name = "influence.trace", mode = Mode.READ, eager = true)
    @Description(
            "Returns, for each of the people, the strongest chain of listening to the follower that moves it most.")
    public Stream<Rows.Trace> trace(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.TRACE, false), AnalysisRows::trace);
    }

    @NotThreadSafe
    @Procedure(name = "influence.compare", mode = Mode.READ, eager = true)
    @Description("Compares the selection methods with degree, PageRank and random choice, for one k or a list.")
    public Stream<Rows.Comparison> compare(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.COMPARE, false), AnalysisRows::compare);
    }

    @NotThreadSafe
    @Procedure(name = "influence.cut", mode = Mode.READ, eager = true)
    @Description(
            "Finds up to k ties, or edges, that carry a competitor's view or a rumour: those whose removal brings opinions nearest to yours. Deletes nothing.")
    public Stream<Rows.Cut> cut(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.CUT, false), AnalysisRows::cut);
    }

    @NotThreadSafe
    @Procedure(name = "influence.estimate", mode = Mode.READ, eager = true)
    @Description("Estimates the memory that a selection with this configuration needs.")
    public Stream<Rows.Estimate> estimate(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.ESTIMATE, false), SelectionRows::estimate);
    }

    @NotThreadSafe
    @Procedure(name = "influence.fit", mode = Mode.READ, eager = true)
    @Description(
            "Finds how much people listen, from two surveys or a past campaign, and whether their ties explain anything.")
    public Stream<Rows.Fitted> fit(
            @Name(value = "nodes", description = NODES) Object nodes,
            @Name(value = "relationshipTypes", description = TYPES) Object types,
            @Name(
                            value = "config",
                            defaultValue = "{}",
                            description = "The node value after, with before or followers.")
                    Map<String, Object> config) {
        return call(Scope.of(nodes, types), new Config(config, Operation.FIT, false), AnalysisRows::fit);
    }
}
