package influence.importer.network;

import influence.runtime.Text;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What was assumed about a file. Each thing is said once, and all cases of one kind share a sentence. */
public final class Notes {
    private static final int SHOWN_CASES = 8;

    /** Each sentence, with its cases if it has a place for them. */
    private final Map<String, Set<String>> sentences = new LinkedHashMap<>();

    public void add(String sentence) {
        sentences.putIfAbsent(sentence, Set.of());
    }

    /** {@code format} has one {@code %s}, which takes the first few of its cases. */
    public void add(String format, String oneCase) {
        sentences.computeIfAbsent(format, first -> new LinkedHashSet<>()).add(oneCase);
    }

    List<String> list() {
        return sentences.entrySet().stream()
                .map(note -> note.getValue().isEmpty()
                        ? note.getKey()
                        : Text.format(note.getKey(), Text.some(note.getValue(), SHOWN_CASES)))
                .toList();
    }
}
