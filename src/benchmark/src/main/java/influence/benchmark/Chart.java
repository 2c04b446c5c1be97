package influence.benchmark;

import java.awt.BasicStroke;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Lines over k. */
final class Chart {
    /** Okabe and Ito's colours, which people with colour blindness can tell apart. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x999999
    };

    private final String title;
    private final String axis;
    private final Map<String, XYSeries> lines = new LinkedHashMap<>();

    Chart(String title, String axis) {
        this.title = title;
        this.axis = axis;
    }

    void add(String line, int k, double value) {
        lines.computeIfAbsent(line, XYSeries::new).add(k, value);
    }

    /** Lines whose name starts with "bound" are dashed. */
    void save(Path file) throws IOException {
        XYSeriesCollection data = new XYSeriesCollection();
        lines.values().forEach(data::addSeries);
        JFreeChart chart = ChartFactory.createXYLineChart(title, "direct followers k", axis, data);
        XYPlot plot = chart.getXYPlot();
        plot.setBackgroundPaint(Color.WHITE);
        plot.setDomainGridlinePaint(Color.LIGHT_GRAY);
        plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
        ((NumberAxis) plot.getRangeAxis()).setAutoRangeIncludesZero(false);
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
        renderer.setDrawSeriesLineAsPath(true);
        for (int line = 0; line < lines.size(); line++) {
            float[] dashes =
                    data.getSeriesKey(line).toString().startsWith("bound") ? new float[] {6, 5} : new float[] {1, 0};
            renderer.setSeriesPaint(line, new Color(COLOURS[line % COLOURS.length]));
            renderer.setSeriesStroke(
                    line, new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
        }
        plot.setRenderer(renderer);
        ChartUtils.saveChartAsPNG(file.toFile(), chart, 900, 560);
    }
}
