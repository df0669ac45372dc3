package murre.html;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import murre.data.Words;

/** A map with north up, the same scale both ways, and a scale bar. */
public final class MapFrame {
    private static final double WIDTH = 440;
    private static final double MARGIN = 10;
    private static final double TALLEST = 520;

    public final Markup svg;

    /** Where the strip for the scale bar and the key begins. */
    public final double foot;

    private final double west;
    private final double north;
    private final double scale;
    private final double left;

    public MapFrame(String title, double west, double south, double east, double north) {
        this.west = west;
        this.north = north;
        scale = Math.min((WIDTH - 2 * MARGIN) / (east - west), TALLEST / (north - south));
        left = (WIDTH - scale * (east - west)) / 2;
        foot = y(south) + 12;
        svg = Plot.begin(title, WIDTH, foot + 56);
    }

    public double x(double east) {
        return left + scale * (east - west);
    }

    public double y(double up) {
        return MARGIN + scale * (north - up);
    }

    /** A dot at each point, or one for several that fall on the same pixel. They shrink where they would hide the map. */
    public void dots(double[] east, double[] north, double spacing, String colour) {
        String dots = IntStream.range(0, east.length)
                .mapToObj(j -> "M" + point(east[j], north[j]) + "h0")
                .distinct()
                .limit(40_000)
                .collect(Collectors.joining());
        double size = Math.max(0.4, Math.min(3, 0.3 * scale * spacing));
        svg.open("g", "opacity", size < 1 ? 0.4 : 1.0).dots(dots, colour, size).close("g");
    }

    /** A place on the map, as a point of a path. */
    public String point(double east, double up) {
        return Markup.point(x(east), y(up));
    }

    /** Adds the scale bar and the arrow to the north, and closes the picture. */
    public Markup finish(String unit) {
        double length = Words.roundStep(45 / scale);
        boolean kilometres = unit.equals("m") && length >= 1000;
        String bar = "M40 " + Markup.number(foot + 22) + "v6h" + Markup.number(length * scale) + "v-6";
        String arrow = "M16 " + Markup.number(foot + 28) + "v-18m-4 6l4-6 4 6";
        String label = Words.plain(kilometres ? length / 1000 : length) + " " + (kilometres ? "km" : unit);
        return svg.path(bar + arrow, "fill", "none", "stroke", "#000", "stroke-width", 1.3)
                .centred(label, 40 + length * scale / 2, foot + 44)
                .centred("N", 16.0, foot + 44)
                .close("svg");
    }
}
