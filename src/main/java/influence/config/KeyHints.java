package influence.config;

import influence.runtime.Suggestions;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What an unknown key was probably meant to be. */
final class KeyHints {
    /** The paper's symbols, the names that other graph procedures use, and words that several keys share. */
    private static final Map<String, List<Key<?>>> ALIASES = Map.ofEntries(
            alias("alpha", Key.LEADER_TRUST),
            alias("beta", Key.COMPETITOR_TRUST),
            alias("seedsetsize", Key.K),
            alias("top", Key.K),
            alias("topk", Key.K),
            alias("limit", Key.K),
            alias("weight", Key.WEIGHT_PROPERTY),
            alias("weights", Key.WEIGHT_PROPERTY),
            alias("weightproperty", Key.WEIGHT_PROPERTY),
            alias("dampingfactor", Key.DISCOUNT),
            alias("direction", Key.ORIENTATION),
            alias("seed", Key.RANDOM_SEED),
            alias("cost", Key.PRICE),
            alias("quota", Key.MAX_PER_GROUP, Key.MIN_PER_GROUP),
            alias("fair", Key.FAIR_TO),
            alias("fairness", Key.FAIR_TO),
            alias("declined", Key.EXCLUDE),
            alias("silent", Key.NON_RESPONDENTS),
            alias("batchsize", Key.BATCHED),
            alias("writeproperty", Key.WRITE_PREFIX),
            alias("competitor", Key.COMPETITOR_FOLLOWERS),
            alias("competitors", Key.COMPETITOR_FOLLOWERS),
            alias("share", Key.LEADER_SHARE, Key.STUBBORN_SHARE, Key.COMPETITOR_SHARE),
            alias("trust", Key.LEADER_TRUST, Key.COMPETITOR_TRUST),
            alias("opinion", Key.INITIAL_OPINION, Key.LEADER_OPINION, Key.COMPETITOR_OPINION));

    private KeyHints() {}

    private static Map.Entry<String, List<Key<?>>> alias(String word, Key<?>... keys) {
        return Map.entry(word, List.of(keys));
    }

    static String forUnknown(String name) {
        // The manual says "rival" where the keys say "competitor".
        String word = name.toLowerCase(Locale.ROOT).replace("rival", "competitor");
        if (word.equals("write") || word.equals("mode")) {
            return "The procedure's name says whether it writes: influence.greedy does, and influence.greedy.stream does not.";
        }
        List<Key<?>> meant = ALIASES.get(word);
        String near = meant == null
                ? Suggestions.nearest(word, names(Key.all())).orElse("")
                : Suggestions.didYouMean(names(meant));
        return (near + " CALL influence.help() lists every key, and influence.help('word') those that mention a word.")
                .strip();
    }

    private static List<String> names(List<Key<?>> keys) {
        return keys.stream().map(Key::name).toList();
    }
}
