package influence.importer.workbook;

import com.github.pjfanning.xlsx.SharedStringsImplementationType;
import com.github.pjfanning.xlsx.StreamingReader;
import influence.runtime.InfluenceException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.poi.openxml4j.util.ZipArchiveFakeEntry;
import org.apache.poi.openxml4j.util.ZipSecureFile;

/** A workbook's sheets, as Apache POI and excel-streaming-reader give them. A sheet is only parsed when it is asked for. */
final class Xlsx {
    /** The sheets' names, in their order. */
    final List<String> sheets = new ArrayList<>();

    final Set<String> hidden = new HashSet<>();
    private final Archive archive;
    private final org.apache.poi.ss.usermodel.Workbook book;

    static {
        // The archive's one limit replaces POI's own, which would refuse a sheet that merely packs well.
        ZipSecureFile.setMinInflateRatio(0);
        ZipSecureFile.setMaxEntrySize(Archive.MAX_BYTES);
        ZipArchiveFakeEntry.setMaxEntrySize(Archive.MAX_BYTES);
    }

    Xlsx(Path path) throws IOException {
        archive = new Archive(path);
        // Given the file itself, the library opens it for writing. Given a stream, it would copy it to the temp folder.
        try (InputStream bytes = archive.open()) {
            book = parsing(() -> StreamingReader.builder()
                    .setAvoidTempFiles(true)
                    .setSharedStringsImplementationType(SharedStringsImplementationType.POI_READ_ONLY)
                    .setIncludePhoneticRuns(false)
                    .open(bytes));
        }
        for (int place = 0; place < book.getNumberOfSheets(); place++) {
            sheets.add(book.getSheetName(place));
            if (book.isSheetHidden(place) || book.isSheetVeryHidden(place)) {
                hidden.add(book.getSheetName(place));
            }
        }
    }

    /** A sheet that the workbook lacks is empty. */
    Sheet read(String name) throws IOException {
        return sheets.contains(name)
                ? parsing(() -> new SheetReader(archive, name).read(book.getSheet(name)))
                : new Sheet(List.of(), List.of(), false, false);
    }

    /** The library reports a damaged part by many kinds of unchecked exception. */
    private static <T> T parsing(Supplier<T> step) throws IOException {
        try {
            return step.get();
        } catch (InfluenceException refusal) {
            throw refusal;
        } catch (RuntimeException damaged) {
            throw new IOException("a part of the workbook cannot be read", damaged);
        }
    }
}
