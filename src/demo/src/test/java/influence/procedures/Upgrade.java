package influence.procedures;

import influence.config.Lists;
import influence.config.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.UserFunction;

/** The changelog's steps from 0.1.0, as a function that rewrites a configuration inside the query. */
public class Upgrade {
    private static final Pattern CALL = Pattern.compile("CALL influence\\.(?!help)([\\w.]+)\\(");
    private static final List<Double> WIDE = List.of(-1e9, 1e9);

    /** The steps that change more than a configuration. */
    private static final Map<String, String> EDITS = Map.of(
            "kind, default, usedBy WHERE", "kind, defaultValue AS default, usedBy WHERE",
            ", North: 0}", "}",
            "CASE WHEN NOT p:Ours THEN p.fee END", "CASE WHEN NOT p:Ours THEN p.fee ELSE 0 END");

    @Context
    public Transaction tx;

    /** The statement with each call's configuration passed through {@link #upgraded}. */
    static String of(String recorded) {
        String statement = recorded;
        for (Map.Entry<String, String> edit : EDITS.entrySet()) {
            statement = statement.replace(edit.getKey(), edit.getValue());
        }
        StringBuilder upgraded = new StringBuilder(statement);
        List<MatchResult> calls = CALL.matcher(statement).results().toList();
        for (int i = calls.size() - 1; i >= 0; i--) {
            List<Integer> ends = argumentEnds(statement, calls.get(i).end());
            upgraded.insert(
                    ends.get(2),
                    ", '" + calls.get(i).group(1) + "', " + statement.substring(ends.get(0) + 1, ends.get(1)) + ")");
            upgraded.insert(ends.get(1) + 1, " release.upgraded(");
        }
        return upgraded.toString();
    }

    private static List<Integer> argumentEnds(String statement, int start) {
        List<Integer> ends = new ArrayList<>();
        for (int at = start, depth = 0; depth >= 0; at++) {
            char letter = statement.charAt(at);
            depth += "([{".indexOf(letter) >= 0 ? 1 : ")]}".indexOf(letter) >= 0 ? -1 : 0;
            if (depth < 0 || (depth == 0 && letter == ',')) {
                ends.add(at);
            }
        }
        return ends;
    }

    @UserFunction("release.upgraded")
    public Map<String, Object> upgraded(
            @Name("config") Map<String, Object> recorded,
            @Name("procedure") String procedure,
            @Name("types") Object types) {
        Map<String, Object> config = new HashMap<>(recorded);
        config.values().removeIf(Objects::isNull);
        if (config.containsKey("stubbornShare")) {
            config.remove("stubbornness");
        }
        if (!procedure.equals("fit")) {
            keepThePapersDefaults(config);
        }
        if (!procedure.equals("fit") || config.containsKey("followers")) {
            config.putIfAbsent("leaderOpinion", 1L);
        }
        if (!config.containsKey("competitorFollowers")
                && !config.containsKey("competitorShare")
                && !config.containsKey("competitorTrust")) {
            config.remove("competitorOpinion");
        }
        config.putIfAbsent("nonRespondents", List.of());
        if (!carriesItsWeights(types)) {
            config.putIfAbsent("relationshipWeightProperty", false);
        }
        config.replaceAll(this::explicit);
        return config;
    }

    private static boolean carriesItsWeights(Object types) {
        return types instanceof Map<?, ?> map
                ? !map.containsKey("TRUSTS") && !map.containsKey("FOLLOWS")
                : Lists.of(types).get(0) instanceof Map;
    }

    private void keepThePapersDefaults(Map<String, Object> config) {
        if (Stream.of("leaderTrust", "competitorTrust", "stubbornness").anyMatch(config::containsKey)) {
            return;
        }
        if (!config.containsKey("stubbornShare")) {
            config.put("stubbornness", 0L);
            return;
        }
        if (!config.containsKey("leaderShare")) {
            config.put("leaderTrust", meanWeight(config));
        }
        if (config.containsKey("competitorFollowers") && !config.containsKey("competitorShare")) {
            config.put("competitorTrust", meanWeight(config));
        }
    }

    private double meanWeight(Map<String, Object> config) {
        return config.get("relationshipWeightProperty") instanceof String property
                ? tx.getAllRelationships().stream()
                        .mapToDouble(tie -> Numbers.of(tie.getProperty(property)))
                        .average()
                        .orElseThrow()
                : 1;
    }

    @SuppressWarnings("removal")
    private Object explicit(String key, Object value) {
        if (value instanceof String
                && List.of("initialOpinion", "stubbornShare").contains(key)) {
            return Map.of("property", value, "defaultValue", 0L, "range", WIDE);
        }
        if (key.equals("exclude") && value instanceof List<?> members) {
            return members.stream()
                    .map(member -> member instanceof Long id ? tx.getNodeById(id) : member)
                    .toList();
        }
        return value;
    }
}
