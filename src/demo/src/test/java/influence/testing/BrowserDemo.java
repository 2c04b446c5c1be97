package influence.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.ArrayUtils;
import org.neo4j.driver.AuthToken;
import org.neo4j.driver.AuthTokens;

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

    /** The one that the command printed, or took from the environment. */
    public static String password(String printed) {
        Matcher random = Pattern.compile("with the password (\\p{XDigit}+)").matcher(printed);
        return random.find() ? random.group(1) : System.getenv("NEO4J_PASSWORD");
    }

    public static AuthToken login(String printed) {
        return AuthTokens.basic("neo4j", password(printed));
    }

    @Override
    public void close() throws InterruptedException {
        thread.interrupt();
        thread.join();
    }
}
