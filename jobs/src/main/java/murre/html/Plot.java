package murre.html;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import murre.diagnostics.Estimate;
import murre.math.Doubles;

/** A plot with two axes and a legend, as an SVG that stands on its own. */
public final class Plot {
    static final double FONT = 13;

    /** The mean width of a character. */
    static final double LETTER = 7;

    private static final int LONGEST_LABEL = 22;

    public final Axis x;
    public final Axis y;

    private final double width;
    private final double height;
    private final List<Consumer<Markup>> behind = new ArrayList<>();
    private final List<Consumer<Markup>> marks = new ArrayList<>();

    /** For each series, whether it has markers. */
    private final Map<Series, Boolean> legend = new LinkedHashMap<>();

    private Plot(String across, String up, double width, double height) {
        x = new Axis(across);
        y = new Axis(up);
        this.width = width;
        this.height = height;
    }

    public static Plot large(String across, String up) {
        return new Plot(across, up, 440, 300);
    }

    public static Plot small(String across, String up) {
        return new Plot(across, up, 280, 190);
    }

    /** Opens an SVG with a white background. */
    static Markup begin(String title, double width, double height) {
        Object[] root = {"xmlns", "http://www.w3.org/2000/svg", "viewBox", "0 0 " + Markup.point(width, height)};
        Object[] style = {"role", "img", "font-family", "Helvetica, Arial, sans-serif", "font-size", FONT};
        return new Markup()
                .open("svg", root, style)
                .element("title", title)
                .element("rect", "", "width", width, "height", height, "fill", "#fff");
    }

    /** A point with its interval. One without an interval is drawn open. */
    public void interval(Series series, double at, Estimate estimate) {
        x.cover(at);
        y.cover(estimate.value(), estimate.lower(), estimate.upper());
        legend.put(series, true);
        marks.add(svg -> {
            boolean known = !Double.isNaN(estimate.lower());
            if (known) {
                series.line(
                        svg,
                        path(new double[] {at, at}, new double[] {estimate.lower(), estimate.upper()}),
                        false,
                        1.5);
            }
            if (!Double.isNaN(estimate.value())) {
                series.marker(svg, x.at(at), y.at(estimate.value()), known);
            }
        });
    }

    public void point(Series series, double at, double value) {
        interval(series, at, new Estimate(value, 0, value, value, value, Estimate.Precision.NONE));
    }

    public void line(Series series, double[] across, double[] up) {
        x.cover(across);
        y.cover(up);
        legend.putIfAbsent(series, false);
        marks.add(svg -> series.line(svg, path(across, up), true, 1.7));
    }

    /** A thin line that leads the eye from point to point. */
    public void join(Series series, double[] across, double[] up) {
        behind.add(svg -> series.line(svg, path(across, up), false, 0.6));
    }

    public void area(Series series, double[] across, double[] low, double[] high) {
        x.cover(across);
        y.cover(low).cover(high);
        int n = across.length;
        double[] round = Doubles.tabulate(2 * n, i -> across[i < n ? i : 2 * n - 1 - i]);
        double[] edge = Doubles.tabulate(2 * n, i -> i < n ? high[i] : low[2 * n - 1 - i]);
        behind.add(svg -> svg.path(path(round, edge), "fill", series.colour(), "fill-opacity", "0.16"));
    }

    /** A line with its 95% band. */
    public void curve(Series series, double[] across, List<Estimate> estimates) {
        area(
                series,
                across,
                estimates.stream().mapToDouble(Estimate::lower).toArray(),
                estimates.stream().mapToDouble(Estimate::upper).toArray());
        line(series, across, estimates.stream().mapToDouble(Estimate::value).toArray());
    }

    private String path(double[] across, double[] up) {
        StringBuilder path = new StringBuilder();
        for (int i = 0; i < across.length; i++) {
            if (!Double.isNaN(across[i] + up[i])) {
                path.append(path.isEmpty() ? 'M' : 'L').append(Markup.point(x.at(across[i]), y.at(up[i])));
            }
        }
        return path.toString();
    }

