package influence.demo;

import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads SNAP and KONECT text, CSV and TSV. Where a file can be read in two ways, it says so instead of guessing. */
public final class EdgeListReader {
    private static final int SAMPLE_LINES = 200;
    private static final Pattern COMMENT = Pattern.compile("\\s*\"?(#|%|//|sep=.$).*");
    private static final Pattern BLANK = Pattern.compile("[\\s,;|\"]*");
    private static final Pattern UNDIRECTED = Pattern.compile("%\\s*sym\\b.*|#\\s*Undirected graph.*");
    private static final Pattern SPREADSHEET_DAMAGE =
            Pattern.compile("#(N/A|DIV/0!|REF!|VALUE!|NUM!|NULL!|NAME\\?)|\\d([.,]\\d+)?[eE]\\+\\d+");
    private static final Pattern WHOLE_WITH_DECIMALS = Pattern.compile("(-?\\d+)[.,]0{1,2}");
    private static final Pattern BIPARTITE = Pattern.compile("%\\s*bip\\b.*");

    private final ReadOptions options;
    private final TextLines lines;
    private final Map<String, Integer> nodes = new LinkedHashMap<>();
    private final IntStream.Builder sources = IntStream.builder();
    private final IntStream.Builder targets = IntStream.builder();
    private final Weights weights = new Weights();
    private final List<String> notes = new ArrayList<>();
    private boolean undirected;
    private boolean started;
    private int lateComments;

    private EdgeListReader(TextLines lines, ReadOptions options) {
        this.lines = lines;
        this.options = options;
    }

    /** {@code progress} gets a line now and then while a long file is read. */
    public static EdgeList read(Path file, ReadOptions options, Consumer<String> progress) {
        if (!Files.isReadable(file) || Files.isDirectory(file)) {
            throw new InfluenceException("%s is not a file that can be read. Check the path.", file.toAbsolutePath());
        }
        try (TextLines lines = new TextLines(file, options.encoding)) {
            return new EdgeListReader(lines, options).read(progress);
        } catch (IOException e) {
            throw new InfluenceException(
                    "%s is damaged or cut short (%s). Fetch or save it again.", file, e.getMessage());
        } catch (InfluenceException e) {
            throw new InfluenceException("%s: %s", file.getFileName(), e.getMessage());
        }
    }

    public static EdgeList read(Path file) {
        return read(file, new ReadOptions(), line -> {});
    }

    private EdgeList read(Consumer<String> progress) throws IOException {
        Map<Integer, String> start = new LinkedHashMap<>();
        for (String line = nextLine(); line != null; line = start.size() < SAMPLE_LINES ? nextLine() : null) {
            start.put(lines.number(), line);
        }
        Separator separator = Separator.of(List.copyOf(start.values()));
        List<Row> sample = new ArrayList<>();
        start.forEach((number, line) -> sample.add(new Row(number, separator.split(line, number))));
        while (sample.size() > 1
                && sample.get(0).fields().size() == 1
                && !Weights.looksNumeric(sample.get(0).field(0))) {
            notes.add(Text.format(
                    "Line %d was skipped as a title.", sample.remove(0).line()));
        }
        Boolean header = options.header != null || sample.isEmpty() ? options.header : Columns.hasHeader(sample);
        int skipped = Boolean.TRUE.equals(header) ? 1 : 0;
        if (sample.size() <= skipped) {
            throw new InfluenceException(
                    "There are no edges. Each line should hold a source, a target and perhaps a weight.");
        }
        Row first = sample.get(0);
        Columns columns = skipped == 1
                ? Columns.ofHeader(first, sample.get(1), options)
                : Columns.withoutHeader(sample, separator, options);
        sample.stream().skip(skipped).forEach(row -> add(row, columns, first));
        for (String line = nextLine(); line != null; line = nextLine()) {
            add(new Row(lines.number(), separator.split(line, lines.number())), columns, first);
            if (lines.number() % 500_000 == 0) {
                progress.accept(Text.format("Read %,d lines", lines.number()));
            }
        }
        EdgeList edges = finish(columns, separator);
        if (header == null) {
            requireFirstRowIsData(edges, first);
        }
        return edges;
    }

