package murre.html;

import java.util.stream.Stream;

/** HTML or SVG as it is written. Text and attributes are always escaped. */
public final class Markup {
    private final StringBuilder out = new StringBuilder();

    /** Opens an element. The attributes come as names and values in turn, alone or in arrays. */
    public Markup open(String tag, Object... given) {
        Object[] attributes = Stream.of(given)
                .flatMap(one -> one instanceof Object[] several ? Stream.of(several) : Stream.of(one))
                .toArray();
        out.append('<').append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            out.append(' ').append(attributes[i]).append("=\"");
            text(attributes[i + 1] instanceof Double number ? number(number) : attributes[i + 1].toString())
                    .out
                    .append('"');
        }
        out.append('>');
        return this;
    }

    public Markup close(String tag) {
        out.append("</").append(tag).append('>');
        return this;
    }

    /** A whole element that holds some text. */
    public Markup element(String tag, String text, Object... attributes) {
        return open(tag, attributes).text(text).close(tag);
    }

    public Markup text(String text) {
        for (int i = 0; i < text.length(); i++) {
            char symbol = text.charAt(i);
            switch (symbol) {
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '&' -> out.append("&amp;");
                case '"' -> out.append("&quot;");
                default -> out.append(symbol < ' ' && symbol != '\n' ? ' ' : symbol);
            }
        }
        return this;
    }

    public Markup add(Markup other) {
        out.append(other.out);
        return this;
    }

    /** Murre's own style or script, which is not escaped. */
    public Markup own(String source) {
        out.append(source);
        return this;
    }

    int length() {
        return out.length();
    }

    /** A coordinate, to a tenth of a pixel. */
    public static String number(double value) {
        long tenths = Math.round(10 * Math.max(-1e6, Math.min(1e6, value)));
        return (tenths < 0 ? "-" : "") + Math.abs(tenths) / 10 + (tenths % 10 == 0 ? "" : "." + Math.abs(tenths) % 10);
    }

    @Override
    public String toString() {
        return out.toString();
    }

    /** SVG text, centred on a point. */
    public Markup centred(String text, double x, double y) {
        return element("text", text, "x", x, "y", y, "text-anchor", "middle");
    }

    /** An SVG path with some more attributes. */
    public Markup path(CharSequence steps, Object... attributes) {
        return open("path", "d", steps, attributes).close("path");
    }

    /** Round dots, from a path of steps of no length. */
    public Markup dots(String steps, String colour, double size) {
        return path(steps, "stroke", colour, "stroke-width", size, "stroke-linecap", "round");
    }

    /** A point of a path. */
    public static String point(double x, double y) {
        return number(x) + " " + number(y);
    }

    /** A picture that fills a rectangle, with sharp pixels. */
    public Markup image(String url, double x, double y, double width, double height) {
        Object[] box = {"href", url, "x", x, "y", y, "width", width, "height", height};
        return element("image", "", box, "preserveAspectRatio", "none", "image-rendering", "pixelated");
    }
}
