package influence.facade;

import influence.bounds.Certificate;
import influence.config.Method;
import java.util.List;

/**
 * One method's list at one k.
 *
 * @param k the number asked for; without k, the number chosen
 */
public record Comparison(
        Method method,
        int k,
        int[] followers,
        double objective,
        Certificate certificate,
        Effect effect,
        double totalPrice,
        long millis,
        List<String> warnings) {}
