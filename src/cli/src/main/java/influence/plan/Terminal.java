package influence.plan;

import influence.runtime.Text;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Shows control characters as escapes, so that a name in a user's file cannot steer the terminal. */
public final class Terminal extends PrintStream {
    /** With the marks that reverse the direction of writing. */
    private static final Pattern CONTROL =
            Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

    private final PrintStream target;

    public Terminal(PrintStream target) {
        super(target, true);
        this.target = target;
    }

    /** On one line. */
    public static String escaped(String text) {
        return CONTROL.matcher(text)
                .replaceAll(control ->
                        Text.format("\\\\u%04X", (int) control.group().charAt(0)));
    }

    /** Line ends stay. println and printf come here too. */
    @Override
    public void print(@Nullable String text) {
        target.print(Arrays.stream(String.valueOf(text).split("\r?\n", -1))
                .map(Terminal::escaped)
                .collect(Collectors.joining(System.lineSeparator())));
    }
}
