package influence.testing;

import influence.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** Runs the command in this JVM, and keeps all that it prints. */
public final class CommandOutput {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    /** Returns the exit code. */
    public int run(String... arguments) {
        PrintStream stream = new PrintStream(bytes, true, StandardCharsets.UTF_8);
        return Main.run(stream, stream, arguments);
    }

    /** So far, so another thread can watch a run. */
    public String text() {
        return bytes.toString(StandardCharsets.UTF_8);
    }

    public void reset() {
        bytes.reset();
    }
}
