package org.tuneioc.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;

/** Panels of one size and style, laid out in a PNG file. */
public final class Charts {
    private static final int WIDTH = 620;
    private static final int HEIGHT = 360;

    private Charts() {}

    public static JFreeChart of(String title, XYPlot plot) {
        plot.setDomainGridlinePaint(Color.LIGHT_GRAY);
        plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
        var chart = new JFreeChart(title, new Font(Font.SANS_SERIF, Font.BOLD, 14), plot, true);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(10, 4, 4, 4));
        return chart;
    }

    /** Two to a row; one alone is drawn twice as large. */
    public static void write(List<JFreeChart> charts, Path file) throws IOException {
        int scale = charts.size() == 1 ? 2 : 1;
        int columns = Math.min(2, charts.size());
        var image = new BufferedImage(
                columns * WIDTH * scale, (charts.size() + 1) / 2 * HEIGHT * scale, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
        graphics.scale(scale, scale);
        for (int i = 0; i < charts.size(); i++) {
            charts.get(i).draw(graphics, new Rectangle(i % 2 * WIDTH, i / 2 * HEIGHT, WIDTH, HEIGHT));
        }
        graphics.dispose();
        try (var out = Files.newOutputStream(file)) {
            ImageIO.write(image, "png", out);
        }
    }
}
