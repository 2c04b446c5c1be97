package influence.testing;

import influence.bounds.Goal;
import influence.graph.GraphBuilder;
import influence.limits.Limits;
import influence.model.Dynamics;
import influence.model.Model;
import influence.model.NodeValues;
import influence.model.Objective;
import influence.model.Question;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** A small generated network with every awkward feature of the model, in plain arrays. */
public final class Instance {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    public final int n;
    public final List<double[]> edges = new ArrayList<>();
    public final double[] alpha;
    public final double[] beta;
    public final double[] stubbornness;
    public final double[] initial;
    public final double[] preference;
    public final BitSet followers = new BitSet();
    public final BitSet candidates = new BitSet();
    public double leader = 1;
    public double competitor = 0;
    public boolean anchorsNonListeners;
    public Double discount;
    public Objective objective = Objective.AUTO;
    public int k = 1;
    /** In tenths, so that sums are exact here and not in the product. Null for the price 1. */
    public int[] tenths;

    public Integer budgetTenths;
    public int[] groups;
    public int maxPerGroup;
    public int[] minimums;
    public Double target;

    /** Which features a generated instance may have. */
    public record Features(double decades, boolean infiniteLeaderTrust, boolean variance) {
        public static final Features ALL = new Features(12, true, true);
        public static final Features MILD = new Features(1, true, false);
        public static final Features RELAXABLE = new Features(2, true, false);
    }

    public Instance(int n) {
        this.n = n;
        alpha = filled(1);
        beta = filled(0);
        stubbornness = filled(0);
        initial = filled(0);
        preference = filled(1);
        candidates.set(0, n);
    }

    private double[] filled(double value) {
        double[] values = new double[n];
        Arrays.fill(values, value);
        return values;
    }

    public static Instance undirectedPath(int n) {
        Instance path = new Instance(n);
        for (int i = 1; i < n; i++) {
            path.link(i - 1, i, 1);
        }
        return path;
    }

    /** An undirected relationship; a self-loop counts once. */
    public void link(int node, int other, double weight) {
        edges.add(new double[] {node, other, weight});
        if (node != other) {
            edges.add(new double[] {other, node, weight});
        }
    }

    public static Instance random(long seed, int maxNodes, Features features) {
        SplittableRandom random = new SplittableRandom(seed);
        Instance instance = new Instance(1 + random.nextInt(maxNodes));
        double decades = random.nextBoolean() ? features.decades : Math.min(features.decades, random.nextInt(2));
        DoubleSupplier weight = () -> Math.pow(10, decades * (random.nextDouble() - 0.5));
        boolean variance = features.variance && random.nextInt(6) == 0;
        instance.addEdges(random, weight, variance);
        instance.addPeople(random, weight, features);
        if (variance) {
            instance.objective = Objective.VARIANCE;
        } else if (instance.unopposed() && random.nextInt(3) == 0) {
            instance.discount = random.nextBoolean() ? 1 : 0.5;
        } else if (random.nextInt(12) == 0) {
            instance.objective = Objective.STEADY_STATE;
        }
        instance.k = 1 + random.nextInt(4);
        return instance;
    }

    private void addEdges(SplittableRandom random, DoubleSupplier weight, boolean symmetric) {
        boolean cycle = random.nextBoolean();
        for (int i = 0; cycle && i < n; i++) {
            edges.add(new double[] {i, (i + 1) % n, weight.getAsDouble()});
        }
        for (int extra = random.nextInt(3 * n); extra > 0; extra--) {
            edges.add(new double[] {random.nextInt(n), random.nextInt(n), weight.getAsDouble()});
        }
        for (double[] edge : symmetric ? List.copyOf(edges) : List.<double[]>of()) {
            edges.add(new double[] {edge[1], edge[0], edge[2]});
        }
    }

    private void addPeople(SplittableRandom random, DoubleSupplier weight, Features features) {
        boolean opposed = random.nextBoolean();
        boolean varied = random.nextBoolean();
        boolean anchored = features.infiniteLeaderTrust && random.nextInt(3) == 0;
        leader = varied && random.nextInt(4) == 0 ? 0.5 : 1;
        for (int i = 0; i < n; i++) {
            alpha[i] = anchored && random.nextBoolean() ? INFINITY : weight.getAsDouble();
            double trust = random.nextInt(5) == 0 ? INFINITY : weight.getAsDouble();
            if (opposed && random.nextInt(3) == 0) {
                (random.nextBoolean() ? beta : stubbornness)[i] = trust;
            } else if (random.nextInt(15) == 0) {
                followers.set(i);
            }
            if (varied) {
                initial[i] = random.nextInt(5) == 0 ? 1 : random.nextDouble();
                preference[i] = i > 0 && random.nextInt(4) == 0 ? 0 : 0.1 + random.nextDouble();
                candidates.set(i, random.nextInt(6) > 0);
            }
        }
    }

