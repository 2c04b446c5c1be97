package influence.importer;

import influence.runtime.InfluenceException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The value of --uri.
 *
 * @param unencrypted whether the user allows a connection to another machine without TLS
 */
public record ServerAddress(String uri, boolean unencrypted) {
    private static final Pattern FORM =
            Pattern.compile("(?i)(?:neo4j|bolt)(?<tls>\\+s|\\+ssc)?://(?<authority>[^@\\s/?#]+)[^@\\s]*");

    /** No name is looked up, since that already tells the network something, and the answer can change before the driver asks. */
    private static final Pattern LOOPBACK =
            Pattern.compile("(?i)(localhost|127(\\.(25[0-5]|2[0-4]\\d|1?\\d?\\d)){3}|\\[(::|(0:){7})1])(:\\d+)?");

    /** What the driver connects to. Refuses an address to which the password would travel in clear. */
    String forDriver() {
        Matcher parts = FORM.matcher(uri);
        if (!parts.matches()) {
            // The address is not repeated, since it may hold a password.
            throw new InfluenceException(
                    "--uri must look like neo4j://localhost:7687 or neo4j+s://host, without a user or a password. Give those as --user and NEO4J_PASSWORD.");
        }
        if (parts.group("tls") != null || unencrypted) {
            return uri;
        }
        if (!LOOPBACK.matcher(parts.group("authority")).matches()) {
            throw new InfluenceException(
                    "%s would carry the password and the data to another machine without encryption. Use %s, or add --unencrypted if you trust that network.",
                    uri, uri.replaceFirst("://", "+s://"));
        }
        // Under neo4j:// a server on this machine can send the driver on to others.
        return "bolt://" + parts.group("authority");
    }

    @Override
    public String toString() {
        return uri;
    }
}
