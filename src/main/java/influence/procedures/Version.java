package influence.procedures;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.UserFunction;

/** The plugin's version. */
public final class Version {
    /** For Neo4j, which makes an instance for each call. */
    public Version() {}

    @UserFunction(name = "influence.version")
    @Description("The version of the neo4j-influence plugin.")
    public String version() {
        Properties properties = new Properties();
        try (InputStream file = Version.class.getResourceAsStream("/influence/version.properties")) {
            properties.load(Objects.requireNonNull(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Objects.requireNonNull(properties.getProperty("version"));
    }
}
