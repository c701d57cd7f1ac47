package org.mixhawkes.report.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/** Places a figure's legend and panels. Panels of a column line up, and the height is whatever they need. */
final class FigureLayout {
    /** 7.2 inches at 100 pixels an inch: the full width of a journal's page. */
    static final int WIDTH = 720;

    private static final double EDGE = 6;
    private static final double ROW_GAP = 10;
    private static final double KEY_WIDTH = 22;
    private static final double KEY_HEIGHT = 18;
    private static final int HEADING_LINES = 4;

    private record PlacedKey(Figure.Swatch key, String text, Point2D at) {}

    private record PlacedPanel(PanelPlot plot, List<String> title, Rectangle2D inside, double left) {}

    private final Fonts fonts = Fonts.get();
    private final List<PlacedKey> keys = new ArrayList<>();
    private final List<PlacedPanel> panels = new ArrayList<>();
    private final List<String> heading;
    private double bottom = EDGE;

    FigureLayout(Figure figure) {
        heading = figure.heading().isBlank()
                ? List.of()
                : Fonts.wrap(fonts.bold(), figure.heading(), WIDTH - 2 * EDGE, HEADING_LINES);
        bottom += heading.isEmpty() ? 0 : heading.size() * KEY_HEIGHT + 2;
        placeLegend(figure.legend());
        placePanels(figure);
    }

    int height() {
        return (int) Math.ceil(bottom);
    }

    void draw(Graphics2D g) {
        g.setPaint(Color.WHITE);
        g.fillRect(0, 0, WIDTH, height());
        for (int line = 0; line < heading.size(); line++) {
            Fonts.write(g, fonts.bold(), heading.get(line), EDGE, EDGE + 12 + line * KEY_HEIGHT);
        }
        keys.forEach(key -> drawKey(g, key));
        for (PlacedPanel panel : panels) {
            Rectangle2D inside = panel.inside();
            for (int line = 0; line < panel.title().size(); line++) {
                double baseline = inside.getY() - 7 - (panel.title().size() - 1 - line) * PanelPlot.LINE_HEIGHT;
                Fonts.write(g, fonts.bold(), panel.title().get(line), inside.getX(), baseline);
            }
            panel.plot().draw(g, inside, panel.left());
        }
    }

    private void placeLegend(List<Figure.Swatch> legend) {
        double x = EDGE;
        for (Figure.Swatch key : legend) {
            String text = Fonts.shortened(fonts.plain(), key.text(), WIDTH - 2 * EDGE - KEY_WIDTH - 5);
            double width = KEY_WIDTH + 5 + Fonts.width(fonts.plain(), text);
            if (x > EDGE && x + width > WIDTH - EDGE) {
                x = EDGE;
                bottom += KEY_HEIGHT;
            }
            keys.add(new PlacedKey(key, text, new Point2D.Double(x, bottom + KEY_HEIGHT / 2)));
            x += width + 16;
        }
        bottom += legend.isEmpty() ? 0 : KEY_HEIGHT + 6;
    }

    private void placePanels(Figure figure) {
        int columns = Math.min(figure.columns(), figure.panels().size());
        List<PanelPlot> plots = figure.panels().stream()
                .map(panel -> new PanelPlot(panel, fonts, WIDTH / Math.sqrt(columns)))
                .toList();
        double[] left = new double[columns];
        double[] right = new double[columns];
        for (int k = 0; k < plots.size(); k++) {
            left[k % columns] = Math.max(left[k % columns], plots.get(k).left());
            right[k % columns] = Math.max(right[k % columns], plots.get(k).right());
        }
        double free = WIDTH - 2 * EDGE;
        for (int column = 0; column < columns; column++) {
            free -= left[column] + right[column];
        }
        for (int first = 0; first < plots.size(); first += columns) {
            placeRow(plots.subList(first, Math.min(plots.size(), first + columns)), left, right, free / columns);
        }
    }

    private void placeRow(List<PanelPlot> row, double[] left, double[] right, double width) {
        List<List<String>> titles = new ArrayList<>();
        for (int column = 0; column < row.size(); column++) {
            String title = row.get(column).panel().title();
            titles.add(title.isEmpty() ? List.of() : Fonts.wrap(fonts.bold(), title, width + right[column], 2));
        }
        double top = bottom
                + 8
                + PanelPlot.LINE_HEIGHT
                        * titles.stream().mapToInt(List::size).max().orElse(0);
        double x = EDGE;
        for (int column = 0; column < row.size(); column++) {
            PanelPlot plot = row.get(column);
            int height = plot.panel().height();
            panels.add(new PlacedPanel(
                    plot,
                    titles.get(column),
                    new Rectangle2D.Double(x + left[column], top, width, height),
                    left[column]));
            x += left[column] + width + right[column];
            bottom = Math.max(bottom, top + height + plot.bottom() + ROW_GAP);
        }
    }

    private void drawKey(Graphics2D g, PlacedKey placed) {
        Ink ink = placed.key().ink();
        double x = placed.at().getX();
        double y = placed.at().getY();
        g.setPaint(ink.colour());
        g.setStroke(ink.stroke());
        switch (placed.key().form()) {
            case LINE, SEGMENTS -> g.draw(new Line2D.Double(x, y, x + KEY_WIDTH, y));
            case POINTS -> g.fill(MarkLayer.symbol(ink, x + KEY_WIDTH - 6, y));
            case BAND, BOXES -> g.fill(new Rectangle2D.Double(x + 6, y - 5, KEY_WIDTH - 6, 10));
        }
        Fonts.write(g, fonts.plain(), placed.text(), x + KEY_WIDTH + 5, y + 4);
    }
}
