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

/** Formats that are recognised only to be named, with the way to export them. */
public final class UnreadFormat implements NetworkFormat {
    /** A format's name, its extensions, how it starts, and the advice. */
    private static final List<String[]> KNOWN =
            """
            GDF :: gdf :: (?i)nodedef> :: Open it in Gephi, and export it as GEXF or GraphML.
            Graphviz's DOT :: dot|gv :: (?i)(?:(?://|#)[^\\n]*+\\s++){0,50}+(strict\\s+)?(di)?graph\\b[^\\n,;{]{0,200}\\s*\\{ :: Convert it with Graphviz's gv2gml.
            UCINET's DL :: (?!) :: (?i)dl[\\s,]+(n|nr|nm|format)\\s*= :: Open it in Gephi, and export it as GEXF or GraphML.
            Netdraw's VNA :: vna :: (?i)\\*(node data|tie data) :: Open it in Gephi, and export it as GEXF or GraphML.
            Tulip's TLP :: tlp :: \\(tlp\\b :: Open it in Gephi, and export it as GEXF or GraphML.
            LEDA's graph format :: (?!) :: (?:#[^\\n]*+\\s++){0,50}+LEDA\\.GRAPH :: Load it with NetworkX's read_leda, and save it with write_graphml.
            DIMACS :: dimacs :: (?:c\\b[^\\n]*+\\s++){0,200}+p +(edge|sp|col|max|min) +\\d :: Keep its e or a lines without that letter, as an edge list.
            graph6 :: g6|s6 :: >>(graph|sparse|digraph)6<< :: Load it with NetworkX, and save it with write_graphml.
            JSON :: json|cyjs|jsonl :: \\{\\s*"|\\[\\s*[\\[{] :: Load it with NetworkX (node_link_graph), and save it with write_graphml.
            a Cypher script :: cypher|cql :: (?i)(:begin\\b|(CREATE|MERGE) *\\() :: Run it in the --browser demo, or export CSV or GraphML with APOC.
            XML, but neither GraphML nor GEXF :: xgmml :: <(\\?xml|!|html|graph\\b) :: Export it as one of those, or check that the download worked.
            """.lines().map(line -> line.split(" :: ")).toList();

    public static InfluenceException refusal(String name, String advice) {
        return new InfluenceException("This is %s, which is not read. %s", name, advice);
    }

    private static Optional<String[]> find(TextFile file, String start) {
        return KNOWN.stream()
                .filter(known -> file.named(known[1])
                        || Pattern.compile(known[2]).matcher(start).lookingAt())
                .findFirst();
    }

    @Override
    public boolean recognises(TextFile file, String start) {
        return find(file, start).isPresent();
    }

    @Override
    public void read(TextFile file, ReadOptions options, NetworkBuilder network) throws IOException {
        String[] known = find(file, file.start()).orElseThrow();
        throw refusal(known[0], known[3]);
    }
}
