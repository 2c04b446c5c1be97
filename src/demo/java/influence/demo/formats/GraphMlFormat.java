package influence.demo.formats;

import influence.demo.network.NetworkBuilder;
import influence.demo.network.NetworkFormat;
import influence.demo.network.ReadOptions;
import influence.demo.network.TextFile;
import java.io.IOException;
import org.jgrapht.nio.graphml.GraphMLEventDrivenImporter;

/** GraphML, through JGraphT. */
public final class GraphMlFormat implements NetworkFormat {
    @Override
    public boolean recognises(TextFile file, String start) {
        return XmlSurvey.hasRoot(start, "graphml");
    }

    @Override
    public void read(TextFile file, ReadOptions options, NetworkBuilder network) throws IOException {
        XmlSurvey survey = XmlSurvey.of(file);
        GraphMLEventDrivenImporter importer = new GraphMLEventDrivenImporter();
        importer.setSchemaValidation(false);
        ImportedGraph.readXml("GraphML", importer, file, survey, options, network);
        survey.drawnLabels.forEach((id, label) -> network.label(network.node(id), label));
    }
}
