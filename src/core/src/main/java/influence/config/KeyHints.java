package influence.config;

import influence.runtime.Suggestions;
import influence.runtime.Terms;
import java.util.List;
import java.util.Locale;

/** What an unknown key was probably meant to be. */
public final class KeyHints {
    private KeyHints() {}

    /** A user's text as it is compared with the keys: in lower case, and with "rival" replaced by "competitor". */
    public static String plain(String text) {
        return text.toLowerCase(Locale.ROOT).replace("rival", "competitor");
    }

    static String forUnknown(String name, Terms terms) {
        String word = plain(name);
        if (word.equals("write") || word.equals("mode")) {
            return "The procedure's name says whether it writes: influence.greedy does, and influence.greedy.stream does not.";
        }
        List<Key<?>> meant = Keys.all().stream()
                .filter(key -> key.words().contains(word) || key.words().contains(word + "s"))
                .toList();
        String near = meant.isEmpty()
                ? Suggestions.nearest(word, names(Keys.all())).orElse("")
                : Suggestions.didYouMean(names(meant));
        return (near + " " + terms.keyList()).strip();
    }

    private static List<String> names(List<Key<?>> keys) {
        return keys.stream().map(Key::name).toList();
    }
}
