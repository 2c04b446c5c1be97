package influence.benchmark;

import influence.algebra.Accuracy;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.fit.Fit;
import influence.fit.Observations;
import influence.graph.Graph;
import influence.graph.Sets;
import influence.model.Dynamics;
import influence.model.Model;
import influence.model.NodeValues;
import influence.model.Outcome;
import influence.runtime.Host;
import influence.runtime.Work;
import influence.testing.Graphs;
import influence.testing.Scenario;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Fits of generated opinions on real graphs, compared with 20 exact picks under the same shares, without a database. */
final class Fits {
    private static final int FOLLOWERS = 1000;
    private static final double NOISE = 0.1;

    private Fits() {}

    static void run(Path folder) {
        for (String name : List.of("epinions", "twitter")) {
            Graph graph = Graphs.of(RealGraphs.read(folder, name));
            Scenario shares = Scenario.shares(graph);
            List<Observations> surveys = List.of(survey(shares, 0), survey(shares, FOLLOWERS));
            Fit[] fits = new Fit[surveys.size()];
            IntFunction<Runnable> fitting = which -> () -> {
                try (Work work = new Work(Host.NONE, Report.THREADS)) {
                    fits[which] = Fit.of(shares.model(work).graph(), surveys.get(which), 0, work);
                }
            };
            double[] times = Report.medians(
                    1,
                    3,
                    fitting.apply(0),
                    fitting.apply(1),
                    () -> shares.greedy(EngineKind.AUTO, Report.K, Report.THREADS));
            for (int which = 0; which < fits.length; which++) {
                Report.row(
                        name + (which == 0 ? ", a fit of two surveys" : ", the same with a campaign"),
                        Report.time(times[which]),
                        "exact, k = 20: " + Report.time(times[2]),
                        Report.ratio(times[which], times[2], "its time; ") + fits[which].best());
            }
        }
    }

    private static Observations survey(Scenario shares, int followerCount) {
        Dynamics known = shares.dynamics();
        int n = known.graph().nodeCount();
        SplittableRandom random = new SplittableRandom(1);
        double[] before = random.doubles(n, -0.5, 0.5).toArray();
        BitSet followers = Sets.of(Sets.sample(IntStream.range(0, n).toArray(), followerCount, random));
        Dynamics listening = new Dynamics(
                known.graph(),
                known.leaderTrust(),
                NodeValues.ZERO,
                known.stubbornness(),
                NodeValues.of(before),
                1,
                0,
                true);
        Work work = new Work(Host.NONE, 1);
        Model model = new Scenario(listening, shares.candidates()).model(work);
        double[] limit = new Outcome(
                        model,
                        followers,
                        new Solvers(model.graph(), EngineKind.SPARSE, Accuracy.DEFAULT_TOLERANCE, work))
                .opinions();
        double[] after = Arrays.stream(limit)
                .map(opinion -> opinion + NOISE * random.nextGaussian())
                .toArray();
        return new Observations(before, after, shares.candidates(), followers, 1, null, true);
    }
}
