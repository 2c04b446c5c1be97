package influence.importer;

import influence.importer.formats.GmlFormat;
import influence.importer.formats.MatrixMarketFormat;
import influence.importer.formats.PajekFormat;
import influence.importer.formats.UnreadFormat;
import influence.importer.formats.XmlFormat;
import influence.importer.network.EdgeList;
import influence.importer.network.NetworkBuilder;
import influence.importer.network.NetworkFormat;
import influence.importer.network.ReadOptions;
import influence.importer.network.TextFile;
import influence.importer.table.PeopleTable;
import influence.importer.table.TableFormat;
import influence.importer.workbook.Workbook;
import influence.importer.workbook.Xlsx;
import influence.runtime.InfluenceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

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
        NetworkBuilder network = reading(
                path,
                () -> Xlsx.recognises(path)
                        ? new Workbook(path, options).read(progress)
                        : readText(path, options, progress));
        Path people = options.people;
        if (people != null && network.hasEdges()) {
            reading(people, () -> {
                if (Xlsx.recognises(people)) {
                    new Workbook(people, options).addPeople(network);
                } else {
                    PeopleTable.of(new TextFile(people, options.encoding), options)
                            .addTo(network);
                }
                return network;
            });
        }
        return reading(path, network::build);
    }

    private static NetworkBuilder readText(Path path, ReadOptions options, Consumer<String> progress)
            throws IOException {
        if (!options.sheets.isEmpty() && (options.people == null || !Xlsx.recognises(options.people))) {
            throw new InfluenceException("--sheet would be ignored: this is no workbook. Remove it.");
        }
        TextFile file = new TextFile(path, options.encoding);
        String start = file.start();
        NetworkBuilder network = new NetworkBuilder(progress);
        FORMATS.stream()
                .filter(format -> format.recognises(file, start))
                .findFirst()
                .orElseThrow()
                .read(file, options, network);
        return network;
    }

    private interface Step<T> {
        T run() throws IOException;
    }

    /** Every refusal names the file. */
    private static <T> T reading(Path path, Step<T> step) {
        if (!Files.isReadable(path) || Files.isDirectory(path)) {
            throw new InfluenceException("%s is not a file that can be read. Check the path.", path.toAbsolutePath());
        }
        try {
            return step.run();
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
