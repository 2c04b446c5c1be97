package influence.report;

import influence.config.Operation;
import influence.facade.Explanation;
import influence.model.Attribution;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Whom each follower moves, and what the list would lose without them. */
record Voices(Attribution attribution, Map<Integer, Explanation.Part> parts) {

    static Voices of(Recommendation ours) {
        Explanation explanation = ours.won().as(Operation.EXPLAIN).explainMainVoices();
        return new Voices(
                explanation.attribution(),
                explanation.parts().stream().collect(Collectors.toMap(Explanation.Part::follower, part -> part)));
    }

    Explanation.Part of(int follower) {
        return Objects.requireNonNull(parts.get(follower));
    }

    /** Whether all followers together move the person noticeably far. */
    boolean move(int person) {
        return attribution.fromLeader(person) >= Attribution.NOTICEABLE;
    }

    /** For each follower, those of these people whose main voice it is, itself included, the most moved first. */
    Map<Integer, List<Integer>> audiences(Stream<Integer> people, Comparator<Integer> amongEquals) {
        return people.filter(attribution::hasMainVoice)
                // Rounding errors follow the order of the input, so they must not decide.
                .sorted(Comparator.comparingDouble((Integer person) -> -Math.rint(1e6 * attribution.fromSource(person)))
                        .thenComparing(amongEquals))
                .collect(Collectors.groupingBy(attribution::source));
    }
}
