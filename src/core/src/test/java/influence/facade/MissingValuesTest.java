package influence.facade;

import static influence.config.Operation.EVALUATE;
import static influence.config.Operation.FIT;
import static influence.config.Operation.GREEDY;
import static org.assertj.core.api.Assertions.assertThat;

import influence.testing.Network;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What surveys and other tools write where a value is unknown. */
class MissingValuesTest {
    private static final String SURVEYS = "before: 'first', after: 'second'";

    private final Network club = Network.club()
            .set("first", id -> 1 + id * 7 % 5)
            .set("second", id -> 2 + id % 3)
            .set("team", id -> String.valueOf(id % 3));

    static Stream<Object> blanks() {
        return Stream.of(Double.NaN, "", " ");
    }

    @Test
    void aCodeIsRefusedUntilARangeSaysWhatItIs() {
        assertThat(club.fit(SURVEYS).warnings()).isEmpty();
        club.set("first", 9L, 4, 9, 30).set("second", -9L, 5).set("start", id -> id < 3 ? -99 : id % 4 / 4.0);
        club.assertRefused(FIT, SURVEYS, "after is -9 on 1 node", "{property: 'second', range: [");
        String after = "after: {property: 'second', range: [1, 5]}, before: ";
        club.assertRefused(FIT, after + "'first'", "before is 9 on 3 nodes");
        assertThat(club.fit(after + "{property: 'first', range: [1, 5]}").observed())
                .isEqualTo(30);
        assertThat(club.fit(after + "{property: 'first', range: [1, 9]}").observed())
                .isEqualTo(33);
        assertThat(club.fit(after + "{property: 'first', range: [1, 5], defaultValue: 3}")
                        .observed())
                .isEqualTo(33);
        club.assertRefused(
                GREEDY, "k: 2, initialOpinion: 'start'", "initialOpinion is -99 on 2 nodes", "range: [0, 0.75]");
    }

    @ParameterizedTest
    @MethodSource("blanks")
    @ValueSource(strings = {"NA", "NaN"})
    void anUnknownObservationIsLikeAMissingOne(Object unknown) {
        FittedShares expected =
                club.set("first", null, 3).set("second", null, 8).fit(SURVEYS);
        club.set("first", unknown, 3).set("second", unknown, 8);
        Object listed = unknown instanceof String ? "'" + unknown + "'" : unknown;
        List<String> pairs = LongStream.rangeClosed(1, 34)
                .mapToObj(id -> "['#" + id + "', " + (id == 8 ? listed : 2 + id % 3) + "]")
                .toList();

        assertThat(expected.observed()).isEqualTo(32);
        assertThat(club.fit(SURVEYS)).isEqualTo(expected);
        assertThat(club.fit("before: 'first', after: " + pairs)).isEqualTo(expected);
        club.assertRefused(EVALUATE, "initialOpinion: 'first'", "must be a finite number");
    }

    @ParameterizedTest
    @MethodSource("blanks")
    void anUnknownGroupIsNone(Object unknown) {
        String pairs = "[['0', 1], ['1', 1], ['2', 1], [" + (unknown instanceof String ? "'" + unknown + "'" : unknown)
                + ", 1]]";
        for (String keys :
                List.of("group: 'team', minPerGroup: 1", "fairTo: 'team'", "group: 'team', minPerGroup: " + pairs)) {
            int[] expected =
                    club.set("team", null, 12, 27).greedy("k: 3, " + keys).followers();
            Picks picks = club.set("team", unknown, 12, 27).greedy("k: 3, " + keys);

            assertThat(picks.followers()).isEqualTo(expected);
            assertThat(picks.warnings()).singleElement().asString().contains("NaN or blank on 2 nodes");
        }
        club.set("team", id -> unknown).assertRefused(GREEDY, "k: 1, fairTo: 'team'", "there is no group");
    }

    @ParameterizedTest
    @ValueSource(strings = {"group: 'team', minPerGroup: 1", "fairTo: 'team'"})
    void aListIsOneGroupAndNaIsOneToo(String keys) {
        Picks picks = club.set("team", new String[] {"0", "1"}, 12)
                .set("team", "NA", 27)
                .greedy("k: 5, " + keys);

        assertThat(club.ids(picks.followers())).contains(12L, 27L);
        assertThat(picks.warnings()).singleElement().asString().contains("is a list on 1 node");
    }
}
