package murre.spatial;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import murre.data.Words;
import murre.diagnostics.Sample;
import murre.html.MapFrame;
import murre.html.Markup;
import murre.html.Page;
import murre.html.Png;
import murre.html.Series;
import murre.math.Kernels;
import murre.scr.Detectors;
import murre.scr.Habitat;
import murre.scr.closed.DensitySurface;
import murre.scr.survival.Paths;

/** The density map and the paths of dispersal. {@code unit} is that of the coordinates. */
record MapFigures(Detectors detectors, String unit, Page page) {
    private static final int MOST_PIXELS = 700;
    private static final int MOST_PATHS = 1500;

    /** From pale yellow to dark blue, falling steadily in lightness, so that it reads in grey and to any eye. */
    private static final int[] RAMP = {0xfbf6c8, 0xb9e0b0, 0x58b5bf, 0x2a72ae, 0x14265f};

    private static final int SHADES = 100;

    private static int shade(int number) {
        double position = (RAMP.length - 1) * Math.max(0, number - 1.0) / SHADES;
        int below = (int) position;
        return IntStream.of(16, 8, 0)
                .map(shift -> (int) ((RAMP[below] >> shift & 255) * (1 + below - position)
                                + (RAMP[below + 1] >> shift & 255) * (position - below))
                        << shift)
                .sum();
    }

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
        byte[][] image = new byte[rows][columns + 1];
        for (int pixel = 0; pixel < sums.length; pixel++) {
            image[rows - 1 - pixel / columns][1 + pixel % columns] =
                    (byte) (counts[pixel] == 0 ? 0 : 1 + Math.min(SHADES - 1, (int) (SHADES * sums[pixel] / top)));
        }
        double east = raster.west() + columns * merged * raster.cellSize();
        double north = raster.south() + rows * merged * raster.cellSize();
        String caption =
                "Density of activity centres, of the detected and the undetected animals together. The grey dots are the "
                        + Words.count(detectors.count())
                        + " detectors, and white is not habitat. The map shows where the animals probably were; far from detectors it is just the fitted mean.";
        MapFrame map = new MapFrame(caption, raster.west(), raster.south(), east, north);
        int[] palette = IntStream.rangeClosed(0, SHADES).map(MapFigures::shade).toArray();
        map.svg.element(
                "image",
                "",
                "href",
                Png.url(image, palette),
                "x",
                map.x(raster.west()),
                "y",
                map.y(north),
                "width",
                map.x(east) - map.x(raster.west()),
                "height",
                map.y(raster.south()) - map.y(north),
                "preserveAspectRatio",
                "none",
                "image-rendering",
                "pixelated");
        map.detectors(detectors, "#444");
        byte[] key = new byte[SHADES + 1];
        IntStream.rangeClosed(0, SHADES).forEach(i -> key[i] = (byte) i);
        map.svg
                .element(
                        "image",
                        "",
                        "href",
                        Png.url(new byte[][] {key}, palette),
                        "x",
                        220.0,
                        "y",
                        map.foot + 18,
                        "width",
                        190.0,
                        "height",
                        11.0,
                        "preserveAspectRatio",
                        "none")
                .element("text", "Animals per km²", "x", 315.0, "y", map.foot + 12, "text-anchor", "middle")
                .element("text", "0", "x", 220.0, "y", map.foot + 44, "text-anchor", "middle")
                .element("text", Words.rounded(top / 2, 3), "x", 315.0, "y", map.foot + 44, "text-anchor", "middle")
                .element("text", "≥" + Words.rounded(top, 2), "x", 410.0, "y", map.foot + 44, "text-anchor", "middle");
        page.figure(map.finish(unit), caption);
    }

    void paths(List<Paths.SessionCentre> centres) {
        List<List<DensitySurface.Centre>> paths = centres.stream()
                .filter(stop -> stop.alive() > 1 - 1e-9)
                .collect(Collectors.groupingBy(
                        Paths.SessionCentre::id,
                        LinkedHashMap::new,
                        Collectors.mapping(Paths.SessionCentre::centre, Collectors.toList())))
                .values()
                .stream()
                .limit(MOST_PATHS)
                .toList();

        DoubleSummaryStatistics x = DoubleStream.concat(
                        Arrays.stream(detectors.x()),
                        paths.stream().flatMap(List::stream).mapToDouble(DensitySurface.Centre::x))
                .summaryStatistics();
        DoubleSummaryStatistics y = DoubleStream.concat(
                        Arrays.stream(detectors.y()),
                        paths.stream().flatMap(List::stream).mapToDouble(DensitySurface.Centre::y))
                .summaryStatistics();
        double margin = 0.02 * Math.max(x.getMax() - x.getMin(), y.getMax() - y.getMin()) + 1e-9;
        String caption = "The posterior mean centres of " + Words.count(paths.size())
                + " animals, from the session of their first capture to that of their last. Means understate the distances moved.";
        MapFrame map = new MapFrame(
                caption, x.getMin() - margin, y.getMin() - margin, x.getMax() + margin, y.getMax() + margin);
        map.detectors(detectors, "#999");
        Function<DensitySurface.Centre, String> place =
                centre -> Markup.number(map.x(centre.x())) + " " + Markup.number(map.y(centre.y()));
        String key = " " + Markup.number(map.foot + 14);
        String lower = " " + Markup.number(map.foot + 36);
        Series.ONLY.line(
                map.svg,
                paths.stream()
                                .map(path ->
                                        path.stream().limit(50).map(place).collect(Collectors.joining("L", "M", "")))
                                .collect(Collectors.joining())
                        + "M300" + key + "h16",
                false,
                1.1);
        map.svg
                .element(
                        "path",
                        "",
                        "d",
                        paths.stream()
                                        .map(path -> "M" + place.apply(path.get(0)) + "h0")
                                        .collect(Collectors.joining()) + "M195" + key + "h0",
                        "stroke",
                        new Series(1, "").colour(),
                        "stroke-width",
                        4.0,
                        "stroke-linecap",
                        "round")
                .element(
                        "path",
                        "",
                        "d",
                        "M195" + lower + "h0",
                        "stroke",
                        "#999",
                        "stroke-width",
                        3.0,
                        "stroke-linecap",
                        "round")
                .element("text", "first centre", "x", 204.0, "y", map.foot + 18)
                .element("text", "later moves", "x", 322.0, "y", map.foot + 18)
                .element("text", "detector", "x", 204.0, "y", map.foot + 40);
        page.figure(map.finish(unit), caption);
    }
}
