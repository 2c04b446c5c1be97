package influence.importer.workbook;

import influence.importer.network.NetworkBuilder;
import influence.importer.network.ReadOptions;
import influence.importer.table.PeopleTable;
import influence.importer.table.TableFormat;
import influence.runtime.InfluenceException;
import influence.runtime.Suggestions;
import influence.runtime.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/** Finds the sheet of ties and the sheet of people: those that --sheet names, else the ones that are called so, else the only ones that fit. */
public final class Workbook {
    private static final String TIES =
            "ties|edges?|edgelist|links|relations(hips)?|connections|network|nominations|matrix";
    private static final String PEOPLE = "people|persons|nodes?|nodelist|vertices|elements|attributes|members|roster";

    private final Xlsx book;
    private final ReadOptions options;
    private final List<String> wanted;
    private final Map<String, Sheet> read = new HashMap<>();
    private final Set<String> used = new HashSet<>();
    private final List<String> notes = new ArrayList<>();

    public Workbook(Path path, ReadOptions options) throws IOException {
        this.options = options;
        book = new Xlsx(path);
        wanted = options.sheets.stream()
                .flatMap(name -> book.sheets.contains(name)
                        ? Stream.of(name)
                        : Arrays.stream(name.split(",")).map(String::strip))
                .toList();
    }

    private String named(String name) {
        return book.sheets.stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new InfluenceException(
                        "--sheet: no sheet is called '%s'. %s", name, Suggestions.forName(name, book.sheets)));
    }

    private Sheet cells(String name) throws IOException {
        if (!read.containsKey(name)) {
            read.put(name, book.read(name));
        }
        return Objects.requireNonNull(read.get(name));
    }

    private Sheet sheet(String name) throws IOException {
        return name.matches("Edges|Vertices")
                ? new NodeXl(cells("Vertices"), cells("Misc")).applyTo(cells(name))
                : cells(name);
    }

    private static List<String> called(String words, Collection<String> names) {
        return names.stream()
                .filter(name -> name.replace('_', ' ').matches("(?i).*\\b(" + words + ")\\b.*"))
                .toList();
    }

    /** The result of each sheet that gives one. {@code refusals} gets what stopped the others. */
    private <T> Map<String, T> tryEach(
            Collection<String> names, IOFunction<Sheet, Optional<T>> reading, List<String> refusals) {
        Map<String, T> found = new LinkedHashMap<>();
        for (String name : names) {
            try {
                reading.apply(sheet(name)).ifPresent(result -> found.put(name, result));
            } catch (IOException | InfluenceException refusal) {
                refusals.add("Sheet '" + name + "': " + refusal.getMessage());
            }
        }
        return found;
    }

    /** A hidden sheet is only taken if it is named, or if no other holds anything. */
    public NetworkBuilder ties(Supplier<NetworkBuilder> empty) throws IOException {
        List<String> refusals = new ArrayList<>();
        List<String> visible =
                book.sheets.stream().filter(name -> !book.hidden.contains(name)).toList();
        List<String> first = wanted.isEmpty() ? called(TIES, visible) : List.of(named(wanted.get(0)));
        Map<String, NetworkBuilder> found = Map.of();
        for (Collection<String> names : List.of(first.size() == 1 ? first : visible, visible, book.sheets)) {
            found = tryEach(
                    names,
                    sheet -> Optional.of(TableFormat.read(sheet, options, empty.get()))
                            .filter(NetworkBuilder::hasEdges),
                    refusals);
            if (!found.isEmpty() || !refusals.isEmpty() || !wanted.isEmpty()) {
                break;
            }
        }
        if (found.size() + refusals.size() > 1) {
            // A sheet of people with a column of managers reads as ties too.
            found.keySet().removeAll(called(PEOPLE, found.keySet()));
        }
        if (found.size() != 1) {
            throw new InfluenceException(
                    "%s",
                    found.isEmpty()
                            ? (refusals.size() == 1 && book.sheets.size() == 1
                                            ? ""
                                            : "No sheet was read as ties; --sheet names one.\n")
                                    + String.join("\n", refusals)
                            : ambiguous("ties", found.keySet()));
        }
        return use("ties", found);
    }

    private <T> T use(String role, Map<String, T> only) throws IOException {
        String name = only.keySet().iterator().next();
        used.add(name);
        notes.add("The " + role + " are from the " + (book.hidden.contains(name) ? "hidden " : "") + "sheet '" + name
                + "'.");
        notes.addAll(sheet(name).notes());
        return only.values().iterator().next();
    }

    /** Null if no sheet fits. That is only refused if the user has asked for people, with --sheet or by giving this as --people. */
    public @Nullable PeopleTable people(NetworkBuilder network, boolean required) throws IOException {
        List<String> others =
                book.sheets.stream().filter(name -> !used.contains(name)).toList();
        boolean given = wanted.size() > 1
                || (required && wanted.size() == 1 && others.stream().anyMatch(wanted.get(0)::equalsIgnoreCase));
        List<String> first = given
                ? List.of(named(wanted.get(wanted.size() - 1)))
                : required && others.size() == 1 ? others : called(PEOPLE, others);
        boolean searching = first.size() != 1;
        List<String> refusals = new ArrayList<>();
        Map<String, PeopleTable> found = tryEach(
                searching ? others : first,
                sheet -> Optional.of(PeopleTable.of(sheet, options, network))
                        .filter(table -> !searching || table.describes(network)),
                refusals);
        if (found.size() == 1) {
            return use("people", found);
        }
        String cause = found.size() > 1 ? ambiguous("people", found.keySet()) : searching ? "" : refusals.get(0);
        if (given || required) {
            throw new InfluenceException(
                    "%s",
                    cause.isEmpty()
                            ? "No sheet has a row each for the people of the ties. Name it second, as in --sheet Ties,People."
                            : cause);
        }
        if (!cause.isEmpty()) {
            notes.add("No sheet of people was read. " + cause);
        }
        return null;
    }

    /** Says which sheets were read, and what they hold in addition to plain cells. */
    public void addNotes(NetworkBuilder network) {
        notes.forEach(network::note);
        book.sheets.stream()
                .filter(name -> !used.contains(name))
                .forEach(name -> network.unused(
                        "the " + (book.hidden.contains(name) ? "hidden " : "") + "sheet '" + name + "'"));
    }

    private static String ambiguous(String what, Collection<String> names) {
        return Text.format(
                "The sheets '%s' may each hold the %s. Name the one of ties, and then that of people, as in --sheet Ties,People.",
                String.join("' and '", names), what);
    }
}
