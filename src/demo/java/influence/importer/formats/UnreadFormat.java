package influence.importer.formats;

import influence.importer.network.NetworkBuilder;
import influence.importer.network.NetworkFormat;
import influence.importer.network.ReadOptions;
import influence.importer.network.TextFile;
import influence.runtime.InfluenceException;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** Formats that are recognised only to be named, with the way to export them. */
public final class UnreadFormat implements NetworkFormat {
    private static final String BY_GEPHI = "Open it in Gephi, and export it as GEXF or GraphML.";

    private record Known(String name, String start, String advice, List<String> extensions) {
        boolean fits(TextFile file, String text) {
            return file.named(extensions.toArray(String[]::new))
                    || Pattern.compile(start).matcher(text).lookingAt();
        }
    }

    private static final List<Known> KNOWN = List.of(
            new Known("GDF", "(?i)nodedef>", BY_GEPHI, List.of("gdf")),
            new Known(
                    "Graphviz's DOT",
                    "(?i)(?:(?://|#)[^\\n]*+\\s++){0,50}+(strict\\s+)?(di)?graph\\b[^\\n,;{]{0,200}\\s*\\{",
                    "Convert it with Graphviz's gv2gml.",
                    List.of("dot", "gv")),
            new Known("UCINET's DL", "(?i)dl[\\s,]+(n|nr|nm|format)\\s*=", BY_GEPHI, List.of()),
            new Known("Netdraw's VNA", "(?i)\\*(node data|tie data)", BY_GEPHI, List.of("vna")),
            new Known("Tulip's TLP", "\\(tlp\\b", BY_GEPHI, List.of("tlp")),
            new Known(
                    "LEDA's graph format",
                    "(?:#[^\\n]*+\\s++){0,50}+LEDA\\.GRAPH",
                    "Load it with NetworkX's read_leda, and save it with write_graphml.",
                    List.of()),
            new Known(
                    "DIMACS",
                    "(?:c\\b[^\\n]*+\\s++){0,200}+p +(edge|sp|col|max|min) +\\d",
                    "Keep its e or a lines without that letter, as an edge list.",
                    List.of("dimacs")),
            new Known(
                    "graph6",
                    ">>(graph|sparse|digraph)6<<",
                    "Load it with NetworkX, and save it with write_graphml.",
                    List.of("g6", "s6")),
            new Known(
                    "JSON",
                    "\\{\\s*\"|\\[\\s*[\\[{]",
                    "Load it with NetworkX (node_link_graph), and save it with write_graphml.",
                    List.of("json", "cyjs", "jsonl")),
            new Known(
                    "a Cypher script",
                    "(?i)(:begin\\b|(CREATE|MERGE) *\\()",
                    "Run it in the --browser demo, or export CSV or GraphML with APOC.",
                    List.of("cypher", "cql")),
            new Known(
                    "XML, but neither GraphML nor GEXF",
                    "<(\\?xml|!|html|graph\\b)",
                    "Export it as one of those, or check that the download worked.",
                    List.of("xgmml")));

    public static InfluenceException refusal(String name, String advice) {
        return new InfluenceException("This is %s, which the demo does not read. %s", name, advice);
    }

    @Override
    public boolean recognises(TextFile file, String start) {
        return KNOWN.stream().anyMatch(known -> known.fits(file, start));
    }

    @Override
    public void read(TextFile file, ReadOptions options, NetworkBuilder network) throws IOException {
        String start = file.start();
        Known format = KNOWN.stream()
                .filter(known -> known.fits(file, start))
                .findFirst()
                .orElseThrow();
        throw refusal(format.name, format.advice);
    }
}
