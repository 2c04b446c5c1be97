package influence.importer.network;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Answers to what a file leaves open. */
public final class ReadOptions {
    @Option(names = "--header", negatable = true, description = "Whether the first row names the columns.")
    @Nullable
    public Boolean header;

    @Option(names = "--header-row", paramLabel = "N", description = "Row N names the columns; those above are skipped.")
    public int headerRow;

    @Option(names = "--weight-column", paramLabel = "N", description = "The weights' column, from 1; 0 for none.")
    @Nullable
    public Integer weightColumn;

    @Option(
            names = "--columns",
            split = ",",
            paramLabel = "N",
            description = "The source's column and the target's, from 1, as in 2,3; or several targets', as in 1,4,5.")
    public int @Nullable [] columns;

    @Option(
            names = "--comments",
            negatable = true,
            description = "Whether a line that starts with # and looks like an edge is a comment.")
    @Nullable
    public Boolean comments;

    @Option(names = "--decimal", paramLabel = "MARK", description = "The decimal mark: point or comma.")
    public Weights.@Nullable Mark decimal;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The text encoding, if not UTF-8 or UTF-16.")
    @Nullable
    public Charset encoding;

    @Option(
            names = "--people",
            paramLabel = "FILE",
            description = "A table of people, whose columns become properties.")
    @Nullable
    public Path people;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "A workbook's sheet of ties, and then perhaps that of people, as in Ties,People.")
    public List<String> sheets = new ArrayList<>();

    /** Whether --orientation answers what a column of directions leaves open. */
    public boolean oriented;

    public boolean weighted() {
        return weightColumn == null || weightColumn > 0;
    }
}
