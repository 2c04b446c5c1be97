package influence.runtime;

import org.jspecify.annotations.Nullable;

/** A host's refusal of memory. */
public class NotEnoughMemory extends InfluenceException {
    private static final long serialVersionUID = 1L;

    private final long needed;

    public NotEnoughMemory(long needed, String format, @Nullable Object... arguments) {
        super(format, arguments);
        this.needed = needed;
    }

    /** The bytes that the call would have held. */
    public long needed() {
        return needed;
    }
}
