package influence.model;

import influence.graph.Components;
import influence.graph.Graph;
import influence.runtime.InfluenceException;
import influence.runtime.Memory;
import influence.runtime.Terms;
import influence.runtime.Text;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A checked question about one network, with its objective and discount resolved. */
public final class Model {
    public static final double DEFAULT_DISCOUNT = 0.95;
    /** A limit is slow if the rounds that count see less than this share of the way to it; so short a way is not worth a word. */
    private static final double SLOW = 0.1;

    private final Dynamics dynamics;
    private final Question question;
    private final Terms terms;
    private final Objective objective;
    private final double discount;
    private final double[] preference;
    private final int side;

    /** Before the preference was scaled. */
    private final double totalPreference;
    /** The advice to keep the largest component; empty where that would keep one node, or all. */
    private final String orLargest;

    private final List<String> warnings = new ArrayList<>();

    /** {@code names} says what to call a node in a message. */
    public Model(Dynamics dynamics, Question question, IntFunction<String> names, Work work) {
        this.dynamics = dynamics;
        this.question = question;
        terms = work.terms();
        work.progress("building the model", 0, 0);
        int nodes = dynamics.graph().nodeCount();
        int core = dynamics.graph().components(work).largestSize();
        orLargest = core == 1 || core == nodes
                ? ""
                : terms.format(", or use component: 'LARGEST', which keeps %,d of %,d <nodes>", core, nodes);
        objective = resolveObjective(dynamics, question);
        ModelChecks.requireSinglePins(dynamics, question.followers(), names, terms);
        if (objective == Objective.VARIANCE) {
            try (Memory memory = work.memory("checking the symmetry")) {
                ModelChecks.requireSymmetric(dynamics.graph(), names, memory, work);
            }
        }
        preference = work.memory("the model").doubles(nodes, question.preference()::get);
        totalPreference = scaleToOne(preference);
        discount = objective == Objective.TRANSIENT ? resolveDiscount(work) : 1;
        side = findSide(question.followers(), work);
        if (side == 0 && objective != Objective.VARIANCE) {
            warnings.add(
                    "Opinions lie on both sides of leaderOpinion, so the objective is an upper bound on the distance from the "
                            + "leader. The picks and the guarantee concern that bound; a summary's distance is "
                            + "the true value.");
        }
        long deaf = question.followers().stream()
                .filter(i -> dynamics.leaderTrust().get(i) == 0)
                .count();
        if (deaf > 0) {
            warnings.add(Text.format(
                    "leaderShare or leaderTrust is 0 on %s, where following has no effect.",
                    Text.count(deaf, "follower")));
        }
    }

    private static Objective resolveObjective(Dynamics dynamics, Question question) {
        boolean unopposed =
                dynamics.competitorTrust().allZero() && dynamics.stubbornness().allZero();
        Objective objective = question.objective();
        if (objective == Objective.AUTO) {
            objective = unopposed ? Objective.TRANSIENT : Objective.STEADY_STATE;
        }
        if (objective == Objective.TRANSIENT && !unopposed) {
            throw new InfluenceException(
                    "objective: 'TRANSIENT' is for a single leader, but the call has a competitor or "
                            + "some stubbornness. Remove them, or use objective: 'STEADY_STATE'.");
        }
        if (objective != Objective.TRANSIENT && question.discount() != null) {
            throw new InfluenceException(
                    "discount: %s would be ignored: it applies to a single leader's TRANSIENT objective, and this "
                            + "call's is %s. Remove discount.",
                    question.discount(), objective);
        }
        return objective;
    }

    /** Returns the sum before. */
    private double scaleToOne(double[] shares) {
        double total = Arrays.stream(shares).sum();
        if (!(total > 0 && Double.isFinite(total))) {
            throw terms.refusal(
                    "preference sums to %s over the <projection>. Give at least one <node> a positive, finite preference.",
                    total);
        }
        Arrays.setAll(shares, i -> shares[i] / total);
        return total;
    }

    private double resolveDiscount(Work work) {
        Double given = question.discount();
        if (given != null) {
            return given;
        }
        int groups = dynamics.graph().components(work).closedGroups().cardinality();
        if (groups == 1) {
            return 1;
        }
        warnings.add(Text.format(
                "The graph has %s (people who listen to nobody outside their group), so later rounds are discounted "
                        + "by %s. Set discount to choose another value%s.",
                Text.count(groups, "closed group"), DEFAULT_DISCOUNT, orLargest));
        return DEFAULT_DISCOUNT;
    }

    private int findSide(BitSet followers, Work work) {
        Components components = dynamics.graph().components(work);
        BitSet unanchored = dynamics.unanchoredGroups(followers, work);
        double competitor = dynamics.competitorTrust().allZero() ? 0 : dynamics.competitorOffset();
        boolean above = competitor > 0;
        boolean below = competitor < 0;
        for (int i = 0; i < preference.length; i++) {
            if (objective == Objective.TRANSIENT
                    || dynamics.stubbornness().get(i) > 0
                    || unanchored.get(components.of(i))) {
                above |= dynamics.initialOffset(i) > 0;
                below |= dynamics.initialOffset(i) < 0;
            }
        }
        if (above && below) {
            return 0;
        }
        return above ? 1 : -1;
    }

    public Dynamics dynamics() {
        return dynamics;
    }

    public Graph graph() {
        return dynamics.graph();
    }

    /** Never AUTO. */
    public Objective objective() {
        return objective;
    }

    /** 1 unless the objective is TRANSIENT. */
    public double discount() {
        return discount;
    }

    /** Whether the objective is only an upper bound on the distance from the leader. */
    public boolean boundsDistance() {
        return side == 0 && objective != Objective.VARIANCE;
    }

