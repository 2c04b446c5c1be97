package influence.facade;

import influence.model.Chains;
import java.util.List;
import java.util.Map;

/**
 * How some people hear of the leader.
 *
 * @param chains by person, the strongest chain to their source; none for a person without one
 */
public record Traces(int[] people, Map<Integer, Chains.Chain> chains, List<String> warnings) {}
