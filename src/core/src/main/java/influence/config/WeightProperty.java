package influence.config;

import org.jspecify.annotations.Nullable;

/**
 * The property that holds a relationship's weight.
 *
 * @param name null if every relationship counts as 1
 * @param implied whether the call names none, so that this one counts only if some relationship has it
 */
public record WeightProperty(@Nullable String name, boolean implied) {
    public static final String USUAL = "weight";
    public static final WeightProperty IMPLIED = new WeightProperty(USUAL, true);
    public static final WeightProperty NONE = new WeightProperty(null, false);

    /** As Cypher would hold it. */
    Object shown() {
        return name == null ? false : name;
    }
}
