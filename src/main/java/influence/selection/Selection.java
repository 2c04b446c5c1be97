package influence.selection;

import influence.bounds.Certificate;
import influence.selection.greedy.Ranking;
import java.util.List;
import java.util.Map;

/**
 * A chosen set with its certificate.
 *
 * @param details how the method fared
 */
public record Selection(
        Ranking ranking, double baseline, Certificate certificate, Map<String, Object> details, List<String> warnings) {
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
