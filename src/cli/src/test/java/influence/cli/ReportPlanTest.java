package influence.cli;

import static influence.cli.PageNumbers.assertNumbers;
import static org.assertj.core.api.Assertions.assertThat;

import influence.runtime.Text;
import influence.testing.CommandOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.select.Elements;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever is asked, all parts of a page describe one plan. Limits and effects are worked out here, from the files. */
class ReportPlanTest {
    private static final int PEOPLE = 24;
    private static final int PLACES = 6;
    private static final int BUDGET = 15;
    private static final int QUOTA = 3;
    private static final List<Integer> ACCEPTED = List.of(1, 6);
    private static final List<Integer> DECLINED = List.of(0, 8);
    private static final List<Integer> OWN = List.of(0, 3, 9, 12, 15, 18);
    private static final int SPREADER = 20;

    private enum Part {
        BUDGET("price=fee budget=" + ReportPlanTest.BUDGET),
        QUOTAS("group=team maxPerGroup=" + QUOTA),
        MINIMUMS("group=team minPerGroup=1"),
        FAIRNESS("fairTo=team"),
        SECOND_ROUND("followers=yes countFollowers=true"),
        COMPETITOR("competitorFollowers=spreader"),
        FIT("before=before after=after");

        final String keys;

        Part(String keys) {
            this.keys = keys;
        }
    }

    private static final int[][] CONTACTS = contacts();

    @TempDir
    static Path folder;

    private static int[][] contacts() {
        Random random = new Random(3);
        return IntStream.range(0, PEOPLE)
                .mapToObj(person -> IntStream.generate(() -> random.nextInt(1 + random.nextInt(PEOPLE)))
                        .filter(other -> other != person)
                        .distinct()
                        .limit(3)
                        .toArray())
                .toArray(int[][]::new);
    }

    private static int team(int person) {
        return person % 3;
    }

    private static int fee(int person) {
        return 1 + person * 7 % 4;
    }

    @BeforeAll
    static void write() throws IOException {
        Random random = new Random(4);
        double[] before = random.doubles(PEOPLE).toArray();
        double[] after = settled(List.of(), false, 1, before);
        double[] briefed = settled(ACCEPTED, false, 1, new double[PEOPLE]);
        StringBuilder ties = new StringBuilder("source,target\n");
        StringBuilder people = new StringBuilder("id,team,fee,yes,declined,own,spreader,before,after,briefed\n");
        for (int person = 0; person < PEOPLE; person++) {
            for (int contact : CONTACTS[person]) {
                ties.append(Text.format("P%d,P%d%n", person, contact));
            }
            people.append(Text.format(
                    "P%d,T%d,%d,%b,%b,%b,%b,%.4f,%.4f,%.4f%n",
                    person,
                    team(person),
                    fee(person),
                    ACCEPTED.contains(person),
                    DECLINED.contains(person),
                    OWN.contains(person),
                    person == SPREADER,
                    before[person],
                    after[person] + random.nextGaussian() / 100,
                    briefed[person] + random.nextGaussian() / 100));
        }
        Files.writeString(folder.resolve("ties.csv"), ties);
        Files.writeString(folder.resolve("people.csv"), people);
    }

    /** The update rule, in which a person's contacts together, the leader and the competitor each weigh 1. */
    private static double[] settled(List<Integer> followers, boolean contested, double stubbornness, double[] first) {
        double[] opinions = first.clone();
        for (int round = 0; round < 3000; round++) {
            for (int person = 0; person < PEOPLE; person++) {
                double heard = Arrays.stream(CONTACTS[person])
                        .mapToDouble(other -> opinions[other])
                        .average()
                        .orElseThrow();
                int leader = followers.contains(person) ? 1 : 0;
                int competitor = contested && person == SPREADER ? 1 : 0;
                opinions[person] =
                        (heard + leader + stubbornness * first[person]) / (1 + leader + competitor + stubbornness);
            }
        }
        return opinions;
    }

