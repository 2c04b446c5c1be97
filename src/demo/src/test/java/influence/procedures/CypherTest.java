package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import influence.importer.KarateClub;
import influence.testing.Db;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** The procedures as parts of larger queries. */
class CypherTest {
    private final Db db = Db.empty().load(KarateClub.edges());

    @Test
    void aReadProcedureSeesAllWritesOfItsQuery() {
        assertThat(
                        db.value(
                                "MATCH (p:Person) WHERE p.id < 4 SET p:R WITH p "
                                        + "CALL influence.evaluate('Person', 'TRUSTS', {followers: 'R'}) YIELD followerCount RETURN collect(followerCount)"))
                .isEqualTo(List.of(3L, 3L, 3L));
    }

    @Test
    void neo4jKnowsThatEveryProcedureIsEagerAndNotThreadSafe() {
        assertThat(((GraphDatabaseAPI) db.service)
                        .getDependencyResolver()
                        .resolveDependency(org.neo4j.kernel.api.procedure.GlobalProcedures.class)
                        .getCurrentView()
                        .getAllProcedures(org.neo4j.kernel.api.QueryLanguage.CYPHER_5))
                .filteredOn(procedure -> procedure.name().toString().startsWith("influence."))
                .hasSizeGreaterThan(17)
                .allMatch(procedure -> procedure.eager() && !procedure.threadSafe());
    }

    @Test
    void listsMayComeFromProperties() {
        db.run(
                "MATCH (p:Person) WHERE p.id < 3 WITH collect(p) AS some CREATE (:Plan {labels: ['Person'], types: ['TRUSTS'], k: [1, 2], "
                        + "methods: ['greedy'], rivals: [p IN some | elementId(p)], ours: [p IN some | elementId(p)]})");
        String literal =
                "CALL influence.compare('Person', 'TRUSTS', {k: [1, 2], methods: 'greedy', competitorFollowers: %1$s, followers: %1$s})"
                        .formatted(Db.people("[1, 2]"));
        String stored =
                "MATCH (s:Plan) CALL influence.compare(s.labels, s.types, {k: s.k, methods: s.methods, competitorFollowers: s.rivals, followers: s.ours})";
        String columns = " YIELD objective, followers RETURN objective, followers";
        assertThat(db.run(stored + columns)).hasSize(2).isEqualTo(db.run(literal + columns));
        db.assertRefused(
                "MATCH (s:Plan) CALL influence.greedy('Person', 'TRUSTS', {k: s.k}) YIELD rank RETURN rank",
                "influence.compare");
    }

    @Test
    void nodesMayBeElementIds() {
        assertThat(
                        db.run(
                                "CALL influence.greedy.stream(COLLECT { MATCH (p:Person) RETURN elementId(p) }, 'TRUSTS', {k: 2})"))
                .isEqualTo(db.call("greedy.stream", "k: 2"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"greedy", "swap", "relax", "optimal"})
    void writeIsAnotherNameOfTheWritingMode(String procedure) {
        assertThat(db.call(procedure + ".write", "k: 2")).isEqualTo(db.call(procedure + ".stream", "k: 2"));
        assertThat(db.written()).isEqualTo(34);
    }

    @Test
    void ranksMayBeUnique() {
        db.run("CREATE CONSTRAINT ranks FOR (p:Person) REQUIRE p.influenceRank IS UNIQUE");
        try {
            for (String candidates : List.of("[30, 31]", "[1, 2]", "[30, 31]")) {
                List<Object> chosen =
                        Db.column(db.call("greedy", "k: 2, candidates: " + Db.people(candidates)), "node");
                assertThat(
                                db.value(
                                        "MATCH (p:Person WHERE p.influenceRank > 0) WITH p ORDER BY p.influenceRank RETURN collect(p)"))
                        .isEqualTo(chosen);
            }
        } finally {
            db.run("DROP CONSTRAINT ranks");
        }
    }

    @Test
    void otherPluginsHabitsArePointedToOurKeys() {
        db.assertRefused("CALL influence.greedy('Person', '<TRUSTS', {k: 1})", "'TRUSTS'", "orientation: 'REVERSE'");
        db.run("CALL gds.graph.project('club', 'Person', 'TRUSTS')");
        db.assertRefused("CALL influence.greedy('club', '*', {k: 1})", "graphName: 'club'");
        db.assertRefused("CALL influence.greedy('club', {k: 1})", "graphName");
    }
}
