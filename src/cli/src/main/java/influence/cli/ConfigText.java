package influence.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import influence.runtime.InfluenceException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the text of --config as data. It never becomes part of a query. */
final class ConfigText {
    private static final Pattern PAIR = Pattern.compile("(?s)\\s*(\\w+)\\s*=(.*)");

    /** A class of its own, so that a run without --config does not load Jackson. */
    private static final class Lenient {
        static final ObjectMapper MAPPER = JsonMapper.builder()
                .enable(
                        JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                        JsonReadFeature.ALLOW_SINGLE_QUOTES,
                        JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .enable(JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS)
                .enable(DeserializationFeature.USE_LONG_FOR_INTS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .build();
    }

    private ConfigText() {}

    /** Each text is {@code key=value}, or a map as Cypher or JSON writes it, with or without its braces. */
    static Map<String, Object> parse(List<String> texts) {
        Map<String, Object> config = new LinkedHashMap<>();
        for (String text : texts) {
            Matcher pair = PAIR.matcher(text);
            if (pair.matches()) {
                config.put(pair.group(1), value(pair.group(2).strip()));
                continue;
            }
            try {
                Map<?, ?> map =
                        Lenient.MAPPER.readValue(text.strip().startsWith("{") ? text : "{" + text + "}", Map.class);
                map.forEach((key, value) -> config.put(key.toString(), value));
            } catch (JsonProcessingException e) {
                throw new InfluenceException(
                        "--config takes key=value, or a map such as {leaderShare: 0.5, price: 'fee'}, but is %s.",
                        text);
            }
        }
        return config;
    }

    /** A shell takes quotation marks away, so what is no literal is text. */
    private static Object value(String text) {
        try {
            return Lenient.MAPPER.readValue(text, Object.class);
        } catch (JsonProcessingException e) {
            return text.startsWith("[") && text.endsWith("]")
                    ? Arrays.stream(text.substring(1, text.length() - 1).split(","))
                            .map(item -> value(item.strip()))
                            .toList()
                    : text;
        }
    }
}
