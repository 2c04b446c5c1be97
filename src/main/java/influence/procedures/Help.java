package influence.procedures;

import influence.config.Key;
import influence.config.Operation;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of influence.help. They are read from the tables of docs/procedures.md, which the build puts in the jar. */
final class Help {
    private static final String PAGE = "/influence/procedures.md";
    private static final List<String> TERMS = List.of("node value", "node set");

    private Help() {}

    static Stream<Rows.Help> mentioning(@Nullable String text) {
        String wanted = plain(Objects.requireNonNullElse(text, "").strip());
        String page = page();
        return Stream.of(
                        rows(page, "Procedures").flatMap(cells -> named(cells, "procedure")),
                        rows(page, "Functions").flatMap(cells -> named(cells, "function")),
                        keys(page))
                .flatMap(entries -> entries)
                .filter(entry -> plain(entry.name + "\n" + entry.description).contains(wanted))
                .map(entry -> new Rows.Help(
                        entry.name, entry.kind, entry.fallback, entry.usedBy, withTerms(entry.description, page)));
    }

    private record Entry(
            String name, String kind, @Nullable String fallback, List<String> usedBy, String description) {}

    /** The manual says "rival" where the keys say "competitor". */
    private static String plain(String text) {
        return text.toLowerCase(Locale.ROOT).replace("rival", "competitor");
    }

    private static String page() {
        try (InputStream file = Help.class.getResourceAsStream(PAGE)) {
            return new String(Objects.requireNonNull(file).readAllBytes(), StandardCharsets.UTF_8)
                    .replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The cells of the tables under this heading, without their markup. */
    private static Stream<List<String>> rows(String page, String heading) {
        return page.split("\n## " + heading + "\n", 2)[1]
                .split("\n## ", 2)[0]
                .lines()
                .filter(line -> line.startsWith("| `"))
                .map(line -> Arrays.stream(withoutMarkup(line).split("\\|"))
                        .skip(1)
                        .map(String::strip)
                        .toList());
    }

    private static String withoutMarkup(String text) {
        return text.replaceAll("\\[([^]`]*)]\\([\\w.#-]+\\)", "$1")
                .replace("`", "")
                .replace("**", "");
    }

    private static Stream<Entry> named(List<String> cells, String kind) {
        return Arrays.stream(cells.get(0).split(", "))
                .map(name -> new Entry(name, kind, null, List.of(), cells.get(1)));
    }

    private static Stream<Entry> keys(String page) {
        Map<String, List<String>> users = Key.all().stream()
                .collect(Collectors.toMap(
                        Key::name,
                        key -> key.operations().stream()
                                .map(Operation::procedureName)
                                .toList()));
        return rows(page, "Keys")
                .map(cells -> new Entry(
                        cells.get(0), "key", cells.get(1), users.getOrDefault(cells.get(0), List.of()), cells.get(3)));
    }

    /** With the sentence that defines each term in it. */
    private static String withTerms(String description, String page) {
        return Stream.concat(
                        Stream.of(description),
                        TERMS.stream()
                                .filter(description.toLowerCase(Locale.ROOT)::contains)
                                .flatMap(term -> Pattern.compile("A \\*\\*" + term + "\\*\\* [^.]*\\.")
                                        .matcher(page)
                                        .results())
                                .map(sentence -> withoutMarkup(sentence.group()).replace('\n', ' ')))
                .collect(Collectors.joining(" "));
    }
}
