package influence.importer.network;

import influence.runtime.Text;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbers the people of a file, and settles what each is called. */
public final class NodeIds {
    private static final int MAX_INDEXED_ID = 1 << 22;

    /** See {@link KnownIds#literal}. */
    public final Set<String> literal;

    /** The first spelling of each value in which the ids start again, such as a class, by {@link Spelling#folded}. */
    public final Map<String, String> scopes = new HashMap<>();

    /** The names of the properties that hold those values; empty if ids do not start again. */
    public final List<String> scopeNames = new ArrayList<>();

    private final Set<String> apart;
    private final List<String> ids = new ArrayList<>();
    private final Map<String, Integer> asTyped = new LinkedHashMap<>();
    private final Map<String, Integer> bySpelling = new HashMap<>();
    private final Map<Integer, String> labels = new HashMap<>();
    private final BitSet answered = new BitSet();
    private final Set<String> answeredTwoWays = new HashSet<>();

    /** For ids that are small whole numbers, the node plus one. Large files mostly have such ids, and hashing them is slow. */
    private int[] byNumber = new int[1];

    NodeIds(KnownIds known) {
        literal = known.literal();
        apart = known.apart();
    }

    /** The node with exactly this id, which is added if it is new. */
    int node(String id) {
        long number = id.length() > 1 && id.charAt(0) == '0' ? -1 : Row.digits(id);
        if (number < 0 || number >= MAX_INDEXED_ID) {
            return asTyped.computeIfAbsent(id, this::add);
        }
        int index = (int) number;
        if (index >= byNumber.length) {
            byNumber = Arrays.copyOf(byNumber, 2 * Integer.highestOneBit(index));
        }
        if (byNumber[index] == 0) {
            byNumber[index] = asTyped.computeIfAbsent(id, this::add) + 1;
        }
        return byNumber[index] - 1;
    }

    private int add(String id) {
        ids.add(id);
        return ids.size() - 1;
    }

    /**
     * The node of a name that somebody typed, in any spelling. A person is called as they spelt it in their own answer.
     *
     * @param scope stands before the name in the id, as a class does before a pupil's number; mostly empty
     */
    public int person(String scope, String name, boolean answers) {
        String id = scope.concat(name);
        if (Row.digits(name) >= 0) {
            return node(id);
        }
        int node = asTyped.computeIfAbsent(id, absent -> {
            String key = key(scope, name);
            return apart.contains(key) ? add(id) : bySpelling.computeIfAbsent(key, first -> add(id));
        });
        if (answers && !answered.get(node)) {
            answered.set(node);
            ids.set(node, id);
        } else if (answers && !ids.get(node).equals(id)) {
            answeredTwoWays.add(key(scope, name));
        }
        return node;
    }

    /** Equal for all spellings of one person. */
    public static String key(String scope, String name) {
        return scope.concat(Spelling.ofPerson(name));
    }

    /** The keys under which two spellings have answered, and so were two people. */
    public Set<String> answeredTwoWays() {
        return answeredTwoWays;
    }

    /** Calls a node as the table of people spells it, unless the table names it by its label. */
    public void respell(int node, String id) {
        if (!labels.containsKey(node)) {
            ids.set(node, id);
        }
    }

    void label(int node, String label) {
        if (!label.isBlank()) {
            labels.putIfAbsent(node, label.strip());
        }
    }

    /** The nodes so far: by their ids as typed, and by each label and {@link #key} that only one of them has. */
    public Map<String, Integer> byName() {
        Map<String, Integer> named = new HashMap<>();
        BiConsumer<String, Integer> add =
                (name, node) -> named.merge(name, node, (one, other) -> one.equals(other) ? one : -1);
        labels.forEach((node, label) -> add.accept(Spelling.ofPerson(label), node));
        asTyped.forEach((id, node) -> add.accept(Spelling.ofPerson(id), node));
        bySpelling.forEach(add);
        named.keySet().removeAll(apart);
        labels.forEach((node, label) -> add.accept(label, node));
        named.values().removeIf(node -> node < 0);
        named.putAll(asTyped);
        return named;
    }

    public int count() {
        return ids.size();
    }

    /** The id in the file. */
    public String of(int node) {
        return ids.get(node);
    }

    /** The label if there is one, for a message. */
    public String quoted(int node) {
        return "'" + labels.getOrDefault(node, ids.get(node)) + "'";
    }

    /** Labels where there are any. Two people with one label stay two. */
    List<Object> names(Notes notes) {
        asTyped.forEach((id, node) -> {
            if (!id.equals(ids.get(node))) {
                notes.add(
                        "Names that differ only in spaces or letter case are one person: %s.",
                        "'" + id + "' is " + quoted(node));
            }
        });
        List<String> names = new ArrayList<>(ids);
        if (!labels.isEmpty()) {
            labels.forEach(names::set);
            Map<String, Long> counts =
                    names.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
            int[] shared = IntStream.range(0, names.size())
                    .filter(i -> counts.getOrDefault(names.get(i), 0L) > 1)
                    .toArray();
            Arrays.stream(shared).forEach(i -> names.set(i, names.get(i) + " (" + ids.get(i) + ")"));
            if (shared.length > 0) {
                notes.add(Text.format(
                        "%,d people share a label, and have their id added to it, as in '%s'.",
                        shared.length, names.get(shared[0])));
            }
        }
        if (names.stream().allMatch(NetworkBuilder.WHOLE.asMatchPredicate())) {
            return names.stream().<Object>map(Long::valueOf).toList();
        }
        noteLookalikes(names, notes);
        return List.copyOf(names);
    }

    private static void noteLookalikes(List<String> names, Notes notes) {
        Map<String, String> first = new HashMap<>();
        for (String name : names) {
            String other = first.putIfAbsent(Spelling.folded(Normalizer.normalize(name, Normalizer.Form.NFKC)), name);
            if (other != null) {
                notes.add(
                        "Ids that differ only in spaces, case or a letter's form count as different people: %s.",
                        "'" + other + "' and '" + name + "'");
            }
            if (name.indexOf('\uFFFD') >= 0) {
                notes.add(
                        "Some ids lost a letter before this file was written: %s. People who differed only in it are one.",
                        "'" + name + "'");
            }
        }
    }
}
