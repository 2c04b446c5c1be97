package influence.demo;

import influence.cli.Main;
import influence.importer.KarateClub;
import java.io.PrintStream;
import java.util.List;
import org.neo4j.graphdb.GraphDatabaseService;

/** What {@code mvn -Pdemo} runs: the command, or without arguments the README's call in a real Neo4j. */
public final class Demo {
    private static final String CALL = "CALL influence.greedy('Person', 'TRUSTS', {k: 20})";
    private static final List<String> QUERIES = List.of(
            CALL + "\nYIELD rank, node, peopleMoved, guarantee\nRETURN rank, node.id AS person, peopleMoved, guarantee",
            "MATCH (p:Person)\nRETURN p.id AS person, p.influenceFollower, p.influenceRank, p.influenceOpinion\nORDER BY person LIMIT 12");

    private Demo() {}

    public static void main(String[] arguments) {
        if (arguments.length > 0) {
            Main.main(arguments);
        } else {
            show(System.out);
            System.exit(0);
        }
    }

    static void show(PrintStream out) {
        out.println("Starting a throwaway Neo4j with the plugin and Zachary's karate club");
        try (ThrowawayServer throwaway = new ThrowawayServer()) {
            GraphDatabaseService database =
                    throwaway.start(Servers::withoutPorts).defaultDatabaseService();
            Loader.load(database, KarateClub.edges(), out::println);
            QUERIES.forEach(query -> out.printf("%n%s%n%n%s", query, Queries.table(database, query)));
        }
        out.printf(
                "%nThe call picked the people to win over, and the second query read back what it wrote to the nodes.%n"
                        + "Add -Dargs=\"--browser\" for Neo4j Browser, or -Dargs=\"ties.csv\" for a network of your own.%n");
    }
}
