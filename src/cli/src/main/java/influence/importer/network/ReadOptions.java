package influence.importer.network;

import influence.config.Choices;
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

    @Option(names = "--weight-column", paramLabel = "COLUMN", description = "The weights' column; 0 for none.")
    @Nullable
    public String weightColumn;

    @Option(
            names = "--columns",
            split = ",",
            paramLabel = "COLUMN",
            description =
                    "The listeners' column and then the speakers', by name, number or range, as in Name,4-9. First+Last joins two.")
    public List<String> columns = new ArrayList<>();

    @Option(names = "--matrix", description = "Each row is a listener, and each column stands for one speaker.")
    public boolean matrix;

    @Option(
            names = "--where",
            paramLabel = "COLUMN=VALUE",
            description = "Keep only these ties; * is any value. May be repeated.")
    public List<String> where = new ArrayList<>();

    @Option(
            names = "--within",
            paramLabel = "COLUMN",
            description = "Ids start again in each value of this column, such as a class. school+class joins two.")
    @Nullable
    public String within;

    @Option(
            names = "--recode",
            paramLabel = "FROM=TO",
            description =
                    "Replace a whole cell among the speakers or weights. An empty TO is no answer. May be repeated.")
    public List<String> recode = new ArrayList<>();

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

    /** What the user says of the ties' direction, which answers what a column of directions or half a matrix leaves open. */
    public Choices.@Nullable Orientation orientation;

    public boolean weighted() {
        return !"0".equals(weightColumn);
    }
}
