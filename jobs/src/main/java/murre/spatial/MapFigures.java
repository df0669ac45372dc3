package murre.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import murre.data.Words;
import murre.diagnostics.Sample;
import murre.html.MapFrame;
import murre.html.Markup;
import murre.html.Page;
import murre.html.Series;
import murre.html.Shading;
import murre.math.Doubles;
import murre.math.Kernels;
import murre.scr.CentreMoments;
import murre.scr.Detectors;
import murre.scr.Habitat;
import murre.scr.closed.DensitySurface;
import murre.scr.survival.Paths;

/** The density map and the paths of dispersal. {@code unit} is that of the coordinates. */
record MapFigures(Detectors detectors, String unit, Page page) {
    private static final int MOST_PIXELS = 700;
    private static final int MOST_PATHS = 1500;

    void density(DensitySurface surface) {
        Habitat habitat = surface.data().habitat();
        Habitat.Raster raster = habitat.raster();
        int merged = (Math.max(raster.columns(), raster.rows()) + MOST_PIXELS - 1) / MOST_PIXELS;
        int columns = (raster.columns() + merged - 1) / merged;
        int rows = (raster.rows() + merged - 1) / merged;
        double[] sums = new double[columns * rows];
        int[] counts = new int[sums.length];
        for (int position = 0; position < habitat.cells().length; position++) {
            int cell = habitat.cells()[position];
            int pixel = cell / raster.columns() / merged * columns + cell % raster.columns() / merged;
            sums[pixel] += (surface.density(position) - sums[pixel]) / ++counts[pixel];
        }
        double[] sorted = IntStream.range(0, sums.length)
                .filter(pixel -> counts[pixel] > 0)
                .mapToDouble(pixel -> sums[pixel])
                .sorted()
                .toArray();
        double top = Double.parseDouble(Words.rounded(Math.max(Kernels.TINY, Sample.quantile(sorted, 0.995)), 2));
        double[][] image = Doubles.rows(
                rows,
                row -> Doubles.tabulate(
                        columns,
                        column -> counts[row * columns + column] == 0 ? Double.NaN : sums[row * columns + column]));
        double east = raster.west() + columns * merged * raster.cellSize();
        double north = raster.south() + rows * merged * raster.cellSize();
        String caption =
                "Density of activity centres, of the detected and the undetected animals together. The grey dots are the "
                        + Words.count(detectors.count())
                        + " detectors, and white is not habitat. The map shows where the animals probably were; far from detectors it is just the fitted mean.";
        MapFrame map = new MapFrame(caption, raster.west(), raster.south(), east, north);
        new Shading(0, top)
                .draw(
                        map,
                        image,
                        new double[] {raster.west(), raster.south(), east, north},
                        "Animals per km²",
                        List.of("0", Words.rounded(top / 2, 3), "≥" + Words.rounded(top, 2)));
        map.dots(detectors.x(), detectors.y(), detectors.spacing(), "#444");
        page.figure(map.finish(unit), caption);
    }

    void paths(List<Paths.SessionCentre> centres) {
        Map<String, List<CentreMoments.Centre>> paths = new LinkedHashMap<>();
        DoubleSummaryStatistics x = Arrays.stream(detectors.x()).summaryStatistics();
        DoubleSummaryStatistics y = Arrays.stream(detectors.y()).summaryStatistics();
        for (Paths.SessionCentre one : centres) {
            if (one.alive() > 1 - 1e-9 && (paths.size() < MOST_PATHS || paths.containsKey(one.id()))) {
                paths.computeIfAbsent(one.id(), id -> new ArrayList<>()).add(one.centre());
                x.accept(one.centre().x());
                y.accept(one.centre().y());
            }
        }
        double margin = 0.02 * Math.max(x.getMax() - x.getMin(), y.getMax() - y.getMin()) + 1e-9;
        String caption = "The posterior mean centres of " + Words.count(paths.size())
                + " animals, from the session of their first capture to that of their last. Means understate the distances moved.";
        MapFrame map = new MapFrame(
                caption, x.getMin() - margin, y.getMin() - margin, x.getMax() + margin, y.getMax() + margin);
        map.dots(detectors.x(), detectors.y(), detectors.spacing(), "#999");
        StringBuilder moves = new StringBuilder();
        StringBuilder firsts = new StringBuilder();
        for (List<CentreMoments.Centre> path : paths.values()) {
            List<String> points = path.stream()
                    .limit(50)
                    .map(centre -> map.point(centre.x(), centre.y()))
                    .toList();
            moves.append("M" + String.join("L", points));
            firsts.append("M" + points.get(0) + "h0");
        }
        Series.ONLY.line(map.svg, moves + "M" + Markup.point(300, map.foot + 14) + "h16", false, 1.1);
        map.svg
                .dots(firsts + "M" + Markup.point(195, map.foot + 14) + "h0", new Series(1, "").colour(), 4)
                .dots("M" + Markup.point(195, map.foot + 36) + "h0", "#999", 3)
                .element("text", "first centre", "x", 204.0, "y", map.foot + 18)
                .element("text", "later moves", "x", 322.0, "y", map.foot + 18)
                .element("text", "detector", "x", 204.0, "y", map.foot + 40);
        page.figure(map.finish(unit), caption);
    }
}
