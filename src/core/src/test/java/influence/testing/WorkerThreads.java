package influence.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Fails a test class that leaves worker threads running. Their number is limited in a JVM, so later tests would get none. {@code
 * junit-platform.properties} applies this to every class.
 */
public final class WorkerThreads implements BeforeAllCallback, AfterAllCallback {
    private List<Thread> before = List.of();

    public static List<Thread> alive() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("influence-worker"))
                .toList();
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        before = alive();
    }

    @Override
    public void afterAll(ExtensionContext context) {
        assertThat(alive())
                .as("%s has to close every Work that has more than one thread", context.getDisplayName())
                .isSubsetOf(before);
    }
}
