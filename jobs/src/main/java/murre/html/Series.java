package murre.html;

import java.util.List;

/** How one series is drawn. The colours are Okabe and Ito's, and shapes and dashes tell the series apart without them. */
public record Series(int number, String name) {
    /** The most series that colours and shapes can tell apart. */
    public static final int MOST = 6;

    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#000000");
    private static final List<String> DASHES = List.of("none", "7 3", "2 3", "9 3 2 3", "4 2", "12 4");
    private static final List<String> SHAPES = List.of(
            "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
            "m-3.2-3.2h6.4v6.4h-6.4z",
            "m0-4.4l4.2 7.4h-8.4z",
            "m0-4.5l4.5 4.5-4.5 4.5-4.5-4.5z",
            "m0 4.4l4.2-7.4h-8.4z",
            "m-1.3-4h2.6v2.7h2.7v2.6h-2.7v2.7h-2.6v-2.7h-2.7v-2.6h2.7z");

    /** The style of a plot's only series, which needs no legend. */
    public static final Series ONLY = new Series(0, "");

    public String colour() {
        return COLOURS.get(number % MOST);
    }

    public void line(Markup svg, String path, boolean dashed, double width) {
        String dashes = dashed ? DASHES.get(number % MOST) : "none";
        svg.path(path, "fill", "none", "stroke", colour(), "stroke-width", width, "stroke-dasharray", dashes);
    }

    void marker(Markup svg, double x, double y, boolean filled) {
        svg.path(
                "M" + Markup.point(x, y) + SHAPES.get(number % MOST),
                "fill",
                filled ? colour() : "#fff",
                "stroke",
                colour());
    }
}
