package influence.procedures;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.Relationship;
import org.neo4j.procedure.Description;

/** The columns that the procedures return. */
public final class Rows {
    private static final String WHOLE_SET = "The whole set, and the same in every row: ";
    private static final String OBJECTIVE = "The distance from the leader that the followers leave; lower is better.";
    private static final String BASELINE =
            "The objective without new followers; where that is infinite, with the best single one.";
    private static final String LOWER_BOUND = "No set within the limits reaches a lower objective than this.";
    private static final String EXCESS = "How far above the optimum the objective can be: objective / lowerBound - 1.";
    private static final String DISTANCE =
            "The true value of what the objective bounds; the same unless opinions lie on both sides of the leader's.";
    private static final String TOTAL_PRICE = "The new followers' prices together.";
    private static final String SOURCE =
            "The follower with the largest share in the node's limiting opinion; null if none has any.";
    private static final String GUARANTEE =
            "The proven share, from 0 to 1, of the best possible improvement over the baseline.";
    private static final String MEAN_OPINION = "The mean opinion, weighted by preference.";
    private static final String LIMIT =
            "The mean opinion in the limit, however long that takes, weighted by preference.";
    private static final String PEOPLE_MOVED =
            "How many people's worth of opinion the followers move: in the end, or on average over the rounds that count.";
    private static final String VALUE_MOVED = "peopleMoved with each node counted at its preference, as given.";
    private static final String NODE_COUNT = "The nodes in the projection.";
    private static final String RELATIONSHIP_COUNT = "The relationships in use; an undirected one counts twice.";
    private static final String WARNINGS = "What was assumed or left out.";
    private static final String CONFIGURATION = "Every key as resolved.";

    private static final String MODEL =
            "The keys of the network and the model, for any other call but a fit: model {.*, followers: list}.";

    private Rows() {}

    /** One chosen follower. Some columns are about the whole set, and the same in every row. */
    public record Follower(
            @Description("This row: the follower's place, from 1.")
            long rank,

            @Description("This row: the follower.") Node node,

            @Description(
                    "This row: how far it reduces the objective, after those before it. Infinity where without it some would never come round.")
            double gain,

            @Description(
                    "This row: the objective with the followers up to this rank; lower is better. The last row's is the whole set's.")
            double objective,

            @Description(WHOLE_SET + "no set within the limits reaches a lower objective than this.")
            double lowerBound,

            @Description(
                    WHOLE_SET + "the proven share, from 0 to 1, of the best possible improvement over the baseline.")
            double guarantee,

            @Description(WHOLE_SET + "what was assumed or left out.")
            List<String> warnings,

            @Description("This row: the follower's price.") double price,

            @Description("This row: the prices up to this rank together.")
            double totalPrice,

            @Description(WHOLE_SET
                    + "how far above the optimum the last row's objective can be: that objective / lowerBound - 1.")
            double excess,

            @Description(
                    "This row: how many people's worth of opinion the follower adds. Two who come half way count as one.")
            @Nullable
            Double peopleMoved,

            @Description("This row: peopleMoved with each node counted at its preference, as given.") @Nullable
            Double valueMoved) {}

    /** Browser shows only the first columns without scrolling, so the meaning comes second. */
    public record Help(
            @Description("Of the procedure, function, key or column.")
            String name,

            @Description("What it does or means.") String description,

            @Description("'procedure', 'function', 'key' or 'column'.")
            String kind,

            @Description("What holds where the key is left out; null for the other kinds.") @Nullable
            String defaultValue,

            @Description("The procedures that take the key, or return the column.")
            List<String> usedBy) {}