    /** Adds prices, some of them 0, with a budget, and quotas, in any combination; k then is often no limit. */
    public Instance limited(long seed) {
        SplittableRandom random = new SplittableRandom(~seed);
        int kinds = 1 + random.nextInt(3);
        if ((kinds & 1) != 0) {
            tenths = random.ints(n, 0, random.nextBoolean() ? 4 : 12).toArray();
            budgetTenths = random.nextInt(14);
            k = random.nextBoolean() ? Limits.NO_COUNT : k;
        }
        if ((kinds & 2) != 0) {
            groups = random.ints(n, -1, 3).toArray();
            maxPerGroup = 1 + random.nextInt(2);
        }
        return this;
    }

    public Limits limits() {
        Limits limits = Limits.count(k);
        limits = tenths == null ? limits : limits.withPrices(node -> tenths[node] / 10.0);
        limits = budgetTenths == null ? limits : limits.withBudget(budgetTenths / 10.0);
        limits = groups == null ? limits : limits.withQuota(groups, this::quota);
        return minimums == null ? limits : limits.withMinimums(minimums, Arrays.stream(eligible()));
    }

    /** Adds groups with minimums that their candidates and quotas allow. The count or the budget may not. */
    public Instance withMinimums(long seed) {
        SplittableRandom random = new SplittableRandom(seed + 1);
        if (groups == null) {
            groups = random.ints(n, -1, 3).toArray();
            maxPerGroup = n;
        }
        minimums = IntStream.range(0, 3)
                .map(group -> Math.min(random.nextInt(3), Math.min(quota(group), members(eligible(), group))))
                .toArray();
        k += k == Limits.NO_COUNT ? 0 : random.nextInt(2);
        return this;
    }

    private int members(int[] set, int group) {
        return (int) Arrays.stream(set).filter(node -> groups[node] == group).count();
    }

    public Goal goal() {
        return target == null ? Goal.BEST : new Goal.Target(target);
    }

    private int quota(int group) {
        return group == 2 ? 3 - Math.min(2, maxPerGroup) : maxPerGroup;
    }

    public int tenthsOf(int[] set) {
        return Arrays.stream(set)
                .map(node -> tenths == null ? 10 : tenths[node])
                .sum();
    }

    public boolean allows(int[] set) {
        return set.length <= k
                && (budgetTenths == null || tenthsOf(set) <= budgetTenths)
                && (groups == null || IntStream.range(0, n + 3).allMatch(group -> members(set, group) <= quota(group)))
                && (minimums == null
                        || IntStream.range(0, minimums.length)
                                .allMatch(group -> members(set, group) >= minimums[group]));
    }

    public boolean unopposed() {
        return Arrays.stream(beta).sum() + Arrays.stream(stubbornness).sum() == 0;
    }

    public int[] eligible() {
        return candidates.stream()
                .filter(i -> !followers.get(i) && beta[i] + stubbornness[i] < INFINITY)
                .toArray();
    }

    public void scale(double factor) {
        edges.forEach(edge -> edge[2] *= factor);
        for (double[] trusts : List.of(alpha, beta, stubbornness)) {
            Arrays.setAll(trusts, i -> trusts[i] * factor);
        }
    }

    public Model model(Work work) {
        GraphBuilder builder = new GraphBuilder(n, work);
        edges.forEach(edge -> builder.add((int) edge[0], (int) edge[1], edge[2]));
        Dynamics dynamics = new Dynamics(
                builder.build(),
                NodeValues.of(alpha),
                NodeValues.of(beta),
                NodeValues.of(stubbornness),
                NodeValues.of(initial),
                leader,
                competitor,
                anchorsNonListeners);
        return new Model(
                dynamics,
                new Question(NodeValues.of(preference), objective, discount, followers, candidates),
                String::valueOf,
                work);
    }

    @Override
    public String toString() {
        return Arrays.deepToString(new Object[] {
            objective,
            "k",
            k,
            "discount",
            discount,
            "edges",
            edges.toArray(),
            "alpha",
            alpha,
            "beta",
            beta,
            "s",
            stubbornness,
            "x0",
            initial,
            "T",
            leader,
            "b",
            preference,
            "followers",
            followers,
            "candidates",
            candidates,
            "tenths",
            tenths,
            budgetTenths,
            "groups",
            groups,
            maxPerGroup,
            minimums,
            "target",
            target
        });
    }
}
