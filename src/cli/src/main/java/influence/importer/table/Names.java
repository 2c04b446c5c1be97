package influence.importer.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a column's name says about its values, beyond the names for the two ends in {@link Header}. */
final class Names {
    private static final String NOMINEE =
            "(best)?friend|net|nom(in.*)?|alter|advi[cs].*|choice|pick|peer|contact|tie|colleague|mentor|partner|neighbou?r|named|talks?|helper|target";
    private static final Pattern NOMINATING = words(NOMINEE);
    private static final Pattern SOMEONE = words(
            NOMINEE
                    + "|user(id|name)?|account|person|people|member|node(id|name)?|vertex|author|follow.*|actor|ego|student|pupil|employee"
                    + "|manager|boss|supervisor|reports|respondent|parent|child|player|character|who|whom|send(er)?|receiver?|from|to|email");
    private static final Pattern IDENTIFIER = words("(screen|full)?(id|name)");
    private static final Pattern TIME =
            words(".*time|timestamp|timeset|date|day|week|month|year|since|(unix)?ts|at|wave|round");
    private static final Pattern ATTRIBUTE = words(
            "age|sex|gender|grade|class|group|team|dept|department|level|rank|score|rating|tenure|count|size|income|salary|school|village|city|country"
                    + "|office|status|type|kind|category|label|role|before|after|opinion|weight|height|degree|cluster|community|num|total|q|w|x|y|z|lat|lon");
    private static final Pattern GROUPING = words(
            "(class(room)?|school|village|interview|ego|household|hh|site|cohort|community|team|group|firm|company|department|dept)(id|no|nr)?");
    private static final Pattern REMARK = words(
            "note|comment|remark|memo|description|detail|info|text|message|subject|title|url|colou?r|style|visibility");
    private static final Pattern WEIGHT = Pattern.compile(".*(weight|trust(value|level)?|rating|score|strength|value)");
    private static final Pattern KEY = Pattern.compile("|ids?|names?|label|key");

    /** V1, col_2 or a single letter. */
    private static final Pattern GENERIC = Pattern.compile("(v|x|n|col|column|var|field)\\d+|\\p{L}");

    private Names() {}

    private static Pattern words(String choices) {
        return Pattern.compile("(" + choices + ")s?");
    }

    private static List<String> wordsOf(String name) {
        return Arrays.stream(name.split("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})"))
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    private static boolean has(String name, Pattern word) {
        return wordsOf(name).stream().anyMatch(word.asMatchPredicate());
    }

    static boolean time(String name) {
        return has(name, TIME) || name.equals("t");
    }

    /** Of something that describes a person or a tie, such as age or class_id. The x of x.name is a variable. */
    static boolean attribute(String name) {
        return time(name) || (has(name.replaceFirst("^\\w\\.", ""), ATTRIBUTE) && !name.matches("(?i)x\\d+"));
    }

    /** Of free text, or of how a tie is drawn. */
    static boolean remark(String name) {
        return has(name, REMARK);
    }

    /** What describes one end, such as source_score, is no tie's weight. */
    static boolean weight(String name) {
        return side(name) == 0 && WEIGHT.matcher(Header.plain(name)).matches();
    }

    static boolean scoresOneEnd(String name) {
        return side(name) != 0 && WEIGHT.matcher(Header.plain(name)).find();
    }

    /** Whether it has a word for a person, such as user. */
    static boolean someone(String name) {
        return !attribute(name) && has(name, SOMEONE);
    }

    /** Whether it has a word for a person, or for an id or a name. */
    static boolean person(String name) {
        return someone(name) || (!attribute(name) && has(name, IDENTIFIER));
    }

    static boolean nominating(String name) {
        return !attribute(name) && has(name, NOMINATING);
    }

    /** Whether it is a name for the source or for the target. */
    static boolean end(String name) {
        return Stream.of(Header.SOURCE, Header.TARGET)
                .anyMatch(role -> role.matcher(Header.plain(name)).matches());
    }

    /** -1 if it has a word for the source among others, 1 for the target, and 0 for both or neither. */
    static int side(String name) {
        List<String> words = wordsOf(name);
        return end(name)
                ? 0
                : Boolean.compare(Header.find(words, Header.TARGET) >= 0, Header.find(words, Header.SOURCE) >= 0);
    }

    /** Of numbers that may say how many, as in a table of accounts. */
    static boolean count(String name) {
        return Header.plain(name)
                .matches("(follower|friend|contact|connection|tie|link|neighbou?r|mention|nomination)s");
    }

    static boolean key(String name) {
        return KEY.matcher(Header.plain(name)).matches();
    }

    static boolean generic(String name) {
        return GENERIC.matcher(Header.plain(name)).matches();
    }

    /** Whether two names differ only in a number or a letter, as team1 and team2 do, or x and y. */
    static boolean alike(String one, String other) {
        return longWords(one).equals(longWords(other));
    }

    /** Whether two names are alike, are both of people, or are two parties to one deed, such as giver and taker. */
    static boolean paired(String one, String other) {
        return alike(one, other)
                || (person(one) && person(other))
                || Stream.of(one, other).allMatch(name -> Header.plain(name).matches(".{3,}(er|or|ee|ed|ing)"));
    }

    private static List<String> longWords(String name) {
        return wordsOf(name).stream()
                .filter(word -> word.length() > 1 && !word.matches("home|away"))
                .toList();
    }

    /** The name without its last number, as friend1, friend_2 and 3rd choice have one; empty if it has none. */
    static String stem(String name) {
        String stem = name.toLowerCase(Locale.ROOT).replaceFirst("\\d++(st|nd|rd|th)?(?=\\D*+$)", "#");
        return stem.contains("#") ? stem : "";
    }

    /** Of what holds people whose ids may start again in each, such as a class or an interview. */
    static boolean grouping(String name) {
        return side(name) == 0 && has(name, GROUPING);
    }
}
