package influence.report;

import influence.runtime.Text;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.text.NumberFormat;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jfree.svg.SVGGraphics2D;
import org.jfree.svg.ViewBox;
import org.jspecify.annotations.Nullable;

/** Draws the curve. Its lines differ in their dashes and marks too, and it holds no text of the user's. */
final class CurveChart {
    private static final int WIDTH = 400;
    private static final int HEIGHT = 290;
    private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    private static final Color GRID = new Color(0xE3E3E3);
    private static final List<Line> LINES = List.of(
            new Line("Our method", 0x0072B2, new Ellipse2D.Double(-3.5, -3.5, 7, 7), 2.5f, 1, 0),
            new Line("Most nominated", 0xD55E00, new Rectangle2D.Double(-3, -3, 6, 6), 1.5f, 6, 3),
            new Line("PageRank", 0x00805D, ShapeUtils.createUpTriangle(3.5f), 1.5f, 2, 2),
            new Line("Random", 0x777777, ShapeUtils.createDiagonalCross(2.5f, 0.5f), 1, 1, 0));

    private record Line(String name, int colour, Shape mark, float width, float dash, float gap) {}

    private final XYSeriesCollection data = new XYSeriesCollection();
    private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();

    private CurveChart() {}

    /** {@code size} and {@code effect} are those of the page's list. The client's list has no price, so it has no place beside budgets. Null on a machine without fonts. */
    static @Nullable String svg(
            List<Curve.Point> points, boolean byBudget, double size, double effect, @Nullable ClientList client) {
        if (!hasFonts()) {
            return null;
        }
        CurveChart chart = new CurveChart();
        for (int method = 0; method < LINES.size(); method++) {
            XYSeries series = chart.add(LINES.get(method));
            series.add(0, 0);
            for (Curve.Point point : points) {
                series.add(point.limit(), point.values().get(method));
            }
        }
        chart.addMark("This list", new Ellipse2D.Double(-7, -7, 14, 14), false).add(size, effect);
        if (client != null && !byBudget) {
            chart.addMark("Your list", ShapeUtils.createDiamond(6), true)
                    .add(client.people().size(), client.effect());
        }
        return chart.draw(byBudget);
    }

    /** JFreeChart measures its texts, and on a bare server that fails in a way that depends on the JDK. */
    private static boolean hasFonts() {
        try {
            return FONT.getStringBounds("0", new FontRenderContext(null, false, false))
                            .getWidth()
                    > 0;
        } catch (RuntimeException | InternalError | LinkageError noFonts) {
            return false;
        }
    }

    private XYSeries add(Line line) {
        int index = data.getSeriesCount();
        data.addSeries(new XYSeries(line.name));
        renderer.setSeriesPaint(index, new Color(line.colour));
        renderer.setSeriesShape(index, line.mark);
        renderer.setSeriesStroke(
                index,
                line.gap == 0
                        ? new BasicStroke(line.width)
                        : new BasicStroke(
                                line.width,
                                BasicStroke.CAP_BUTT,
                                BasicStroke.JOIN_ROUND,
                                1,
                                new float[] {line.dash, line.gap},
                                0));
        return data.getSeries(index);
    }

    private XYSeries addMark(String name, Shape mark, boolean filled) {
        int index = data.getSeriesCount();
        renderer.setSeriesLinesVisible(index, false);
        renderer.setSeriesShapesFilled(index, filled);
        renderer.setSeriesOutlineStroke(index, new BasicStroke(1.5f));
        return add(new Line(name, 0, mark, 1, 1, 0));
    }

    private String draw(boolean byBudget) {
        NumberAxis sizes = axis(byBudget ? "Budget" : "People won over directly");
        if (!byBudget) {
            sizes.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.US));
        }
        renderer.setLegendLine(new Line2D.Double(-12, 0, 12, 0));
        XYPlot plot = new XYPlot(data, sizes, axis("Effect"), renderer);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(GRID);
        plot.setRangeGridlineStroke(new BasicStroke(1));
        plot.setOutlineVisible(false);
        JFreeChart chart = new JFreeChart(null, FONT, plot, true);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(4, 0, 0, 8));
        chart.getLegend().setItemFont(FONT);
        chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 8));
        SVGGraphics2D svg = new SVGGraphics2D(WIDTH, HEIGHT);
        svg.setDefsKeyPrefix("curve");
        svg.setGeomDoubleConverter(value -> Text.format("%.1f", value));
        chart.draw(svg, new Rectangle2D.Double(0, 0, WIDTH, HEIGHT));
        // HTML needs no namespaces, and their addresses look like requests.
        return svg.getSVGElement(null, false, new ViewBox(0, 0, WIDTH, HEIGHT), null, null)
                .replaceAll(" xmlns(:\\w+)?=(\"[^\"]*\"|'[^']*')", "");
    }

    private static NumberAxis axis(String label) {
        NumberAxis axis = new NumberAxis(label);
        axis.setLabelFont(FONT);
        axis.setTickLabelFont(FONT);
        axis.setNumberFormatOverride(NumberFormat.getNumberInstance(Locale.US));
        axis.setUpperMargin(0.06);
        return axis;
    }
}
