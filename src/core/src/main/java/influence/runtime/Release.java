package influence.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/** What was built. */
public final class Release {
    private Release() {}

    public static String version() {
        Properties properties = new Properties();
        try (InputStream file = Release.class.getResourceAsStream("/influence/version.properties")) {
            properties.load(Objects.requireNonNull(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Objects.requireNonNull(properties.getProperty("version"));
    }
}
