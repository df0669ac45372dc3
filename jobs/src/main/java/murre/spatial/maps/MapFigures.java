package murre.spatial.maps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import murre.data.Words;
import murre.diagnostics.Sample;
import murre.html.MapFrame;
import murre.html.Markup;
import murre.html.Page;
import murre.html.Series;
import murre.html.Shading;
import murre.math.Doubles;
import murre.math.Indices;
import murre.math.Kernels;
import murre.scr.CentreMoments;
import murre.scr.Detectors;
import murre.scr.Habitat;
import murre.scr.SpatialData;
import murre.scr.mesh.DensityMap;
import murre.scr.mesh.DensitySurface;
import murre.scr.survival.Paths;

/** The density map and the paths of dispersal. {@code unit} is that of the coordinates. */
record MapFigures(Detectors detectors, String unit, Page page) {
    private static final int MOST_PIXELS = 700;
    private static final int MOST_PATHS = 1500;
    private static final int MOST_MAPS = 12;

    /** One map of the mean where the sessions are separate populations in one habitat, and else a map for each, on one scale. */
    void density(DensitySurface surface, boolean open) {
        SpatialData data = surface.data();
        int count = data.sessions().size();
        boolean each = count > 1 && (open || !data.oneHabitat());
        List<DensityMap> maps = each
                ? Indices.list(Math.min(count, MOST_MAPS), surface::map)
                : List.of(surface.mean().orElseThrow());
        List<double[][]> images = maps.stream().map(map -> image(map, each)).toList();
        double[] sorted = images.stream()
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        double top = Double.parseDouble(Words.rounded(Math.max(Kernels.TINY, Sample.quantile(sorted, 0.995)), 2));
        for (int k = 0; k < maps.size(); k++) {
            Detectors shown = each ? data.detectorsUsed(k) : detectors;
            String caption = "Density of activity centres"
                    + (each ? " in session " + data.sessions().get(k).label() : "")
                    + (k > 0
                            ? "."
                            : ", of the detected and the undetected animals together. The grey dots are the "
                                    + Words.count(shown.count())
                                    + " detectors, and white is not habitat. The map shows where the animals probably were; far from detectors it is just the fitted mean.");
            Habitat.Raster raster = maps.get(k).raster();
            double[][] image = images.get(k);
            double pixel = merged(raster, each) * raster.cellSize();
            double[] edges = {
                raster.west(),
                raster.south(),
                raster.west() + image[0].length * pixel,
                raster.south() + image.length * pixel
            };
            MapFrame map = new MapFrame(caption, edges[0], edges[1], edges[2], edges[3]);
            new Shading(0, top)
                    .draw(
                            map,
                            image,
                            edges,
                            "Animals per km²",
                            List.of("0", Words.rounded(top / 2, 3), "≥" + Words.rounded(top, 2)));
            map.dots(shown.x(), shown.y(), detectors.spacing(), "#444");
            page.figure(map.finish(unit), caption);
        }
        if (maps.size() < count && each) {
            page.paragraph("The first " + MOST_MAPS + " sessions are drawn. The run's folder has a map of each.");
        }
    }

    /** The cells along each side of a pixel. */
    private static int merged(Habitat.Raster raster, boolean oneOfSeveral) {
        int most = oneOfSeveral ? MOST_PIXELS / 2 : MOST_PIXELS;
        return (Math.max(raster.columns(), raster.rows()) + most - 1) / most;
    }

    /** The mean density in each pixel, or NaN where there is no habitat. */
    private static double[][] image(DensityMap map, boolean oneOfSeveral) {
        Habitat.Raster raster = map.raster();
        int merged = merged(raster, oneOfSeveral);
        int columns = (raster.columns() + merged - 1) / merged;
        int rows = (raster.rows() + merged - 1) / merged;
        double[] means = new double[columns * rows];
        int[] counts = new int[means.length];
        for (int position = 0; position < map.cells().length; position++) {
            int cell = map.cells()[position];
            int pixel = cell / raster.columns() / merged * columns + cell % raster.columns() / merged;
            means[pixel] += (map.values()[position] - means[pixel]) / ++counts[pixel];
        }
        return Doubles.rows(
                rows,
                row -> Doubles.tabulate(
                        columns,
                        column -> counts[row * columns + column] == 0 ? Double.NaN : means[row * columns + column]));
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
