package influence.importer.network;

import influence.algebra.Vectors;
import influence.projection.source.EdgeList;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/** Collects what a reader finds, and settles what all formats share: names, mixed directions, and missing weights. */
public final class NetworkBuilder {
    private static final Pattern WHOLE = Pattern.compile("0|-?[1-9]\\d{0,17}");
    private static final int PROGRESS_EDGES = 500_000;

    private static final int MAX_INDEXED_ID = 1 << 22;

    private final Consumer<String> progress;
    private final Map<String, Integer> nodes = new LinkedHashMap<>();
    private final Map<Integer, String> labels = new HashMap<>();
    private final Map<String, Map<Integer, Object>> attributes = new TreeMap<>();
    private final IntStream.Builder sources = IntStream.builder();
    private final IntStream.Builder targets = IntStream.builder();
    private final DoubleStream.Builder weights = DoubleStream.builder();
    private final BitSet undirected = new BitSet();
    private final BitSet naming = new BitSet();
    private final BitSet named = new BitSet();
    private final Set<String> unused = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();
    /** For ids that are small whole numbers, the node plus one. Large files mostly have such ids, and hashing them is slow. */
    private int[] byNumber = new int[1];

    private int edges;
    private int weighted;

    /** Ids that name one person each, although they look like a missing value or like a list. */
    public final Set<String> listed;

    public NetworkBuilder(Consumer<String> progress, Set<String> listed) {
        this.progress = progress;
        this.listed = listed;
    }

    /** The node with this id in the file, which is added if it is new. */
    public int node(String id) {
        long number = id.length() > 1 && id.charAt(0) == '0' ? -1 : Row.digits(id);
        if (number < 0 || number >= MAX_INDEXED_ID) {
            return lookUp(id);
        }
        int index = (int) number;
        if (index >= byNumber.length) {
            byNumber = Arrays.copyOf(byNumber, 2 * Integer.highestOneBit(index));
        }
        if (byNumber[index] == 0) {
            byNumber[index] = lookUp(id) + 1;
        }
        return byNumber[index] - 1;
    }

    private int lookUp(String id) {
        return nodes.computeIfAbsent(id, absent -> nodes.size());
    }

    public void label(int node, String label) {
        if (!label.isBlank()) {
            labels.putIfAbsent(node, label.strip());
        }
    }

    /** The nodes so far, by their ids in the file and by the labels that only one of them has. */
    public Map<String, Integer> byName() {
        Map<String, Integer> named = new HashMap<>();
        labels.forEach((node, label) -> named.merge(label, node, (one, other) -> -1));
        named.values().removeIf(node -> node < 0);
        named.putAll(nodes);
        return named;
    }

    public int nodeCount() {
        return nodes.size();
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

    /** For a survey, once its ties are read. */
    public void noteSilentNominees() {
        BitSet silent = (BitSet) named.clone();
        silent.andNot(naming);
        if (!silent.isEmpty()) {
            note(Text.format(
                    "Of the %,d people who are named, no answers are known for %,d. If they skipped the survey, say --non-respondents silent.",
                    named.cardinality(), silent.cardinality()));
        }
    }

    /** {@code texts} stood where a person belongs. */
    public void noteNobody(Set<String> texts) {
        if (!texts.isEmpty()) {
            note("No person, and so no tie, is meant by " + String.join(" or ", texts)
                    + ". The other end still counts as a person.");
        }
    }

    public void noteTimes() {
        note("The network changes over time. Everyone and every relationship counts, whenever it existed.");
    }

    /** Each note is shown once. */
    public void note(String note) {
        notes.add(note);
    }

    /** Names a column or attribute of the relationships that is not read. */
    public void unused(String what) {
        unused.add(what);
    }

    public EdgeList build() {
        if (edges == 0) {
            throw new InfluenceException(
                    "There are no edges. Each should have a source, a target and perhaps a weight.");
        }
        if (!unused.isEmpty()) {
            note("Not used: " + String.join(", ", unused) + ".");
        }
        if (weighted > 0 && weighted < edges) {
            note(Text.format("The weight is 1 on %s without one.", Text.count(edges - weighted, "relationship")));
        }
        if (!attributes.isEmpty()) {
            note("People have the properties " + String.join(", ", attributes.keySet()) + ".");
        }
        attributes.forEach((name, values) -> noteCase(
                "Values of '" + name + "'",
                "groups",
                values.values().stream().filter(String.class::isInstance).map(Object::toString)));
        List<Object> ids = ids();
        int[] from = sources.build().toArray();
        int[] to = targets.build().toArray();
        double[] values = weights.build().toArray();
        boolean mixed = !undirected.isEmpty() && undirected.cardinality() < edges;
        if (!mixed) {
            return new EdgeList(
                    ids, from, to, weighted > 0 ? values : null, !undirected.isEmpty(), List.copyOf(notes), attributes);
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
                List.copyOf(notes),
                attributes);
    }

    /** Labels where there are any. Two people with one label stay two. */
    private List<Object> ids() {
        List<String> keys = List.copyOf(nodes.keySet());
        List<String> names = new ArrayList<>(keys);
        if (!labels.isEmpty()) {
            labels.forEach(names::set);
            Map<String, Long> counts =
                    names.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
            int[] shared = IntStream.range(0, names.size())
                    .filter(i -> counts.getOrDefault(names.get(i), 0L) > 1)
                    .toArray();
            Arrays.stream(shared).forEach(i -> names.set(i, names.get(i) + " (" + keys.get(i) + ")"));
            if (shared.length > 0) {
                note(Text.format(
                        "%,d people share a label, and have their id added to it, as in '%s'.",
                        shared.length, names.get(shared[0])));
            }
        }
        if (names.stream().allMatch(name -> WHOLE.matcher(name).matches())) {
            return names.stream().<Object>map(Long::valueOf).toList();
        }
        noteCase("Ids", "people", names.stream());
        names.stream()
                .filter(name -> name.indexOf('\uFFFD') >= 0)
                .findFirst()
                .ifPresent(name -> note("Some ids, such as '" + name
                        + "', lost a letter before this file was written. People who differed only in it are one."));
        return List.copyOf(names);
    }

    private void noteCase(String what, String kind, Stream<String> texts) {
        Map<String, String> folded = new HashMap<>();
        List<String> pairs = new ArrayList<>();
        texts.distinct().forEach(text -> {
            String other = folded.putIfAbsent(
                    Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT), text);
            if (other != null) {
                pairs.add("'" + other + "' and '" + text + "'");
            }
        });
        if (!pairs.isEmpty()) {
            note(Text.format(
                    "%s that differ only in case or in a letter's form are different %s: %s%s.",
                    what, kind, pairs.get(0), pairs.size() > 1 ? Text.format(", and %,d more", pairs.size() - 1) : ""));
        }
    }
}