    /** The objective at which the mean opinion is this. */
    public double objectiveAt(double meanOpinion) {
        if (objective != Objective.STEADY_STATE) {
            throw new InfluenceException(
                    "targetOpinion is for a steady state, and this call's objective is %s. Add a competitor or some stubbornness, "
                            + "set objective: 'STEADY_STATE', or use targetObjective.",
                    objective);
        }
        if (side == 0) {
            throw new InfluenceException(
                    "targetOpinion needs all opinions on one side of leaderOpinion: with some on each, "
                            + "followers need not move the mean one way. Use targetObjective.");
        }
        // The opinion's own rounding may be far larger than that of its distance from the leader's.
        return side * (meanOpinion - dynamics.leaderOpinion()) + Math.ulp(meanOpinion);
    }

    /** The mean opinion at this objective, in a steady state with all opinions on one side. */
    public double opinionAt(double value) {
        return dynamics.leaderOpinion() + side * value;
    }

    /** A decrease of the objective in people's worth of opinion; null where it has no such reading. */
    public @Nullable Double peopleMoved(double decrease) {
        if (side == 0 || objective == Objective.VARIANCE || (objective == Objective.TRANSIENT && discount == 1)) {
            return null;
        }
        return preference.length * Math.max(0, decrease) * (objective == Objective.TRANSIENT ? 1 - discount : 1);
    }

    /** Converts people moved into value, with each node counted at its preference as it was given. */
    public @Nullable Double valueMoved(@Nullable Double peopleMoved) {
        return peopleMoved == null ? null : peopleMoved * (totalPreference / preference.length);
    }

    /** A warning where a preference for a few makes it more people than count at all. */
    public List<String> noteOnPeopleMoved(@Nullable Double peopleMoved) {
        long counting = Arrays.stream(preference).filter(share -> share > 0).count();
        return peopleMoved == null || peopleMoved <= counting || counting == preference.length
                ? List.of()
                : List.of(terms.format(
                        "peopleMoved is scaled to all %,d <nodes>, but only %,d have a preference. valueMoved counts each <node> at its preference.",
                        preference.length, counting));
    }

    /** {@link #peopleMoved} for the decrease from having no follower at all, where more first opinions may last. */
    public @Nullable Double peopleMovedFromNobody(double decrease, Work work) {
        return findSide(new BitSet(), work) == 0 ? null : peopleMoved(decrease);
    }

    /** A warning where the rounds that count, with this objective, see little of the way to the limit. */
    public List<String> noteOnLimit(double value, double meanOpinion) {
        if (discount == 1 || side == 0) {
            return List.of();
        }
        double first = IntStream.range(0, preference.length)
                .mapToDouble(i -> preference[i] * Math.abs(dynamics.initialOffset(i)))
                .sum();
        double counted = (1 - discount) * value;
        double wholeWay = first - Math.abs(meanOpinion - dynamics.leaderOpinion());
        if (!(wholeWay > SLOW * first && first - counted < SLOW * wholeWay)) {
            return List.of();
        }
        return List.of(Text.format(
                "meanOpinion is the limit, which takes far longer than the first %s or so that count: over those, the mean opinion is %.3g. peopleMoved is about those rounds.",
                Text.count(Math.round(1 / (1 - discount)), "round"), opinionAt(counted)));
    }

    public String waysOutOfInfinity() {
        return objective == Objective.VARIANCE
                ? "Add some stubbornness" + orLargest + "."
                : "Use a discount below 1" + orLargest + ".";
    }

    public boolean discountGiven() {
        return question.discount() != null;
    }

    /** Sums to 1. Must not be modified. */
    public double[] preference() {
        return preference;
    }

    /** The existing followers and these, as a new set. */
    public BitSet followersWith(int... added) {
        BitSet followers = (BitSet) question.followers().clone();
        Arrays.stream(added).forEach(followers::set);
        return followers;
    }

    /** Why a node cannot be picked, or null if it can. */
    public @Nullable String whyNoCandidate(int node) {
        if (question.followers().get(node)) {
            return "it is in followers already";
        }
        return question.candidates().get(node)
                ? whyUnreachable(node)
                : "it is not in candidates, has no price, or is left out by exclude, pickNonListeners or a quota of 0";
    }

    private @Nullable String whyUnreachable(int node) {
        if (dynamics.resistance(node) == Double.POSITIVE_INFINITY) {
            return pinnedByCompetitor(node)
                    ? "the competitor pins it, which a competitorShare below 1 or a finite competitorTrust would not"
                    : "its first opinion pins it, which a stubbornShare below 1 or a finite stubbornness would not";
        }
        return dynamics.leaderTrust().get(node) == 0 ? "its leaderShare or leaderTrust is 0" : null;
    }

    private boolean pinnedByCompetitor(int node) {
        return dynamics.competitorTrust().get(node) == Double.POSITIVE_INFINITY;
    }

    /** Why the nodes that the call offers as new followers cannot be picked, each reason once. */
    public List<String> whyNoneIsReachable() {
        return question.candidates().stream()
                .filter(this::isOffered)
                .mapToObj(this::whyUnreachable)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    public boolean isCandidate(int node) {
        return whyNoCandidate(node) == null;
    }

    /** Whether the call offers the node as a new follower, whatever that would change. */
    public boolean isOffered(int node) {
        return question.candidates().get(node) && !question.followers().get(node);
    }

    /** Whether influence.cut may take ties from this listener, follower or not. */
    public boolean mayLoseTies(int node) {
        return question.candidates().get(node);
    }

    /** Whether the node could be picked if it did not follow already. */
    public boolean isEligible(int node) {
        return question.candidates().get(node) && whyUnreachable(node) == null;
    }

    /** 1 if every opinion that lasts is at or above the leader's, -1 if at or below, else 0. */
    int side() {
        return side;
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
