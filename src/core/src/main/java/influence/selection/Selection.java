package influence.selection;

import influence.algebra.routing.Solvers;
import influence.bounds.Bounds;
import influence.bounds.Certificate;
import influence.bounds.Ranking;
import influence.bounds.Run;
import influence.limits.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A chosen set with its certificate. Unlike the run that it comes from, it holds nothing of the size of the graph.
 *
 * @param everyone the same followers by everyone's objective, where the ranking's is that of the worst-off group
 * @param details how the method fared
 */
public record Selection(
        Ranking ranking,
        Ranking everyone,
        double baseline,
        Certificate certificate,
        Map<String, Object> details,
        List<String> warnings) {
    /** Refuses a run that has missed its target. {@code given} are the limits as the caller put them. */
    static Selection of(Run run, Criterion criterion, Limits given, Solvers solvers) {
        int count = run.followers().length;
        Bounds bounds = run.bounds();
        if (run.goal().missedBy(run.objective())) {
            throw new MissedTarget(
                    run.objective(), run.goal().missedBy(bounds.best()) || Double.isInfinite(bounds.leastPrice()));
        }
        List<String> warnings = new ArrayList<>(criterion.warnings(run.ranking(), run.goal()));
        warnings.addAll(run.notes());
        Map<String, Object> details = new TreeMap<>(Map.of("cycles", 0L, "iterations", 0L));
        details.putAll(Map.of(
                "engine", solvers.engine().name(), "method", run.greedyStart().route()));
        details.put("solves", solvers.effort().solves());
        details.putAll(run.details());
        details.putAll(criterion.details(run.ranking()));
        if (run.goal().reachedBy(run.objective())) {
            details.put("leastPrice", bounds.leastPriceUpTo(given.totalPrice(run.followers())));
            warnings.addAll(count == 0 ? List.of(Messages.TARGET_MET) : List.of());

        } else if (count < given.places() && !given.budgeted()) {
            warnings.add(Messages.fewer(given, count));
        }
        if (run.shortfall() > 0) {
            warnings.add(Messages.shortfall(run.shortfall()));
            details.put("shortfall", run.shortfall());
        }
        return new Selection(
                run.ranking(),
                criterion.forEveryone(run.ranking()),
                run.baseline(),
                run.certificate(),
                details,
                warnings);
    }

    public int[] followers() {
        return ranking.followers();
    }

    public double objective() {
        return ranking.objective();
    }

    public Map<String, Double> bounds() {
        return certificate.bounds();
    }

    public double lowerBound() {
        return certificate.lowerBound();
    }

    public double guarantee() {
        return certificate.guarantee();
    }
}
