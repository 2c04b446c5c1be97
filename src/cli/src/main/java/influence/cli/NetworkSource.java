package influence.cli;

import influence.importer.DatabaseReader;
import influence.importer.EdgeListReader;
import influence.importer.KarateClub;
import influence.importer.ServerAddress;
import influence.importer.network.ReadOptions;
import influence.projection.source.EdgeList;
import influence.runtime.InfluenceException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Where the network comes from: a file, a running Neo4j, or the karate club. */
final class NetworkSource {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description =
                    "A network: a table of ties or nominations, a matrix, xlsx, GraphML, GEXF, GML, Matrix Market or Pajek. Default: a karate club.")
    @Nullable
    Path file;

    @Mixin
    ReadOptions reading = new ReadOptions();

    @Option(
            names = "--uri",
            paramLabel = "URI",
            description =
                    "Read from this Neo4j in place of a file. The password comes from NEO4J_PASSWORD, or a prompt.")
    private @Nullable String uri;

    @Option(
            names = "--query",
            paramLabel = "CYPHER",
            description = "Returns a listener, a speaker or null, and perhaps a weight.")
    private @Nullable String query;

    @Option(names = "--user", paramLabel = "NAME", description = "The user at --uri. Default: neo4j.")
    private @Nullable String user;

    @Option(names = "--database", paramLabel = "NAME", description = "The database at --uri. Default: the user's own.")
    private @Nullable String database;

    @Option(names = "--unencrypted", description = "Let --uri reach another machine without TLS.")
    private boolean unencrypted;

    /** Whether the network is the user's, and not the club. */
    boolean given() {
        return file != null || uri != null;
    }

    /** A sentence for a client. A file's name or a query can say more than they should know. */
    String origin() {
        if (!given()) {
            return "No network was given, so this is an example.";
        }
        return uri != null ? "The network is from a Neo4j database." : "The network is from a file.";
    }

    /** {@code readOptions} are those of {@link #reading} that the user gave. */
    EdgeList read(List<String> readOptions, Consumer<String> progress) {
        if (uri == null && (query != null || user != null || database != null || unencrypted)) {
            throw new InfluenceException(
                    "--query, --user, --database and --unencrypted need --uri, as in --uri neo4j://localhost:7687.");
        }
        if (uri != null) {
            return readDatabase(uri, readOptions, progress);
        }
        if (file == null && (reading.people != null || !reading.sheets.isEmpty())) {
            throw new InfluenceException("--people and --sheet need a FILE with the ties. Give that too.");
        }
        return file == null ? KarateClub.edges() : EdgeListReader.read(file, reading, progress);
    }

    private EdgeList readDatabase(String address, List<String> readOptions, Consumer<String> progress) {
        if (file != null || !readOptions.isEmpty()) {
            throw new InfluenceException(
                    "%s would be ignored: with --uri, the query alone says what is read. Remove it.",
                    file != null ? "The file" : readOptions.get(0));
        }
        if (query == null) {
            throw new InfluenceException(
                    "--uri needs --query, as in --query \"MATCH (a:Person) OPTIONAL MATCH (a)-[:TRUSTS]->(b) RETURN a, b\".");
        }
        return new DatabaseReader(
                        new ServerAddress(address, unencrypted), Objects.requireNonNullElse(user, "neo4j"), database)
                .read(query, NetworkSource::password, progress);
    }

    /** Null without the variable and without a terminal. */
    private static @Nullable String password() {
        String given = System.getenv("NEO4J_PASSWORD");
        char[] typed = given != null || System.console() == null
                ? null
                : System.console().readPassword("Password: ");
        return typed == null ? given : new String(typed);
    }

    List<Path> files() {
        return Stream.of(file, reading.people).filter(Objects::nonNull).toList();
    }
}
