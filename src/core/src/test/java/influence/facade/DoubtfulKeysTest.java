package influence.facade;

import static influence.config.Operation.COMPARE;
import static org.assertj.core.api.Assertions.assertThat;

import influence.config.Operation;
import influence.testing.Network;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Questions that get an answer, but probably do not ask what was meant. */
class DoubtfulKeysTest {
    private final Network club = Network.club();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            methods: 'greedy'          | restarts: 2         | restarts has no effect
            methods: 'swap'            | randomSeed: 2       | randomSeed has no effect
            methods: 'relax-linear'    | gamma: 2            | gamma has no effect
            restarts: 1, randomSeed: 2 | timeLimitSeconds: 2 | it is for optimal
            """)
    void oneMoreKeyBringsOneWarning(String quiet, String key, String words) {
        assertThat(club.warnings(COMPARE, "k: 1, " + quiet)).isEmpty();
        assertThat(club.warnings(COMPARE, "k: 1, " + quiet + ", " + key))
                .singleElement()
                .asString()
                .contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GREEDY   | k: 1
            EVALUATE | stubbornShare: 0.5
            SIMULATE | steps: 1, discount: 0.9
            FIT      | before: 'id', after: 'id'
            """)
    void aTenthWithoutAnyTie(Operation operation, String keys) {
        club.add(35, 36, 37, 38, 39).tie(1, 35).tie(36, 1);
        assertThat(club.warnings(operation, keys).toString()).doesNotContain("no tie");

        club.add(40).tie(40, 40);
        assertThat(club.warnings(operation, keys).toString())
                .contains("4 of 40 nodes have no tie", "only the others as nodes");
    }
}