    private static Stream<Set<Part>> combinations(IntStream masks) {
        return masks.mapToObj(mask -> Arrays.stream(Part.values())
                .filter(part -> (mask >> part.ordinal() & 1) == 1)
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Part.class))));
    }

    static Stream<Set<Part>> some() {
        return combinations(IntStream.of(0b0000111, 0b0011010, 0b0110001, 0b1111111));
    }

    static Stream<Set<Part>> all() {
        return combinations(IntStream.range(0, 1 << Part.values().length));
    }

    @ParameterizedTest
    @MethodSource("some")
    void thePageHasOnePlan(Set<Part> parts) throws IOException {
        Document page = report(parts);

        List<Integer> accepted = parts.contains(Part.SECOND_ROUND) ? ACCEPTED : List.of();
        List<Integer> plan = people(page.select("#who .name"));
        assertThat(plan.subList(0, accepted.size())).isEqualTo(accepted);
        assertThat(keepsLimits(plan, parts)).as("%s keeps the limits", plan).isTrue();
        assertReservesFit(page, plan, accepted.size(), parts);
        List<Integer> own = Stream.concat(accepted.stream(), OWN.stream().filter(person -> !DECLINED.contains(person)))
                .toList();
        assertThat(page.select("#lists tr:has(.broken) td:eq(0)").eachText())
                .isEqualTo(keepsLimits(own, parts) ? List.of() : List.of("Your own list breaks a limit"));

        List<String> effects = page.select(
                        "#lists .main td:nth-last-child(2), #curve .main td:eq(1), #sure .main td:eq(3)")
                .eachText();
        assertThat(effects).hasSize(3).containsOnly(effects.get(0));
        assertThat(page.select("#answer p").text()).contains(effects.get(0));
        assertThat(page.select("#curve .main td:eq(2)").text())
                .isEqualTo(page.select("#lists tbody tr:eq(1) td:nth-last-child(2)")
                        .text());
        if (!parts.contains(Part.FIT)) {
            assertNumbers(
                    page, "#lists tbody tr:not(:eq(1)) td:nth-last-child(2)", effect(plan, parts), effect(own, parts));
        }
    }

    @ParameterizedTest
    @MethodSource("all")
    @Tag("slow")
    void thePageHasOnePlanUnderEveryCombination(Set<Part> parts) throws IOException {
        thePageHasOnePlan(parts);
    }

    private static double effect(List<Integer> list, Set<Part> parts) {
        boolean contested = parts.contains(Part.COMPETITOR);
        return Arrays.stream(settled(list, contested, contested ? 0 : 1, new double[PEOPLE]))
                .sum();
    }

    private static void assertReservesFit(Document page, List<Integer> plan, int accepted, Set<Part> parts) {
        for (MatchResult reserve : Pattern.compile("P(\\d+)([^;]*)")
                .matcher(page.select("#reserves").text())
                .results()
                .toList()) {
            List<String> ranks = List.of(reserve.group(2).split("\\D+"));
            for (int rank = 1; rank <= plan.size() - accepted; rank++) {
                List<Integer> replaced = new ArrayList<>(plan);
                replaced.set(accepted + rank - 1, Integer.valueOf(reserve.group(1)));
                assertThat(keepsLimits(replaced, parts))
                        .as("%s for pick %d", reserve.group(), rank)
                        .isEqualTo(!reserve.group(2).contains("in place") || ranks.contains(String.valueOf(rank)));
            }
        }
    }

    private static boolean keepsLimits(List<Integer> list, Set<Part> parts) {
        LongSummaryStatistics teams = IntStream.range(0, 3)
                .mapToLong(team ->
                        list.stream().filter(person -> team(person) == team).count())
                .summaryStatistics();
        return list.size() <= PLACES
                && Set.copyOf(list).size() == list.size()
                && Collections.disjoint(list, DECLINED)
                && (!parts.contains(Part.BUDGET)
                        || list.stream().mapToInt(ReportPlanTest::fee).sum() <= BUDGET)
                && (!parts.contains(Part.QUOTAS) || teams.getMax() <= QUOTA)
                && (!parts.contains(Part.MINIMUMS) || teams.getMin() >= 1);
    }

    private static List<Integer> people(Elements names) {
        return names.eachText().stream()
                .map(name -> Integer.valueOf(name.substring(1)))
                .toList();
    }

    private static Document report(Set<Part> parts) throws IOException {
        Path page = folder.resolve("page.html");
        Stream<String> options = Stream.of(
                        "report",
                        folder.resolve("ties.csv"),
                        "--people",
                        folder.resolve("people.csv"),
                        "-k",
                        PLACES,
                        "--against",
                        "own",
                        "--by",
                        "team",
                        "--config",
                        "exclude=declined",
                        "-o",
                        page)
                .map(Object::toString);
        // With followers, a fit is about their campaign.
        String fit = parts.contains(Part.SECOND_ROUND) ? "after=briefed leaderOpinion=1" : Part.FIT.keys;
        Stream<String> keys = parts.stream()
                .map(part -> part == Part.FIT ? fit : part.keys)
                .flatMap(words -> Arrays.stream(words.split(" ")))
                .distinct()
                .flatMap(key -> Stream.of("--config", key));
        CommandOutput output = new CommandOutput();
        assertThat(output.run(Stream.concat(options, keys).toArray(String[]::new)))
                .as(output.text())
                .isZero();
        return Jsoup.parse(page);
    }
}
