package murre.html;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import murre.data.Words;
import murre.math.Doubles;

/** One axis of a plot: numbers with round ticks, or categories at 0, 1, 2 and so on. */
public final class Axis {
    final String label;

    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;
    private double floor = Double.NEGATIVE_INFINITY;
    private double ceiling = Double.POSITIVE_INFINITY;
    private List<String> categories = List.of();
    private double from;
    private double to = 1;
    private double start;
    private double length;

    record Tick(double value, String text) {}

    Axis(String label) {
        this.label = label;
    }

    /** Widens the axis to include some values. */
    public Axis cover(double... values) {
        for (double value : values) {
            least = Double.isFinite(value) ? Math.min(least, value) : least;
            most = Double.isFinite(value) ? Math.max(most, value) : most;
        }
        return this;
    }

    /** Goes no further than some limits, whatever it covers. */
    public Axis limit(double low, double high) {
        floor = low;
        ceiling = high;
        return this;
    }

    public Axis categories(List<String> names) {
        categories = names;
        return this;
    }

    /** Fixes the ends of the axis, and returns about {@code wanted} ticks. */
    List<Tick> ticks(int wanted) {
        if (!categories.isEmpty()) {
            from = -0.5;
            to = categories.size() - 0.5;
            int stride = (categories.size() + wanted - 1) / wanted;
            return IntStream.iterate(0, i -> i < categories.size(), i -> i + stride)
                    .mapToObj(i -> new Tick(i, categories.get(i)))
                    .toList();
        }
        double span = most > least ? most - least : most == least && most != 0 ? Math.abs(most) : 1;
        from = Math.max(floor, (most >= least ? least : 0) - 0.04 * span);
        to = Math.min(ceiling, (most >= least ? most : 0) + 0.04 * span);
        to = to > from ? to : from + 1;
        double step = Words.roundStep((to - from) / wanted);
        int decimals = (int) Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
        String format = decimals > 7 || Math.max(to, -from) >= 1e8
                ? "%.1e"
                : Math.max(to, -from) >= 1e4 ? "%,." + decimals + "f" : "%." + decimals + "f";
        double first = Math.ceil(from / step - 1e-9);
        return IntStream.range(0, 2 * wanted)
                .mapToDouble(i -> (first + i) * step + 0.0)
                .filter(value -> value <= to + 1e-9 * step)
                .mapToObj(value -> new Tick(
                        value, String.format(Locale.ROOT, format, value).replace('-', '−')))
                .toList();
    }

    boolean categorical() {
        return !categories.isEmpty();
    }

    /** Sets the pixels at which the axis starts and ends. */
    void place(double first, double last) {
        start = first;
        length = last - first;
    }

    /** The pixel of a value, which is held within the ends. */
    double at(double value) {
        return start + length * Math.max(0, Math.min(1, (value - from) / (to - from)));
    }

    /** So many evenly spaced values, with both ends among them. */
    public static double[] grid(double from, double to, int count) {
        return Doubles.tabulate(count, i -> from + (to - from) * i / (count - 1));
    }
}
