package influence.runtime;

import org.jspecify.annotations.Nullable;

/**
 * The words of a front end. A message writes them in angle brackets, as in {@code "no <node> has the <property>"}.
 *
 * @param keyList a sentence that says where the keys are listed
 */
public record Terms(String node, String nodes, String property, String projection, String keyList) {
    public static final Terms GRAPH = new Terms(
            "node",
            "nodes",
            "property",
            "projection",
            "CALL influence.help() lists every key, and help('word') those about a word.");
    public static final Terms TABLE =
            new Terms("person", "people", "column", "network", "The manual's page on the procedures lists every key.");

    /** User text belongs in {@code arguments}, where no word is replaced. */
    public String format(String format, @Nullable Object... arguments) {
        return Text.format(
                format.replace("<node>", node)
                        .replace("<nodes>", nodes)
                        .replace("<property>", property)
                        .replace("<projection>", projection),
                arguments);
    }

    public InfluenceException refusal(String format, @Nullable Object... arguments) {
        return new InfluenceException("%s", format(format, arguments));
    }

    /** "1 node", "1,005 people". */
    public String count(long count) {
        return Text.format("%,d %s", count, count == 1 ? node : nodes);
    }
}
