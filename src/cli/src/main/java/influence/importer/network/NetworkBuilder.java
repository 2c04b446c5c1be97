package influence.importer.network;

import influence.algebra.Vectors;
import influence.projection.source.EdgeList;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/** Collects what a reader finds, and settles what all formats share: groups, mixed directions, and missing weights. */
public final class NetworkBuilder {
    static final Pattern WHOLE = Pattern.compile("0|-?[1-9]\\d{0,17}");
    private static final int PROGRESS_EDGES = 500_000;
    private static final int SHOWN_PROPERTIES = 20;

    public final NodeIds people;

    private final Consumer<String> progress;

    private final Map<String, Map<Integer, Object>> attributes = new TreeMap<>();
    private final IntStream.Builder sources = IntStream.builder();
    private final IntStream.Builder targets = IntStream.builder();
    private final DoubleStream.Builder weights = DoubleStream.builder();
    private final BitSet undirected = new BitSet();
    private final BitSet naming = new BitSet();
    private final BitSet named = new BitSet();

    private final Notes notes = new Notes();

    private int edges;
    private int weighted;
    private boolean survey;

    public NetworkBuilder(Consumer<String> progress, KnownIds known) {
        this.progress = progress;
        people = new NodeIds(known);
    }

    /** The node with exactly this id in the file, which is added if it is new. */
    public int node(String id) {
        return people.node(id);
    }

    public void label(int node, String label) {
        people.label(node, label);
    }

    public int nodeCount() {
        return people.count();
    }

    public boolean hasEdges() {
        return edges > 0;
    }

    /** The property {@code id} holds the person's name, so an attribute of that name gets another. */
    public void attribute(int node, String name, Object value) {
        if (!name.isBlank() && !"".equals(value)) {
            attributes
                    .computeIfAbsent(name.equals("id") ? "fileId" : name, key -> new HashMap<>())
                    .put(node, value);
        }
    }

    /** A number where the text is one. */
    public static Object typed(String text) {
        String value = text.strip();
        if (WHOLE.matcher(value).matches()) {
            return Long.valueOf(value);
        }
        return Weights.looksNumeric(value) && value.matches("[-+.\\deE]+") && !value.matches("0\\d+")
                ? (Object) Double.valueOf(value)
                : text;
    }

    /** A weight of NaN stands for none. */
    public void edge(int source, int target, double weight, boolean bothWays) {
        sources.add(source);
        targets.add(target);
        weights.add(Double.isNaN(weight) ? 1 : weight);
        weighted += Double.isNaN(weight) ? 0 : 1;
        undirected.set(edges, bothWays);
        if (source != target) {
            naming.set(source);
            naming.set(target, bothWays || naming.get(target));
            named.set(target);
        }
        if (++edges % PROGRESS_EDGES == 0) {
            progress.accept(Text.format("%,d relationships so far", edges));
        }
    }

    /** For a survey, once its ties are read. The most named come first, since a word for nobody would be among them. */
    public void noteSilentNominees() {
        survey = true;
    }

    private void noteSilent(int[] speakers) {
        int[] mentions = new int[people.count()];
        Arrays.stream(speakers).filter(node -> !naming.get(node)).forEach(node -> mentions[node]++);
        List<String> silent = named.stream()
                .filter(node -> !naming.get(node))
                .boxed()
                .sorted(Comparator.comparingInt(node -> -mentions[node]))
                .map(people::quoted)
                .toList();
        if (!silent.isEmpty()) {
            note(Text.format(
                    "Of the %,d people who are named, no answers are known for %,d: %s. If they skipped the survey, say --non-respondents silent.",
                    named.cardinality(), silent.size(), Text.some(silent, 3)));
        }
    }

    /** {@code texts} stood where a person belongs. */
    public void noteNobody(Set<String> texts) {
        texts.forEach(text ->
                note("No person, and so no tie, is meant by %s. The other end still counts as a person.", text));
    }

    public void noteTimes() {
        note("The network changes over time. Everyone and every relationship counts, whenever it existed.");
    }

    /** Each note is shown once. */
    public void note(String note) {
        notes.add(note);
    }

    /** See {@link Notes#add(String, String)}. */
    public void note(String format, String oneCase) {
        notes.add(format, oneCase);
    }

    /** Names a column or attribute of the relationships that is not read. */
    public void unused(String what) {
        note("Not used: %s.", what);
    }

    public EdgeList build() {
        if (edges == 0) {
            throw new InfluenceException(
                    "There are no edges. Each should have a source, a target and perhaps a weight.");
        }

        if (weighted > 0 && weighted < edges) {
            note(Text.format("The weight is 1 on %s without one.", Text.count(edges - weighted, "relationship")));
        }
        if (!attributes.isEmpty()) {
            note("People have the properties " + Text.some(attributes.keySet(), SHOWN_PROPERTIES) + ".");
        }
        attributes.forEach(this::mergeGroups);
        List<Object> ids = people.names(notes);
        int[] from = sources.build().toArray();
        int[] to = targets.build().toArray();
        double[] values = weights.build().toArray();
        if (survey) {
            noteSilent(to);
        }
        boolean mixed = !undirected.isEmpty() && undirected.cardinality() < edges;
        if (!mixed) {
            return new EdgeList(
                    ids, from, to, weighted > 0 ? values : null, !undirected.isEmpty(), notes.list(), attributes);
        }
        note(Text.format(
                "Directions are mixed, so each of %s counts once in each direction.",
                Text.count(undirected.cardinality(), "undirected relationship")));
        int[] back = undirected.stream().filter(e -> from[e] != to[e]).toArray();
        return new EdgeList(
                ids,
                ArrayUtils.addAll(from, Arrays.stream(back).map(e -> to[e]).toArray()),
                ArrayUtils.addAll(to, Arrays.stream(back).map(e -> from[e]).toArray()),
                weighted > 0 ? ArrayUtils.addAll(values, Vectors.at(values, back)) : null,
                false,
                notes.list(),
                attributes);
    }

    /** Each group takes its commonest spelling. */
    private void mergeGroups(String name, Map<Integer, Object> values) {
        if (name.matches("(?i)name|label|fileId")) {
            return;
        }
        Map<String, Long> counts = values.values().stream()
                .filter(String.class::isInstance)
                .collect(Collectors.groupingBy(Object::toString, LinkedHashMap::new, Collectors.counting()));
        Map<String, String> usual = counts.keySet().stream()
                .collect(Collectors.toMap(
                        Spelling::folded,
                        text -> text,
                        BinaryOperator.maxBy(Comparator.comparing(text -> counts.getOrDefault(text, 0L)))));
        values.replaceAll((node, value) -> {
            Object group = value instanceof String text ? usual.getOrDefault(Spelling.folded(text), text) : value;
            if (!group.equals(value)) {
                note(
                        "Values that differ only in spaces or letter case are one group: %s.",
                        "'" + value + "' is '" + group + "' in '" + name + "'");
            }
            return group;
        });
    }

    /** Makes all edges so far go both ways. */
    public void makeUndirected() {
        undirected.set(0, edges);
        naming.or(named);
    }
}
