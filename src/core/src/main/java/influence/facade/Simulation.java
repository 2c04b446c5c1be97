package influence.facade;

import java.util.List;

/** The update rule, round by round. */
public record Simulation(List<Round> rounds, List<String> warnings) {

    /** @param cumulativeDistance the distances so far, summed under the discount */
    public record Round(double meanOpinion, double distance, double cumulativeDistance) {}
}
