package influence.runtime;

import org.jspecify.annotations.Nullable;

/** A refusal meant for the user: its message names the cause and the way out. */
public class InfluenceException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** User text belongs in {@code arguments}, never in {@code format}. */
    public InfluenceException(String format, @Nullable Object... arguments) {
        super(Text.format(format, arguments));
    }

    /** Neo4j shows this to the client, who has no use for a class name. */
    @Override
    public String toString() {
        return String.valueOf(getMessage());
    }
}
