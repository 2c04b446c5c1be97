package influence.report;

import influence.client.Request;
import influence.config.Numbers;
import influence.config.Operation;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** For each person whom the followers move noticeably far, the follower who moves them most. */
record Voices(Map<String, Strongest> byPerson) {
    record Strongest(String follower, double share) {
        /** Whether this follower alone moves the person noticeably far. */
        boolean main() {
            return share >= Request.NOTICEABLE;
        }
    }

    static Voices of(Recommendation ours) {
        Map<String, Strongest> voices = new LinkedHashMap<>();
        ours.won()
                .call(
                        Operation.SOURCES,
                        "",
                        "YIELD node, source, fromSource, fromLeader WHERE source IS NOT NULL AND fromLeader >= "
                                + Request.NOTICEABLE
                                + " RETURN elementId(node) AS id, elementId(source) AS source, fromSource")
                .forEach(row -> voices.put(
                        String.valueOf(row.get("id")),
                        new Strongest(String.valueOf(row.get("source")), Numbers.of(row.get("fromSource")))));
        return new Voices(voices);
    }

    /** For each follower, the people whose main voice it is, itself included, the most moved first. */
    Map<String, List<String>> audiences(Comparator<String> amongEquals) {
        return byPerson.entrySet().stream()
                .filter(entry -> entry.getValue().main())
                // Rounding errors follow the order of the input, so they must not decide.
                .sorted(Comparator.comparingDouble((Map.Entry<String, Strongest> entry) ->
                                -Math.rint(1e6 * entry.getValue().share()))
                        .thenComparing(Map.Entry::getKey, amongEquals))
                .collect(Collectors.groupingBy(
                        entry -> entry.getValue().follower(),
                        Collectors.mapping(Map.Entry::getKey, Collectors.toList())));
    }
}
