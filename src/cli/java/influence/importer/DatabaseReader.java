package influence.importer;

import influence.config.Numbers;
import influence.importer.network.EdgeList;
import influence.importer.network.NetworkBuilder;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
import org.neo4j.driver.summary.QueryType;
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
        try (Driver driver = GraphDatabase.driver(address, token, quiet);
                Session session =
                        driver.session((database == null ? reading : reading.withDatabase(database)).build());
                Transaction tx = session.beginTransaction()) {
            if (tx.run("EXPLAIN " + query).consume().queryType() != QueryType.READ_ONLY) {
                throw new InfluenceException("--query would write, and was not run. Give one that only reads.");
            }
            NetworkBuilder network = new NetworkBuilder(progress, Set.of());
            network.note("The ties are from this query, whose first column listens to its second: " + query);
            return ties(tx.run(query), network);
        } catch (AuthenticationException refused) {
            throw new InfluenceException(
                    "%s refused the user '%s' %s. Check --user, and set NEO4J_PASSWORD.",
                    uri, user, secret == null ? "without a password" : "with this password");
        } catch (Neo4jException | IllegalArgumentException failure) {
            throw explained(failure);
        }
    }

    private InfluenceException explained(RuntimeException failure) {
        String code = failure instanceof Neo4jException known ? String.valueOf(known.code()) : "";
        String cause = String.valueOf(failure.getMessage()).replace("EXPLAIN ", " ".repeat("EXPLAIN ".length()));
        if (code.endsWith("DatabaseNotFound")) {
            return new InfluenceException("%s has no database '%s'. Check --database.", uri, database);
        }
        return failure instanceof ClientException && code.startsWith("Neo.")
                ? new InfluenceException("%s refused the query. Check --query, and the user's rights.%n%s", uri, cause)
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
        for (long number = 1; rows.hasNext(); number++) {
            Record row = rows.next();
            int listener = person(row.get(0), number, network);
            int speaker = person(row.get(1), number, network);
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

        return network.build();
    }

    /** A node is called by its property id, else by its name. Returns -1 for null. */
    private static int person(Value value, long row, NetworkBuilder network) {
        if (value.isNull()) {
            return -1;
        }
        if (value.hasType(TYPES.STRING()) || value.hasType(TYPES.INTEGER())) {
            return network.node(value.asObject().toString());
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
        } else if (!key.equals("id")) {
            network.attribute(
                    person,
                    key,
                    property instanceof Number || property instanceof Boolean ? property : property.toString());
        }
    }

    /** NaN for none. */
    private static double weight(Value value, long row) {
        double weight = value.isNull() ? Double.NaN : Numbers.of(value.asObject());
        if (!value.isNull() && !Double.isFinite(weight)) {
            throw new InfluenceException(
                    "Row %,d of --query has the weight %.100s, which is not a plain number. Return a number or null third.",
                    row, value);
        }
        return weight;
    }
}
