package influence.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutliersTest {
    /** {@code value*count}, with spaces between. */
    private static double[] opinions(String text) {
        return Arrays.stream(text.split(" "))
                .map(item -> item.split("\\*"))
                .flatMapToDouble(item ->
                        DoubleStream.generate(() -> Double.parseDouble(item[0])).limit(Long.parseLong(item[1])))
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1*15 2*15 3*16 4*15 5*15 9*4              |    | {9.0=4}
            1*15 2*15 3*16 4*15 5*15 8*2 9*4          |    | {8.0=2, 9.0=4}
            1*15 2*15 3*16 4*15 5*15 -9*1 99*3        |    | {-9.0=1, 99.0=3}
            1*15 2*15 3*16 4*15 5*15 9*4 99*1         |    | {9.0=4, 99.0=1}
            1*1 2*2 3*70 4*2 5*1 9*4                  |    | {9.0=4}
            0*76 -99*4                                |    | {-99.0=4}
            0*60 1*16 9*4                             |    | {9.0=4}
            0.1*30 0.3*30 99.9*2                      |    | {99.9=2}
            1*15 2*15 3*16 4*15 5*15 9*4              | 10 | {}
            1*15 2*15 3*16 4*15 5*15 9*40             |    | {}
            1*1 2*2 3*74 4*2 5*1                      |    | {}
            0*76 1*4                                  |    | {}
            0*40 0.1*36 1*4                           |    | {}
            0*76 -1*4                                 |    | {}
            0*60 1*16 2*4                             |    | {}
            1*76 5*4                                  | 5  | {}
            3*76 7*4                                  |    | {}
            1*30 2*30 3*16 5*4                        |    | {}
            0.1*30 0.3*30 7.31*1                      |    | {}
            1*2 2*2 3*2 99*1                          |    | {}
            """)
    void codesAreFoundAndRareAnswersAreNot(String given, Double leader, String expected) {
        double[] onScale = leader == null ? new double[0] : new double[] {leader};

        assertThat(Outliers.among(() -> Arrays.stream(opinions(given)), onScale).counts())
                .hasToString(expected);
    }
}