    /** A whole selection. */
    public record Summary(
            @Description("The new followers, by rank.") List<Node> followers,
            @Description(OBJECTIVE) double objective,
            @Description(BASELINE) double baseline,
            @Description(LOWER_BOUND) double lowerBound,
            @Description(GUARANTEE) double guarantee,

            @Description("Each lower bound that was computed, by name.")
            Map<String, Object> bounds,

            @Description(LIMIT) double meanOpinion,
            @Description(NODE_COUNT) long nodeCount,
            @Description(RELATIONSHIP_COUNT) long relationshipCount,

            @Description("Milliseconds spent reading the graph.")
            long projectMillis,

            @Description("Milliseconds spent on everything after that.")
            long computeMillis,

            @Description("The engine, and counts of solves, cycles and iterations.")
            Map<String, Object> details,

            @Description(WARNINGS) List<String> warnings,
            @Description(CONFIGURATION) Map<String, @Nullable Object> configuration,
            @Description(DISTANCE) @Nullable Double distance,
            @Description(TOTAL_PRICE) double totalPrice,
            @Description(EXCESS) double excess,
            @Description(PEOPLE_MOVED) @Nullable Double peopleMoved,
            @Description(VALUE_MOVED) @Nullable Double valueMoved,
            @Description(MODEL) Map<String, Object> model) {}

    /** What one more person would add. */
    public record Gain(
            @Description("A candidate.") Node node,
            @Description("Its place by gain, from 1.") long rank,

            @Description("How many people's worth of opinion this one person would add to followers.") @Nullable
            Double peopleMoved,

            @Description(VALUE_MOVED) @Nullable Double valueMoved,

            @Description("What this one person would take off the objective.")
            double gain,

            @Description("True in the first k rows, which are truly the best. A row without it is an estimate.")
            boolean exact,

            @Description(WARNINGS) List<String> warnings) {}

    /** The worth of a given set. */
    public record Evaluation(
            @Description(OBJECTIVE) double objective,

            @Description("The objective without any follower; where that is infinite, with the best single one.")
            double baseline,

            @Description(LIMIT) double meanOpinion,

            @Description("The followers that were evaluated.")
            long followerCount,

            @Description(NODE_COUNT) long nodeCount,
            @Description(RELATIONSHIP_COUNT) long relationshipCount,
            @Description(WARNINGS) List<String> warnings,
            @Description(CONFIGURATION) Map<String, @Nullable Object> configuration,
            @Description(DISTANCE) @Nullable Double distance,
            @Description(PEOPLE_MOVED) @Nullable Double peopleMoved,
            @Description(VALUE_MOVED) @Nullable Double valueMoved,
            @Description(MODEL) Map<String, Object> model,
            @Description("The followers' prices together.") double totalPrice,

            @Description("Each limit that was given, as {limit, group, asked, actual, met}.")
            List<Map<String, @Nullable Object>> limits,

            @Description("How many others listen directly to a follower.")
            long listeners,

            @Description("peopleMoved without the followers themselves.") @Nullable
            Double othersMoved) {}

    /** One tie to cut. */
    public record Cut(
            @Description("The tie's place, from 1.") long rank,
            @Description("The listener.") Node source,
            @Description("The one it listens to.") Node target,

            @Description("The database's relationships that make up the tie; null if those are not known.") @Nullable
            List<Relationship> relationships,

            @Description("Their weights together.") double weight,

            @Description("This tie's part of the objective's fall.")
            double gain,

            @Description("The objective without the ties up to this rank; exact in the last row.")
            double objective,

            @Description("This tie's gain in people's worth of opinion.") @Nullable
            Double peopleMoved,

            @Description(WARNINGS) List<String> warnings,
            @Description(VALUE_MOVED) @Nullable Double valueMoved) {}

    /** What one follower brings. */
    public record Explanation(
            @Description("The follower.") Node node,

            @Description("Its mean share in the limiting opinions, weighted by preference.")
            double share,

            @Description("The nodes whose source it is.") long audience,

            @Description("How much the objective would rise without it.") @Nullable
            Double loss,

            @Description(WARNINGS) List<String> warnings,

            @Description("How many people's worth of opinion the list would lose without it.") @Nullable
            Double peopleLost,

            @Description(
                    "The people, itself included, whom it moves more than any other follower does, and at least 5% of the way.")
            long mainVoiceOf) {}