    private static String shortened(String text, int most) {
        return text.codePointCount(0, text.length()) <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
    }

    Markup svg(String title) {
        List<Axis.Tick> up = y.label.isEmpty() ? y.ticks(1).subList(0, 0) : y.ticks((int) (height / 42));
        int widest = up.stream().mapToInt(tick -> tick.text().length()).max().orElse(1);
        double left = y.label.isEmpty() ? 14 : 28 + LETTER * widest;
        double right = width - 14;
        List<Axis.Tick> across = x.ticks((int) ((right - left) / (x.categorical() ? 17 : 42)));
        int letters =
                across.stream().mapToInt(tick -> tick.text().length()).max().orElse(1);
        double longest = LETTER * Math.min(LONGEST_LABEL, letters);
        boolean slanted = longest + 3 > (right - left) / across.size();
        Markup key = new Markup();
        double top = 9 + legend(key, Math.min(left, 40));
        double bottom = top + height - 55;
        double total = bottom + 44 + (slanted ? 0.7 * longest - 6 : 0);
        x.place(left, right);
        y.place(bottom, top);
        Markup svg = begin(title, width, total).add(key);
        StringBuilder frame = new StringBuilder("M" + Markup.point(left, y.label.isEmpty() ? bottom : top));
        frame.append((y.label.isEmpty() ? "" : "V" + Markup.number(bottom)) + "H" + Markup.number(right));
        for (Axis.Tick tick : up) {
            frame.append("M" + Markup.point(left, y.at(tick.value())) + "h-4");
            svg.element("text", tick.text(), "x", left - 7, "y", y.at(tick.value()) + 4.5, "text-anchor", "end");
        }
        for (Axis.Tick tick : across) {
            frame.append("M" + Markup.point(x.at(tick.value()), bottom) + "v4");
            String place = Markup.point(x.at(tick.value()) + (slanted ? 4 : 0), bottom + (slanted ? 14 : 18));
            String transform = "translate(" + place + ")" + (slanted ? " rotate(-45)" : "");
            String text = shortened(tick.text(), LONGEST_LABEL);
            svg.element("text", text, "text-anchor", slanted ? "end" : "middle", "transform", transform);
        }
        svg.path(frame, "fill", "none", "stroke", "#000");
        double middle = Math.max(width / 2, Math.min((left + right) / 2, width - 3.2 * x.label.length()));
        svg.centred(shortened(x.label, (int) (width / 6.2)), middle, total - 7);
        String upright = "translate(" + Markup.point(13, (top + bottom) / 2) + ") rotate(-90)";
        svg.element("text", shortened(y.label, (int) (height / 6.8)), "transform", upright, "text-anchor", "middle");
        behind.forEach(mark -> mark.accept(svg));
        marks.forEach(mark -> mark.accept(svg));
        return svg.close("svg");
    }

    /** Draws the legend above the plot, and returns its height. */
    private double legend(Markup svg, double left) {
        double at = width;
        double down = 0;
        for (Map.Entry<Series, Boolean> entry : legend.entrySet()) {
            Series series = entry.getKey();
            String name = shortened(series.name(), (int) ((width - left - 30) / LETTER));
            double sample = entry.getValue() ? 12 : 26;
            if (name.isEmpty()) {
                continue;
            }
            if (at + sample + LETTER * name.length() > width) {
                at = left;
                down += 18;
            }
            if (entry.getValue()) {
                series.marker(svg, at + 4, down - 8.5, true);
            } else {
                series.line(svg, "M" + Markup.point(at, down - 8.5) + "h22", true, 1.7);
            }
            svg.element("text", name, "x", at + sample, "y", down - 4);
            at += sample + 10 + LETTER * name.length();
        }
        return down;
    }
}
