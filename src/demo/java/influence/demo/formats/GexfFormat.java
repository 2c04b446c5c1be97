package influence.demo.formats;

import influence.demo.network.NetworkBuilder;
import influence.demo.network.NetworkFormat;
import influence.demo.network.ReadOptions;
import influence.demo.network.TextFile;
import java.io.IOException;
import org.jgrapht.nio.gexf.SimpleGEXFEventDrivenImporter;

/** Gephi's GEXF, through JGraphT. */
public final class GexfFormat implements NetworkFormat {
    @Override
    public boolean recognises(TextFile file, String start) {
        return XmlSurvey.hasRoot(start, "gexf");
    }

    @Override
    public void read(TextFile file, ReadOptions options, NetworkBuilder network) throws IOException {
        XmlSurvey survey = XmlSurvey.of(file);
        // The importer leaves out nodes within nodes, and knows no defaults.
        for (String id : survey.nodes) {
            int node = network.node(id);
            survey.defaults.forEach((name, value) -> network.attribute(
                    node,
                    name,
                    value.matches("true|false") ? (Object) Boolean.valueOf(value) : NetworkBuilder.typed(value)));
        }
        SimpleGEXFEventDrivenImporter importer = new SimpleGEXFEventDrivenImporter();
        importer.setSchemaValidation(false);
        ImportedGraph.readXml("GEXF", importer, file, survey, options, network);
    }
}
