package influence.facade;

import influence.selection.cuts.Tie;
import java.util.List;

/** The ties to cut, by rank. */
public record Cuts(List<Cut> cuts, List<String> warnings) {

    /** @param objective without the ties up to this one */
    public record Cut(Tie tie, double objective, Effect effect) {}
}
