package influence.config;

import influence.algebra.Accuracy;
import influence.algebra.routing.EngineKind;
import influence.bounds.relaxation.Relaxation;
import influence.bounds.relaxation.RelaxationSolver;
import influence.model.Objective;
import influence.selection.greedy.SwapOptions;
import java.util.List;
import java.util.Optional;

/** Every configuration key. influence.help reads them here, and a test holds the manual's tables to them. */
public final class Keys {
    /** The command's k, and the picks to plan for where a budget or a target leaves their number open. */
    public static final int USUAL_K = 20;

    public static final int MAX_K = 1_000_000;
    public static final int MAX_STEPS = 1_000_000;
    public static final int MAX_CONCURRENCY = 256;
    public static final int MAX_REPEATS = 100_000;

    public static final Key<List<Integer>> K = Key.of(
                    "k", KeyGroup.LIMITS, value -> value.several(item -> item.whole(1, MAX_K)))
            .byDefault("required to pick, unless there is a budget or a target; 20 in gains")
            .meaning(
                    "The most people to pick or ties to cut, or the exact rows of gains. For compare, one number or a list.",
                    "seeds seedsetsize top topk limit size campaigns");
    public static final Key<NodeValue> LEADER_SHARE = Key.nodeValue("leaderShare", KeyGroup.LEADER, Range.SHARE)
            .byDefault("0.5")
            .meaning(
                    "Node value: how much a follower listens to you, from 0 to 1, where 0.5 is as much as to all their "
                            + "contacts together.",
                    "shares campaigns");
    public static final Key<NodeValue> STUBBORN_SHARE = Key.nodeValue("stubbornShare", KeyGroup.MODEL, Range.SHARE)
            .byDefault("0.5; 0 with a competitor or a discount, except in cut")
            .meaning(
                    "Node value: how much people hold on to their own first opinion, from 0 to 1, where 0.5 is as much as "
                            + "they listen to all their contacts.",
                    "shares");
    public static final Key<NodeSet> FOLLOWERS = Key.nodeSet("followers", KeyGroup.LEADER)
            .byDefault("nobody")
            .meaning("Node set: the people whom you have already won over directly.", "seeds campaigns champions");
    public static final Key<NodeSet> NON_RESPONDENTS = Key.nodeSet("nonRespondents", KeyGroup.NETWORK)
            .byDefault("nobody")
            .meaning(
                    "Node set: the people whose own ties are unknown, because they skipped the survey or lie at the edge "
                            + "of a crawl.",
                    "missing silent nonresponse incomplete surveys");
    public static final Key<NodeSet> CANDIDATES = Key.nodeSet("candidates", KeyGroup.CANDIDATES)
            .byDefault("everyone")
            .meaning("Node set: who may be picked, or lose a tie.", "seeds eligible");
    public static final Key<NodeSet> EXCLUDE = Key.nodeSet("exclude", KeyGroup.CANDIDATES)
            .byDefault("nobody")
            .meaning("Node set: who may not be picked, such as those who have declined.", "declined");
    public static final Key<NodeSet> COMPETITOR_FOLLOWERS = Key.nodeSet("competitorFollowers", KeyGroup.MODEL)
            .byDefault("everyone, if the competitor has a share or trust")
            .meaning(
                    "Node set: who listens to the competitor directly.",
                    "competitors rumours rumors spreaders opponents");
    public static final Key<NodeValue> COMPETITOR_SHARE = Key.nodeValue("competitorShare", KeyGroup.MODEL, Range.SHARE)
            .byDefault("0.5 on competitorFollowers, else 0")
            .meaning(
                    "Node value: how much the competitor's followers listen to it, from 0 to 1, on the scale of "
                            + "leaderShare.",
                    "shares");
    public static final Key<NodeValue> INITIAL_OPINION = Key.nodeValue(
                    "initialOpinion", KeyGroup.MODEL, Range.OPINION, 0)
            .meaning("Node value: each person's first opinion.", "opinions surveys beliefs");
    public static final Key<Double> LEADER_OPINION = Key.number("leaderOpinion", KeyGroup.LEADER, Range.OPINION)
            .orElse(1.0)
            .meaning("The opinion that you want people to hold.", "opinions");
    public static final Key<Double> COMPETITOR_OPINION = Key.number("competitorOpinion", KeyGroup.MODEL, Range.OPINION)
            .orElse(0.0)
            .meaning("The opinion that the competitor wants people to hold.", "opinions");
    public static final Key<NodeValue> PREFERENCE = Key.nodeValue("preference", KeyGroup.MODEL, Range.NON_NEGATIVE, 1)
            .meaning("Node value: how much each person counts to you, such as their revenue.", "importance");
    public static final Key<WeightProperty> WEIGHT_PROPERTY = Key.of(
                    "relationshipWeightProperty", KeyGroup.NETWORK, Value::weightProperty)
            .byDefault("'weight', if any relationship has it")
            .meaning(
                    "The property that holds a relationship's weight, or false to count each as 1. Parallel relationships add up, self-loops count, "
                            + "and 0 is no relationship.",
                    "weights weightproperty edges");
    public static final Key<Choices.Orientation> ORIENTATION = Key.choice(
                    "orientation", KeyGroup.NETWORK, Choices.Orientation.NATURAL)
            .meaning(
                    "With 'NATURAL' the start node listens to the end node, with 'REVERSE' the other way round, and with "
                            + "'UNDIRECTED' both do.",
                    "directions edges");
    public static final Key<NodeValue> PRICE = Key.nodeValue("price", KeyGroup.LIMITS, Range.NON_NEGATIVE, 1)
            .meaning(
                    "Node value: what it costs to win a person over, where someone without a price cannot be picked.",
                    "costs fees campaigns");
    public static final Key<Double> BUDGET = Key.number("budget", KeyGroup.LIMITS, Range.NON_NEGATIVE)
            .meaning("The most that the new followers' prices may add up to.", "money campaigns");
    public static final Key<Grouping> GROUP = Key.grouping("group", KeyGroup.LIMITS, Value::grouping)
            .meaning(
                    "The node property, of any type, or the [node, value] pairs that maxPerGroup and minPerGroup go by. A node without a value, or with "
                            + "NaN or blank text, is in no group.",
                    "community communities teams clusters");
    public static final Key<Quotas> MAX_PER_GROUP = Key.of("maxPerGroup", KeyGroup.LIMITS, value -> value.quotas(1))
            .meaning(
                    "The most new followers from each group: one number, a map such as {north: 2, south: 0}, or a list of "
                            + "[value, number] pairs. A group that is not listed has no limit.",
                    "quotas maximums community communities diversity");
    public static final Key<Quotas> MIN_PER_GROUP = Key.of("minPerGroup", KeyGroup.OWN, value -> value.quotas(0))
            .meaning(
                    "The fewest new followers from each group: one number, a map or pairs.",
                    "quotas minimums community communities representation");
    public static final Key<Boolean> COUNT_FOLLOWERS = Key.of("countFollowers", KeyGroup.LIMITS, Value::flag)
            .orElse(false)
            .meaning(
                    "With true, followers count against k, budget and the groups' limits, so that a second plan keeps the "
                            + "limits of the first.",
                    "replan");
    public static final Key<List<Grouping>> FAIR_TO = Key.grouping("fairTo", KeyGroup.OWN, Value::groupings)
            .meaning(
                    "A node property or [node, value] pairs, or a list of these, whose values are groups. The picks then lift the worst-off one.",
                    "fair fairness equity community communities");
    public static final Key<Double> TARGET_OPINION = Key.number("targetOpinion", KeyGroup.LIMITS, Range.OPINION)
            .meaning("The meanOpinion to reach with the fewest or cheapest followers.", "goals campaigns");
    public static final Key<Boolean> BATCHED = Key.of("batched", KeyGroup.OWN, Value::flag)
            .orElse(false)
            .meaning(
                    "With true, followers are picked many at a time, which is faster and nearly as good.",
                    "batchsize speed fast thousands");
    public static final Key<String> FOLLOWER_LABEL =
            Key.of("followerLabel", KeyGroup.WRITING, Value::name).meaning("A label to put on the new followers.");
    public static final Key<Double> DEFAULT_WEIGHT = Key.number("defaultWeight", KeyGroup.NETWORK, Range.NON_NEGATIVE)
            .byDefault("an error")
            .meaning("The weight of a relationship that lacks the weight property.", "missing edges");
    public static final Key<Choices.NegativeWeights> NEGATIVE_WEIGHTS = Key.choice(
                    "negativeWeights", KeyGroup.NETWORK, Choices.NegativeWeights.ERROR)
            .meaning("'IGNORE' leaves relationships with a negative weight out.", "distrust signed edges");
    public static final Key<Choices.Component> COMPONENT = Key.choice(
                    "component", KeyGroup.NETWORK, Choices.Component.ALL)
            .meaning("'LARGEST' keeps only the largest strongly connected component.", "scc");
    public static final Key<NodeValue> LEADER_TRUST = Key.nodeValue("leaderTrust", KeyGroup.MODEL, Range.TRUST)
            .byDefault("in weights, the mean weight")
            .meaning(
                    "Node value in place of leaderShare: a follower's weight on you, on the scale of the relationships' "
                            + "weights; with this, competitorTrust or stubbornness the call is in weights, and no share has a default.",
                    "alpha trust");
    public static final Key<NodeValue> COMPETITOR_TRUST = Key.nodeValue("competitorTrust", KeyGroup.MODEL, Range.TRUST)
            .byDefault("in weights, the mean weight on competitorFollowers, else 0")
            .meaning("Node value in place of competitorShare: the weight on the competitor.", "beta trust");
    public static final Key<NodeValue> STUBBORNNESS = Key.nodeValue("stubbornness", KeyGroup.MODEL, Range.TRUST)
            .byDefault("in weights, 0")
            .meaning("Node value in place of stubbornShare: the weight on one's own first opinion.", "stubborn");
    public static final Key<Double> DISCOUNT = Key.number("discount", KeyGroup.MODEL, Range.DISCOUNT)
            .byDefault("1 with one closed group, else 0.95")
            .meaning(
                    "What a round counts, relative to the one before. It applies only without a competitor and without "
                            + "stubbornness.",
                    "dampingfactor");
    public static final Key<Objective> OBJECTIVE = Key.choice("objective", KeyGroup.MODEL, Objective.AUTO)
            .meaning("What to minimise: the distance from your opinion over all rounds ('TRANSIENT') or in the end "
                    + "('STEADY_STATE'), or the 'VARIANCE' under noise.");
    public static final Key<Double> TARGET_OBJECTIVE = Key.number(
                    "targetObjective", KeyGroup.LIMITS, Range.NON_NEGATIVE)
            .meaning("The objective to reach with the fewest or cheapest followers.", "goals");
    public static final Key<Boolean> PICK_NON_LISTENERS = Key.of("pickNonListeners", KeyGroup.LIMITS, Value::flag)
            .orElse(true)
            .meaning("With false, a node that listens to nobody else is no candidate.");
    public static final Key<NodeValue> AFTER = Key.nodeValue("after", KeyGroup.OWN, Range.OBSERVED)
            .byDefault("required")
            .meaning(
                    "Node value: the opinions that were observed, where a missing one is unknown.",
                    "surveys campaigns outcomes");
    public static final Key<NodeValue> BEFORE = Key.nodeValue("before", KeyGroup.OWN, Range.OBSERVED)
            .meaning(
                    "Node value: the opinions that were observed earlier, which may be left out if there are followers.",
                    "surveys missing");
    public static final Key<NodeSet> PEOPLE =
            Key.nodeSet("people", KeyGroup.OWN).byDefault("required").meaning("Node set: whose chains to find.");
    public static final Key<Integer> STEPS = Key.of("steps", KeyGroup.OWN, value -> value.whole(0, MAX_STEPS))
            .byDefault("opinions: the limit; simulate: 100")
            .meaning("How many rounds of listening to run.", "iterations");
    public static final Key<List<Method>> METHODS = Key.of(
                    "methods", KeyGroup.OWN, value -> value.several(item -> item.choice(List.of(Method.values()))))
            .byDefault("all that apply, except optimal and batched")
            .meaning("One or a list of greedy, batched, swap, relax-geometric, relax-linear, relax-l1, relax-swap, "
                    + "optimal, degree, pagerank and random.");
    public static final Key<NodeSet> START = Key.nodeSet("start", KeyGroup.OWN)
            .byDefault("the greedy set")
            .meaning("Node set: up to k candidates for swap to improve, in the order given.");
    public static final Key<Operation> PROCEDURE = Key.of(
                    "procedure", KeyGroup.OWN, value -> value.choice(Operation.selections()))
            .orElse(Operation.GREEDY)
            .meaning(
                    "Whose memory to estimate: greedy's, or 'SWAP', 'RELAX', 'OPTIMAL'. A key of one of these implies it.");
    public static final Key<String> WRITE_PREFIX = Key.of("writePrefix", KeyGroup.WRITING, Value::name)
            .orElse("influence")
            .meaning("The start of the written properties' names.", "writeproperty");
    public static final Key<Boolean> WRITE_OPINIONS = Key.of("writeOpinions", KeyGroup.WRITING, Value::flag)
            .orElse(true)
            .meaning("With false, only followers get properties.");
    public static final Key<Boolean> WRITE_SOURCES = Key.of("writeSources", KeyGroup.WRITING, Value::flag)
            .orElse(false)
            .meaning("With true, influenceSource is written too.");
    public static final Key<Choices.Bound> BOUND = Key.choice("bound", KeyGroup.LIMITS, Choices.Bound.FAST)
            .meaning(
                    "How long to work on the proof. 'TIGHT' often proves a higher guarantee, for up to eight times "
                            + "greedy's work.",
                    "certificates");
    public static final Key<EngineKind> ENGINE = Key.choice("engine", KeyGroup.SOLVER, EngineKind.AUTO)
            .meaning(
                    "How to solve: 'DENSE' or 'SPARSE'. The picks are the same; the dense engine's lowerBound can be a "
                            + "little higher.");
    public static final Key<Integer> CONCURRENCY = Key.of(
                    "concurrency", KeyGroup.NETWORK, value -> value.whole(1, MAX_CONCURRENCY))
            .orElse(Math.min(4, Runtime.getRuntime().availableProcessors()))
            .byDefault("the processors, at most 4")
            .meaning("How many threads to use. Results do not depend on it.", "parallel");
    public static final Key<Double> TOLERANCE = Key.number("tolerance", KeyGroup.SOLVER, Range.TOLERANCE)
            .orElse(Accuracy.DEFAULT_TOLERANCE)
            .meaning(
                    "The relative error of an iterative solve, from 1e-14 to 1e-6, and at most 1e-10 in optimal. The last row of a selection holds to it, and earlier rows to 1e-6.",
                    "accuracy precision");
    public static final Key<Long> RANDOM_SEED = Key.of("randomSeed", KeyGroup.OWN, Value::seed)
            .orElse(0L)
            .meaning("The seed for restarts, the random method and pValue.", "seeds");
    public static final Key<Integer> MAX_CYCLES = Key.of(
                    "maxCycles", KeyGroup.SWAPS, value -> value.whole(1, MAX_REPEATS))
            .orElse(SwapOptions.DEFAULT_MAX_CYCLES)
            .meaning("The most times that swap goes through the followers.");
    public static final Key<Integer> RESTARTS = Key.of("restarts", KeyGroup.SWAPS, value -> value.whole(0, MAX_REPEATS))
            .orElse(0)
            .meaning("Further tries of swap, each after replacing several followers at random.");
    public static final Key<Double> TIME_LIMIT = Key.number("timeLimitSeconds", KeyGroup.SEARCH, Range.SECONDS)
            .orElse(10.0)
            .meaning("When optimal returns the best set so far.", "timeout");
    public static final Key<Double> GAP = Key.number("gap", KeyGroup.SEARCH, Range.GAP)
            .orElse(0.0)
            .meaning("Optimal stops at a guarantee of 1 - gap.");
    public static final Key<Relaxation> RELAXATION = Key.choice("relaxation", KeyGroup.OWN, Relaxation.GEOMETRIC)
            .meaning("Which relaxation to round: the geometric one, or the paper's 'LINEAR' and 'L1'.");
    public static final Key<RelaxationSolver> SOLVER = Key.choice(
                    "solver", KeyGroup.RELAXATION, RelaxationSolver.GRADIENT)
            .meaning("How to solve a relaxation: by gradients, or 'INTERIOR_POINT'.");
    public static final Key<Double> GAMMA = Key.number("gamma", KeyGroup.RELAXATION, Range.POSITIVE)
            .byDefault("tuned")
            .meaning("The price of a follower in 'L1'.");
    public static final Key<String> GRAPH_NAME = Key.of("graphName", KeyGroup.NETWORK, Value::name)
            .byDefault("the database")
            .meaning("A GDS named graph to read in place of the database.", "projections catalog");

    private static final List<Key<?>> ALL = Key.defined();

    private Keys() {}

    /** In any letter case. */
    public static Optional<Key<?>> named(String name) {
        return ALL.stream().filter(key -> key.name().equalsIgnoreCase(name)).findFirst();
    }

    public static List<Key<?>> all() {
        return ALL;
    }
}
