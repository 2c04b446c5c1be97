package influence.testing;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.lang3.ArrayUtils;

/** The command with --browser, on free ports and in a thread of its own. */
public final class BrowserDemo implements AutoCloseable {
    private final CommandOutput output = new CommandOutput();
    private final Thread thread;

    public BrowserDemo(String... arguments) {
        thread = new Thread(
                () -> output.run(ArrayUtils.addAll(arguments, "--browser", "--http-port", "0", "--bolt-port", "0")));
        thread.start();
    }

    /** Waits until the server is up or the command has ended, and returns all that it printed. */
    public String awaitOutput() throws InterruptedException {
        for (int attempt = 0; thread.isAlive() && !output.text().contains("Ctrl-C"); attempt++) {
            assertThat(attempt).as(output.text()).isLessThan(300);
            thread.join(200);
        }
        return output.text();
    }

    @Override
    public void close() throws InterruptedException {
        thread.interrupt();
        thread.join();
    }
}
