package influence.selection.cuts;

import java.util.Comparator;
import java.util.List;

/**
 * All the relationships by which one node listens to another.
 *
 * @param gain how far cutting it reduces the objective
 */
public record Tie(int listener, int speaker, double weight, double gain) {
    static final Comparator<Tie> BEST_FIRST = Comparator.comparingDouble((Tie tie) -> -tie.gain)
            .thenComparingInt(Tie::listener)
            .thenComparingInt(Tie::speaker);

    Tie scaled(double factor) {
        return new Tie(listener, speaker, weight, gain * factor);
    }

    List<Integer> ends() {
        return List.of(listener, speaker);
    }
}
