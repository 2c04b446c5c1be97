package influence.importer;

import influence.importer.formats.GmlFormat;
import influence.importer.formats.MatrixMarketFormat;
import influence.importer.formats.PajekFormat;
import influence.importer.formats.UnreadFormat;
import influence.importer.formats.XmlFormat;
import influence.importer.network.KnownIds;
import influence.importer.network.NetworkBuilder;
import influence.importer.network.NetworkFormat;
import influence.importer.network.ReadOptions;
import influence.importer.network.TextFile;
import influence.importer.table.DelimitedText;
import influence.importer.table.PeopleTable;
import influence.importer.table.TableFormat;
import influence.importer.workbook.Archive;
import influence.importer.workbook.Workbook;
import influence.projection.source.EdgeList;
import influence.runtime.InfluenceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/** Chooses a file's format and reads it. Where a file can be read in two ways, it says so instead of guessing. */
public final class EdgeListReader {
    /** The first that recognises a file reads it. A table is anything else. */
    private static final List<NetworkFormat> FORMATS = List.of(
            new XmlFormat(),
            new MatrixMarketFormat(),
            new GmlFormat(),
            new PajekFormat(),
            new UnreadFormat(),
            new TableFormat());

    private EdgeListReader() {}

    /** {@code progress} gets a line now and then while a long file is read. */
    public static EdgeList read(Path path, ReadOptions options, Consumer<String> progress) {
        if (options.headerRow < 0 || (options.headerRow > 0 && Boolean.FALSE.equals(options.header))) {
            throw new InfluenceException("--header-row takes a row's number from 1, and does not go with --no-header.");
        }
        Workbook book = workbook(path, options);
        Function<KnownIds, NetworkBuilder> ties = ids -> reading(
                path,
                () -> book != null
                        ? book.ties(() -> new NetworkBuilder(progress, ids))
                        : readText(path, options, new NetworkBuilder(progress, ids)));
        NetworkBuilder first = ties.apply(KnownIds.NONE);
        Path file = options.people;
        Workbook ofPeople = file == null ? book : workbook(file, options);
        Optional<PeopleTable> people = first.hasEdges()
                ? reading(file == null ? path : file, () -> people(ofPeople, options, first))
                : Optional.empty();
        // Only the table of people can tell that nan is a name, that "Li, Ada" is one person, or that Bo and BO are
        // two.
        Set<String> apart = new HashSet<>(first.people.answeredTwoWays());
        people.ifPresent(table -> apart.addAll(table.listedTwoWays()));
        KnownIds known =
                new KnownIds(people.map(table -> table.unusualIds(first)).orElse(Set.of()), apart);
        NetworkBuilder network = known.equals(KnownIds.NONE) ? first : ties.apply(known);
        Stream.of(book, ofPeople).filter(Objects::nonNull).forEach(workbook -> workbook.addNotes(network));
        people.ifPresent(table -> table.addTo(network));
        return reading(path, network::build);
    }

    /** From the workbook if there is one, and else from the text that --people names. */
    private static Optional<PeopleTable> people(@Nullable Workbook book, ReadOptions options, NetworkBuilder network)
            throws IOException {
        Path file = options.people;
        if (book != null) {
            return Optional.ofNullable(book.people(network, file != null));
        }
        if (file == null) {
            return Optional.empty();
        }
        return Optional.of(PeopleTable.of(DelimitedText.of(TextFile.of(file, options.encoding), 0), options, network));
    }

    /** Null for any other file. */
    private static @Nullable Workbook workbook(Path path, ReadOptions options) {
        return reading(path, () -> Archive.isWorkbook(path)) ? reading(path, () -> new Workbook(path, options)) : null;
    }

    private static NetworkBuilder readText(Path path, ReadOptions options, NetworkBuilder network) throws IOException {
        if (!options.sheets.isEmpty() && (options.people == null || !Archive.isWorkbook(options.people))) {
            throw new InfluenceException("--sheet would be ignored: this is no workbook. Remove it.");
        }
        TextFile file = TextFile.of(path, options.encoding);
        String start = file.start();

        NetworkFormat found = FORMATS.stream()
                .filter(format -> format.recognises(file, start))
                .findFirst()
                .orElseThrow();
        boolean forTables =
                options.matrix || options.headerRow > 0 || options.within != null || !options.recode.isEmpty();
        if (!(found instanceof TableFormat) && forTables) {
            throw new InfluenceException(
                    "--matrix, --header-row, --within and --recode would be ignored: this is no table. Remove them.");
        }
        if (found instanceof MatrixMarketFormat && !options.where.isEmpty()) {
            throw new InfluenceException(
                    "--where would be ignored: this format's entries have no attributes. Remove it.");
        }
        found.read(file, options, network);
        return network;
    }

    /** Every refusal names the file. */
    private static <T> T reading(Path path, IOSupplier<T> step) {
        if (!Files.isReadable(path) || Files.isDirectory(path)) {
            throw new InfluenceException("%s is not a file that can be read. Check the path.", path.toAbsolutePath());
        }
        try {
            return step.get();
        } catch (IOException e) {
            throw new InfluenceException(
                    "%s is damaged or cut short (%s). Fetch or save it again.", path, e.getMessage());
        } catch (InfluenceException e) {
            throw new InfluenceException("%s: %s", path.getFileName(), e.getMessage());
        }
    }

    public static EdgeList read(Path file) {
        return read(file, new ReadOptions(), line -> {});
    }
}
