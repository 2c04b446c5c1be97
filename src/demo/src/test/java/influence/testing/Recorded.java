package influence.testing;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;

/** Compares results with JSON that a release gave. */
public final class Recorded {
    private static final ObjectMapper JSON = new ObjectMapper();

    private Recorded() {}

    /** Fractions need only agree to this relative tolerance. */
    public static boolean matches(String recorded, Object actual, double tolerance) {
        try {
            return JSON.readTree(recorded)
                    .equals(
                            (one, other) -> compare(one, other, tolerance),
                            JSON.readTree(JSON.writeValueAsString(actual)));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int compare(JsonNode recorded, JsonNode actual, double tolerance) {
        boolean close = recorded.isDouble()
                && actual.isDouble()
                && Math.abs(recorded.asDouble() - actual.asDouble())
                        <= tolerance * Math.abs(recorded.asDouble()) + 1e-12;
        return close || recorded.equals(actual) ? 0 : 1;
    }
}
