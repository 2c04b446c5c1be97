package influence.plan;

import influence.runtime.Host;
import influence.runtime.NotEnoughMemory;
import influence.runtime.Terms;
import influence.runtime.Text;
import java.util.function.Consumer;

/** Shows a long question's progress, and refuses early what the heap cannot hold. */
public record CommandHost(Consumer<String> progress) implements Host {
    public static final String SMALL_HEAP =
            "The network does not fit in the heap. Raise it, as with INFLUENCE_HEAP=8g in the environment, or -Dheap=8g for Maven.";

    @Override
    public void allocate(long bytes, long held, String purpose) {
        if (held + bytes > Runtime.getRuntime().maxMemory()) {
            throw new NotEnoughMemory(held + bytes, "%s It needs at least %s.", SMALL_HEAP, Text.bytes(held + bytes));
        }
    }

    @Override
    public void log(String message) {
        progress.accept(message);
    }

    @Override
    public Terms terms() {
        return Terms.TABLE;
    }
}
