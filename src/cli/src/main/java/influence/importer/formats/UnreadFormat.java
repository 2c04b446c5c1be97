package influence.importer.formats;

import influence.importer.network.NetworkBuilder;
import influence.importer.network.NetworkFormat;
import influence.importer.network.ReadOptions;
import influence.importer.network.TextFile;
import influence.runtime.InfluenceException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Formats that are recognised only to be named, with the way to export them. */
public final class UnreadFormat implements NetworkFormat {
    private static final String BY_GEPHI = "Open it in Gephi, and export it as GEXF or GraphML.";

    /** {@code extensions} and {@code start} are patterns, for the file's name and for its first characters. */
    private record Known(String name, @Nullable String extensions, String start, String advice) {
        boolean fits(TextFile file, String text) {
            return (extensions != null && file.named(extensions))
                    || Pattern.compile(start).matcher(text).lookingAt();
        }
    }

    private static final List<Known> KNOWN = List.of(
            new Known("GDF", "gdf", "(?i)nodedef>", BY_GEPHI),
            new Known(
                    "Graphviz's DOT",
                    "dot|gv",
                    "(?i)(?:(?://|#)[^\\n]*+\\s++){0,50}+(strict\\s+)?(di)?graph\\b[^\\n,;{]{0,200}\\s*\\{",
                    "Convert it with Graphviz's gv2gml."),
            new Known("UCINET's DL", null, "(?i)dl[\\s,]+(n|nr|nm|format)\\s*=", BY_GEPHI),
            new Known("Netdraw's VNA", "vna", "(?i)\\*(node data|tie data)", BY_GEPHI),
            new Known("Tulip's TLP", "tlp", "\\(tlp\\b", BY_GEPHI),
            new Known(
                    "LEDA's graph format",
                    null,
                    "(?:#[^\\n]*+\\s++){0,50}+LEDA\\.GRAPH",
                    "Load it with NetworkX's read_leda, and save it with write_graphml."),
            new Known(
                    "DIMACS",
                    "dimacs",
                    "(?:c\\b[^\\n]*+\\s++){0,200}+p +(edge|sp|col|max|min) +\\d",
                    "Keep its e or a lines without that letter, as an edge list."),
            new Known(
                    "graph6",
                    "g6|s6",
                    ">>(graph|sparse|digraph)6<<",
                    "Load it with NetworkX, and save it with write_graphml."),
            new Known(
                    "JSON",
                    "json|cyjs|jsonl",
                    "\\{\\s*\"|\\[\\s*[\\[{]",
                    "Load it with NetworkX (node_link_graph), and save it with write_graphml."),
            new Known(
                    "a Cypher script",
                    "cypher|cql",
                    "(?i)(:begin\\b|(CREATE|MERGE) *\\()",
                    "Run it in the server of --browser, or export CSV or GraphML with APOC."),
            new Known(
                    "XML, but neither GraphML nor GEXF",
                    "xgmml",
                    "<(\\?xml|!|html|graph\\b)",
                    "Export it as one of those, or check that the download worked."));

    public static InfluenceException refusal(String name, String advice) {
        return new InfluenceException("This is %s, which is not read. %s", name, advice);
    }

    private static Optional<Known> find(TextFile file, String start) {
        return KNOWN.stream().filter(known -> known.fits(file, start)).findFirst();
    }

    @Override
    public boolean recognises(TextFile file, String start) {
        return find(file, start).isPresent();
    }

    @Override
    public void read(TextFile file, ReadOptions options, NetworkBuilder network) throws IOException {
        Known known = find(file, file.start()).orElseThrow();
        throw refusal(known.name, known.advice);
    }
}