    private @Nullable String nextLine() throws IOException {
        for (String line = lines.next(); line != null; line = lines.next()) {
            boolean comment = COMMENT.matcher(line).matches()
                    && !SPREADSHEET_DAMAGE.matcher(line).lookingAt();
            if (!comment && !BLANK.matcher(line).matches()) {
                started = true;
                return line;
            }
            if (comment && started && lateComments++ == 0) {
                notes.add(Text.format("Comments among the edges were skipped, the first on line %d.", lines.number()));
            }
            undirected |= UNDIRECTED.matcher(line).matches();
            if (BIPARTITE.matcher(line).matches()) {
                throw new InfluenceException(
                        "Line %d marks the network as bipartite, so its two columns number different things. Use a network of one kind of node.",
                        lines.number());
            }
        }
        return null;
    }

    private void add(Row row, Columns columns, Row first) {
        if (row.fields().equals(first.fields())
                && row.line() != first.line()
                && !nodes.containsKey(row.field(columns.source()))) {
            // Files that were joined repeat their header.
            return;
        }
        if (row.field(columns.source()).isEmpty() || row.field(columns.target()).isEmpty()) {
            throw new InfluenceException(
                    "Line %d lacks a source or a target: %s. Complete it, or start it with # if it is a comment.",
                    row.line(), row.fields());
        }
        if (row.fields().size() > columns.width()) {
            throw new InfluenceException(
                    "Line %d has %d fields, but line %d has %d. Quote a name or number that holds the separator, and start a comment with #.",
                    row.line(), row.fields().size(), first.line(), columns.width());
        }
        sources.add(node(row, columns.source()));
        targets.add(node(row, columns.target()));
        if (columns.weight() >= 0) {
            weights.add(row.field(columns.weight()), row.line());
        }
    }

    /** Data frames write the id 12 as 12.0, and often in one column only. */
    private int node(Row row, int column) {
        String id = row.field(column);
        if (SPREADSHEET_DAMAGE.matcher(id).matches()) {
            throw new InfluenceException(
                    "Line %d has the id '%s', which a spreadsheet has damaged. Export the ids as text.",
                    row.line(), id);
        }
        Matcher whole = WHOLE_WITH_DECIMALS.matcher(id);
        return nodes.computeIfAbsent(whole.matches() ? whole.group(1) : id, added -> nodes.size());
    }

    private EdgeList finish(Columns columns, Separator separator) {
        boolean numeric = nodes.keySet().stream().allMatch(id -> id.matches("0|-?[1-9]\\d{0,17}"));
        List<Object> ids = nodes.keySet().stream()
                .<Object>map(id -> numeric ? Long.valueOf(id) : id)
                .toList();
        notes.add(Text.format(
                "Column %d listens to column %d%s, %s.",
                columns.source() + 1,
                columns.target() + 1,
                undirected ? " and the other way round" : "",
                columns.weight() < 0 ? "without weights" : "with the weight in column " + (columns.weight() + 1)));
        double[] values = columns.weight() < 0 ? null : weights.finish(separator, options.decimal);
        return new EdgeList(ids, sources.build().toArray(), targets.build().toArray(), values, undirected, notes);
    }

    /** A row of names is data if one of them turns up again. */
    private static void requireFirstRowIsData(EdgeList edges, Row first) {
        int firstNodes = Math.max(edges.sources()[0], edges.targets()[0]);
        if (IntStream.range(1, edges.size())
                .noneMatch(e -> Math.min(edges.sources()[e], edges.targets()[e]) <= firstNodes)) {
            throw new InfluenceException(
                    "Line %d, %s, may be a header or an edge. Say which with --header or --no-header.",
                    first.line(), first.fields());
        }
    }
}
