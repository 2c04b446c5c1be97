package influence.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import influence.runtime.InfluenceException;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No test here connects to anything. */
class ServerAddressTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "bolt://db.invalid",
                "NEO4J://db.invalid:7687",
                "bolt://localhost.invalid",
                "bolt://127.0.0.1.invalid",
                "neo4j://db.invalid?x=localhost",
                "bolt://db.invalid/localhost",
                "bolt://192.0.2.1",
                "bolt://[2001:db8::1]:7687",
                "bolt://127.0.0.256"
            })
    void anotherMachineNeedsTlsOrTheUsersWord(String uri) {
        // The reader asks for the password before it makes a driver, so this ends the test first if the refusal is
        // missing.
        Supplier<String> password = () -> fail("The password was asked for");
        assertThatThrownBy(() -> new DatabaseReader(new ServerAddress(uri, false), "neo4j", null)
                        .read("RETURN 1, 2", password, line -> {}))
                .isInstanceOf(InfluenceException.class)
                .hasMessageContainingAll("without encryption", "+s://", "--unencrypted");
        assertThat(new ServerAddress(uri, true).forDriver()).isEqualTo(uri);
    }

    @ParameterizedTest
    @CsvSource({
        "neo4j+s://db.invalid, neo4j+s://db.invalid",
        "bolt+ssc://db.invalid:1, bolt+ssc://db.invalid:1",
        "neo4j://LocalHost:7687?policy=x, bolt://LocalHost:7687",
        "bolt://127.0.1.1/, bolt://127.0.1.1",
        "neo4j://[::1]:7687, bolt://[::1]:7687"
    })
    void tlsAndLoopbackPassAndLoopbackIsNotRouted(String uri, String used) {
        assertThat(new ServerAddress(uri, false).forDriver()).isEqualTo(used);
    }
}
