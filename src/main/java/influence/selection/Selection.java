package influence.selection;

import influence.bounds.Bounds;
import java.util.List;
import java.util.Map;

/**
 * A chosen set with its certificate.
 *
 * @param bounds each proven lower bound on the optimum, by name
 * @param details how the method fared
 */
public record Selection(
        Ranking ranking,
        double baseline,
        Map<String, Double> bounds,
        Map<String, Object> details,
        List<String> warnings) {

    public int[] followers() {
        return ranking.followers();
    }

    public double objective() {
        return ranking.objective();
    }

    public double lowerBound() {
        return bounds.values().stream().reduce(0.0, Math::max);
    }

    public double guarantee() {
        return Bounds.guarantee(baseline, objective(), lowerBound());
    }
}
