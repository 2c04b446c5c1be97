package influence.importer;

import influence.config.Numbers;
import influence.importer.network.KnownIds;
import influence.importer.network.NetworkBuilder;
import influence.importer.network.TextLines;
import influence.importer.table.Cells;
import influence.projection.source.EdgeList;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.security.cert.CertificateException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.AccessMode;
import org.neo4j.driver.AuthToken;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.driver.Record;
import org.neo4j.driver.Result;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.Value;
import org.neo4j.driver.exceptions.AuthenticationException;
import org.neo4j.driver.exceptions.ClientException;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.driver.summary.Notification;
import org.neo4j.driver.summary.QueryType;
import org.neo4j.driver.summary.ResultSummary;
import org.neo4j.driver.types.Node;
import org.neo4j.driver.types.TypeSystem;

/** Reads a network from a running Neo4j, in one read transaction that is never committed. That server needs no plugin. */
public record DatabaseReader(
        ServerAddress uri, String user, @Nullable String database) {
    private static final int CONNECT_SECONDS = 15;
    private static final TypeSystem TYPES = TypeSystem.getDefault();

    /** The password is only asked for once the address has passed; without one, the server has to need none. */
    public EdgeList read(String query, Supplier<@Nullable String> password, Consumer<String> progress) {
        String address = uri.forDriver();
        String secret = password.get();
        AuthToken token = secret == null ? AuthTokens.none() : AuthTokens.basic(user, secret);
        Config quiet = Config.builder()
                .withTelemetryDisabled(true)
                .withLogging(Logging.none())
                .withConnectionTimeout(CONNECT_SECONDS, TimeUnit.SECONDS)
                .build();
        SessionConfig.Builder reading = SessionConfig.builder().withDefaultAccessMode(AccessMode.READ);
        boolean connected = false;
        try (Driver driver = GraphDatabase.driver(address, token, quiet);
                Session session =
                        driver.session((database == null ? reading : reading.withDatabase(database)).build());
                Transaction tx = session.beginTransaction()) {
            connected = true;
            NetworkBuilder network = new NetworkBuilder(progress, KnownIds.NONE);
            network.note("The ties are from this query, whose first column listens to its second: " + query);
            check(tx.run("EXPLAIN " + query).consume(), network);
            return ties(tx.run(query), network);
        } catch (AuthenticationException refused) {
            throw new InfluenceException(
                    "%s refused the user '%s' %s. Check --user, and set NEO4J_PASSWORD.",
                    uri, user, secret == null ? "without a password" : "with this password");
        } catch (Neo4jException | IllegalArgumentException failure) {
            throw explained(failure, connected);
        }
    }

    /** A property that does not exist is null everywhere, so a typing error would quietly give another network. */
    private static void check(ResultSummary plan, NetworkBuilder network) {
        if (plan.queryType() != QueryType.READ_ONLY) {
            throw new InfluenceException("--query would write, and was not run. Give one that only reads.");
        }
        for (Notification notification : plan.notifications()) {
            if (notification.code().endsWith("UnknownPropertyKeyWarning")) {
                throw new InfluenceException(
                        "--query names a property that the database does not have. Correct it, or leave it out. The server says: %s",
                        notification.description());
            }
            if (notification.code().matches(".*Unknown(Label|RelationshipType)Warning")) {
                network.note("The server says: " + notification.description());
            }
        }
    }

    private InfluenceException explained(RuntimeException failure, boolean connected) {
        String code = failure instanceof Neo4jException known ? String.valueOf(known.code()) : "";
        String cause = String.valueOf(failure.getMessage()).replace("EXPLAIN ", " ".repeat("EXPLAIN ".length()));
        if (code.endsWith("DatabaseNotFound")) {
            return new InfluenceException("%s has no database '%s'. Check --database.", uri, database);
        }
        if (code.contains("OutOfMemory")) {
            return new InfluenceException(
                    "The query needs more memory than %s allows. Leave out ORDER BY, DISTINCT and aggregations, narrow the query, or have the server's limit raised.%n%s",
                    uri, cause);
        }
        if (ExceptionUtils.indexOfType(failure, CertificateException.class) >= 0) {
            return new InfluenceException(
                    "The certificate of %s is not trusted: it is self-signed, expired, or for another name. Check the host's name. If you know the server, +ssc in place of +s accepts any certificate.%n%s",
                    uri, ExceptionUtils.getRootCause(failure).getMessage());
        }
        if (code.startsWith("Neo.") && (connected || failure instanceof ClientException)) {
            return new InfluenceException(
                    "%s refused the query. Check --query, and the user's rights.%n%s", uri, cause);
        }
        return connected
                ? new InfluenceException(
                        "The connection to %s was lost before all rows were read, so nothing was used. Run it again.%n%s",
                        uri, cause)
                : new InfluenceException(
                        "No Neo4j answered at %s. Check --uri, with its port and its scheme, and that the server is up.%n%s",
                        uri, cause);
    }

    private EdgeList ties(Result rows, NetworkBuilder network) {
        int columns = rows.keys().size();
        if (columns < 2 || columns > 3) {
            throw new InfluenceException(
                    "--query returns %s, but must return a listener, a speaker or null, and perhaps a weight, as in RETURN a, b, t.weight.",
                    Text.count(columns, "column"));
        }
        Set<Boolean> asNodes = new HashSet<>();
        Set<String> nobody = new TreeSet<>();
        for (long number = 1; rows.hasNext(); number++) {
            Record row = rows.next();
            int listener = person(row.get(0), number, network, nobody);
            int speaker = person(row.get(1), number, network, nobody);
            Stream.of(row.get(0), row.get(1))
                    .filter(end -> !end.isNull())
                    .forEach(end -> asNodes.add(end.hasType(TYPES.NODE())));
            if (asNodes.size() > 1) {
                throw new InfluenceException(
                        "--query returns both nodes and ids, so one person would count as two. Return only nodes, or only ids.");
            }
            if (listener >= 0 && speaker >= 0) {
                network.edge(listener, speaker, columns == 2 ? Double.NaN : weight(row.get(2), number), false);
            }
        }
        if (!network.hasEdges()) {
            throw new InfluenceException("--query returns no tie. Check its labels and types, and --database.");
        }

        network.noteNobody(nobody);
        return network.build();
    }

    /** A node is called by its property id, else by its name. Returns -1 for null, and for text that stands for nobody in a file too. */
    private static int person(Value value, long row, NetworkBuilder network, Set<String> nobody) {
        if (value.isNull()) {
            return -1;
        }
        if (value.hasType(TYPES.STRING()) || value.hasType(TYPES.INTEGER())) {
            String id = TextLines.normalised(value.asObject().toString()).strip();
            if (Cells.missing(id)) {
                nobody.add("'" + id + "'");
                return -1;
            }
            return network.node(Cells.id(id));
        }
        if (!value.hasType(TYPES.NODE())) {
            throw new InfluenceException(
                    "Row %,d of --query has a %s where a person belongs. Return nodes or their ids first, as in RETURN a, b, t.weight.",
                    row, value.type().name());
        }
        Node node = value.asNode();
        int known = network.nodeCount();
        int person = network.node(node.elementId());
        if (person == known) {
            Stream.of("id", "name")
                    .filter(node::containsKey)
                    .forEach(key ->
                            network.label(person, node.get(key).asObject().toString()));
            node.asMap().forEach((key, property) -> keep(person, key, property, network));
        }
        return person;
    }

    /** A date or a point becomes text. The property id is the person's id already. */
    private static void keep(int person, String key, Object property, NetworkBuilder network) {
        if (property instanceof List<?> || property instanceof byte[]) {
            network.unused("the list " + key);
        } else if (!key.equals("id") && !(property instanceof String text && Cells.unknown(text))) {
            network.attribute(
                    person,
                    key,
                    property instanceof Number || property instanceof Boolean ? property : property.toString());
        }
    }

    private static double weight(Value value, long row) {
        double weight = Numbers.of(value.asObject());
        if (!Double.isFinite(weight)) {
            throw new InfluenceException(
                    "Row %,d of --query has the weight %.100s, which is not a plain number. Return a number third, as with coalesce(t.weight, 1), or only two columns.",
                    row, value);
        }
        return weight;
    }
}
