package influence.testing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Assumptions;

/** For what a test needs from outside the project. */
public final class Needs {
    private Needs() {}

    /** Skips the test if it is absent, or fails it under CI. */
    public static void present(boolean present, String message) {
        assertThat(present || !"true".equals(System.getenv("CI"))).as(message).isTrue();
        Assumptions.assumeTrue(present, message);
    }
}