    /** Where one node's limiting opinion comes from. */
    public record Origin(
            @Description("A projected node.") Node node,
            @Description("Its opinion in the limit.") double opinion,
            @Description(SOURCE) @Nullable Node source,
            @Description("The source's share.") double fromSource,

            @Description("The share of all followers together.")
            double fromLeader,

            @Description("The competitor's share.") double fromCompetitor,

            @Description("The share of people's first opinions.")
            double fromFirstOpinions,

            @Description(WARNINGS) List<String> warnings) {}

    /** How one person hears of the leader. */
    public record Trace(
            @Description("One of people.") Node node,
            @Description(SOURCE) @Nullable Node source,

            @Description("The strongest chain of listening, from the person to the source.")
            List<Node> chain,

            @Description("The chain with the database's relationships; null if those are not known.") @Nullable
            Path path,

            @Description("The product of the listening shares along the chain.")
            double strength,

            @Description(WARNINGS) List<String> warnings) {}

    /** Where one node ends up. */
    public record Opinion(
            @Description("A projected node.") Node node,
            @Description("Whether it is in followers.") boolean follower,

            @Description("Its opinion in the limit, or after steps rounds.")
            double opinion,

            @Description("Its part of the objective; low where the leader is heard soon and strongly.")
            double cost,

            @Description(WARNINGS) List<String> warnings) {}

    /** One round of the update rule. */
    public record Step(
            @Description("The round, from 1.") long step,
            @Description(MEAN_OPINION) double meanOpinion,

            @Description("The mean distance from the leader, weighted by preference.")
            double distance,

            @Description("The distances so far, summed under the discount.")
            double cumulativeDistance,

            @Description(WARNINGS) List<String> warnings) {}

    /** One method at one k. */
    public record Comparison(
            @Description("The selection method.") String method,

            @Description("The number of followers asked for; without k, the number chosen.")
            long k,

            @Description(OBJECTIVE) double objective,
            @Description(GUARANTEE) double guarantee,

            @Description("Milliseconds that the method took, with the run it starts from.")
            long millis,

            @Description("The followers that it chose.") List<Node> followers,
            @Description(WARNINGS) List<String> warnings,
            @Description(TOTAL_PRICE) double totalPrice,
            @Description(EXCESS) double excess,
            @Description(PEOPLE_MOVED) @Nullable Double peopleMoved,
            @Description(VALUE_MOVED) @Nullable Double valueMoved) {}

    /** The shares that explain observed opinions best. */
    public record Fitted(
            @Description("The share that fits best, to 0.01. At 1, nobody listens.")
            double stubbornShare,

            @Description("The low end of its 95% interval, where people listen most.")
            double stubbornShareLow,

            @Description("The high end of its 95% interval.")
            double stubbornShareHigh,

            @Description("The leader's share that goes with stubbornShare; null without followers.") @Nullable
            Double leaderShare,

            @Description("The root mean squared error of the fitted opinions.")
            double error,

            @Description("That of the same fit on the same nodes without their ties.")
            double errorWithoutNetwork,

            @Description("How often the ties explain as much when the people are shuffled over the nodes.")
            double pValue,

            @Description("The nodes whose opinions are known, and count.")
            long observed,

            @Description("Whether the ties explain anything, and how far to trust peopleMoved.")
            String verdict,

            @Description(WARNINGS) List<String> warnings) {}

    /** What a selection would take. */
    public record Estimate(
            @Description(NODE_COUNT) long nodeCount,
            @Description(RELATIONSHIP_COUNT) long relationshipCount,

            @Description("The engine that would run: DENSE or SPARSE.")
            String engine,

            @Description("The most heap that the call would hold, without the transaction's own writes.")
            long bytes,

            @Description("The bytes, in a form for people to read.")
            String requiredMemory,

            @Description(WARNINGS) List<String> warnings) {}
}
