package influence.facade;

import influence.model.Attribution;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Where each person's limiting opinion comes from. */
public record Origins(
        int[] followers,
        Attribution attribution,
        IntToDoubleFunction opinions,
        double[] fromCompetitor,
        List<String> warnings) {

    public double fromFirstOpinions(int node) {
        return Math.max(0, 1 - attribution.fromLeader(node) - fromCompetitor[node]);
    }
}
