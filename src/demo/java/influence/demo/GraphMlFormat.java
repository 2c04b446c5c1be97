package influence.demo;

import java.io.IOException;
import java.io.Reader;
import org.jgrapht.nio.graphml.GraphMLEventDrivenImporter;

/** GraphML, through JGraphT. */
final class GraphMlFormat implements NetworkFormat {
    @Override
    public boolean recognises(TextFile file, String start) {
        return XmlSurvey.hasRoot(start, "graphml");
    }

    @Override
    public void read(TextFile file, ReadOptions options, NetworkBuilder network) throws IOException {
        XmlSurvey survey = XmlSurvey.of(file);
        GraphMLEventDrivenImporter importer = new GraphMLEventDrivenImporter();
        importer.setSchemaValidation(false);
        ImportedGraph graph = new ImportedGraph(network, options, survey.undirected::get);
        graph.listenTo(importer, text -> text);
        try (Reader reader = XmlSurvey.guarded(file)) {
            ImportedGraph.run("GraphML", () -> importer.importInput(reader));
        }
        graph.finish(survey.edges);
        survey.drawnLabels.forEach((id, label) -> network.label(network.node(id), label));
    }
}
