package influence.importer.workbook;

import influence.importer.network.NetworkBuilder;
import influence.importer.network.ReadOptions;
import influence.importer.network.TextFile;
import influence.importer.table.PeopleTable;
import influence.importer.table.TableFormat;
import influence.runtime.InfluenceException;
import influence.runtime.Suggestions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the sheet of ties and the sheet of people: those that --sheet names, else the only ones that fit, else the ones that are called so. */
public final class Workbook {
    private static final Pattern TIES = Pattern.compile(
            "(?i).*\\b(ties|edges?|edgelist|links|relations(hips)?|connections|network|nominations|matrix)\\b.*");
    private static final Pattern PEOPLE = Pattern.compile(
            "(?i).*\\b(people|persons|nodes?|nodelist|vertices|elements|attributes|members|roster)\\b.*");

    private final Map<String, TextFile> sheets;
    private final ReadOptions options;
    private final List<String> wanted;

    public Workbook(Path path, ReadOptions options) throws IOException {
        this.options = options;
        sheets = Xlsx.sheets(path);
        wanted = options.sheets.stream()
                .flatMap(name -> sheets.containsKey(name)
                        ? Stream.of(name)
                        : Arrays.stream(name.split(",")).map(String::strip))
                .toList();
    }

    private String sheet(String name) {
        return sheets.keySet().stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new InfluenceException(
                        "--sheet: no sheet with any content is called '%s'. %s",
                        name, Suggestions.forName(name, sheets.keySet())));
    }

    private TextFile text(String sheet) {
        return Objects.requireNonNull(sheets.get(sheet));
    }

    private static List<String> called(Pattern kind, Collection<String> names) {
        return names.stream()
                .filter(name -> kind.matcher(name.replace('_', ' ')).matches())
                .toList();
    }

    /** With its own people, unless --people gives others. */
    public NetworkBuilder read(Consumer<String> progress) throws IOException {
        List<String> named = wanted.isEmpty() ? called(TIES, sheets.keySet()) : List.of(sheet(wanted.get(0)));
        Map<String, NetworkBuilder> networks = new LinkedHashMap<>();
        List<String> refusals = new ArrayList<>();
        for (String sheet : named.size() == 1 ? named : sheets.keySet()) {
            NetworkBuilder network = new NetworkBuilder(progress);
            try {
                new TableFormat().read(text(sheet), options, network);
                if (network.hasEdges()) {
                    networks.put(sheet, network);
                }
            } catch (InfluenceException refusal) {
                refusals.add("Sheet '" + sheet + "': " + refusal.getMessage());
            }
        }
        if (networks.size() > 1) {
            // A sheet of people with a column of managers reads as ties too.
            networks.keySet().removeAll(called(PEOPLE, networks.keySet()));
        }
        if (networks.size() != 1) {
            throw networks.size() > 1
                    ? ambiguous("ties", networks.keySet())
                    : new InfluenceException(
                            "No sheet was read as ties; --sheet names one. %s", String.join(" ", refusals));
        }
        String ties = networks.keySet().iterator().next();
        NetworkBuilder network = networks.values().iterator().next();
        network.note("The ties are from the sheet '" + ties + "'.");
        String people = options.people == null ? addPeople(network, ties, false) : null;
        sheets.keySet().stream()
                .filter(sheet -> !sheet.equals(ties) && !sheet.equals(people))
                .forEach(sheet -> network.unused("the sheet '" + sheet + "'"));
        return network;
    }

    /** For --people. */
    public void addPeople(NetworkBuilder network) throws IOException {
        if (addPeople(network, "", true) == null) {
            throw new InfluenceException(
                    "No sheet has a row each for the people of the ties. Name it second, as in --sheet Ties,People.");
        }
    }

    /** Returns the sheet's name, or null if none fits. */
    private @Nullable String addPeople(NetworkBuilder network, String ties, boolean required) throws IOException {
        List<String> others =
                sheets.keySet().stream().filter(sheet -> !sheet.equals(ties)).toList();
        boolean given = wanted.size() > 1
                || (required && wanted.size() == 1 && others.stream().anyMatch(wanted.get(0)::equalsIgnoreCase));
        List<String> found = given
                ? List.of(sheet(wanted.get(wanted.size() - 1)))
                : required && others.size() == 1 ? others : called(PEOPLE, others);
        if (found.size() != 1) {
            found = others.stream().filter(sheet -> describes(sheet, network)).toList();
        }
        if (found.size() > 1) {
            throw ambiguous("people", found);
        }
        for (String sheet : found) {
            try {
                PeopleTable.of(text(sheet), options).addTo(network);
            } catch (InfluenceException refusal) {
                throw new InfluenceException("Sheet '%s': %s", sheet, refusal.getMessage());
            }
            network.note("The people are from the sheet '" + sheet + "'.");
        }
        return found.isEmpty() ? null : found.get(0);
    }

    private boolean describes(String sheet, NetworkBuilder network) {
        try {
            return PeopleTable.of(text(sheet), options).describes(network);
        } catch (IOException | InfluenceException noTable) {
            return false;
        }
    }

    private static InfluenceException ambiguous(String what, Collection<String> names) {
        return new InfluenceException(
                "The sheets '%s' may each hold the %s. Name the one of ties, and then that of people, as in --sheet Ties,People.",
                String.join("' and '", names), what);
    }
}
