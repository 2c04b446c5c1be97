package influence.selection;

import influence.engines.approximate.SearchSettings;
import influence.selection.branchandbound.ProofSettings;
import influence.selection.greedy.BatchSettings;

/** The settings of a selection's parts. No call changes them; the benchmark and the tests switch parts off. */
public record Tuning(SearchSettings search, BatchSettings batches, BoundSettings bounds, ProofSettings proof) {
    public static final Tuning DEFAULT =
            new Tuning(SearchSettings.DEFAULT, BatchSettings.DEFAULT, BoundSettings.DEFAULT, ProofSettings.DEFAULT);
}
