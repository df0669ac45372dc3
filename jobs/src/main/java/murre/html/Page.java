package murre.html;

import java.util.List;
import murre.data.Words;

/** The body of a report: sections of paragraphs, tables and numbered figures. */
public final class Page {
    private static final int MOST_ROWS = 300;
    private static final int MOST_CELLS = 4000;
    private static final int LONGEST_CELL = 120;
    private static final int ROWS_IN_VIEW = 16;

    /** Figures and tables that would take the page past this many characters are left out, which keeps it under 3 MB. */
    private static final int ROOM = 2_000_000;

    private final Markup body = new Markup();
    private final Markup contents = new Markup();
    private String heading = "";
    private String grid = "";
    private int sections;
    private int figures;

    /** Begins a section, which appears only if something is put in it. */
    public void section(String title) {
        endGrid();
        heading = title;
    }

    private Markup body() {
        if (!heading.isEmpty()) {
            contents.element("a", heading, "href", "#section-" + ++sections);
            body.element("h2", heading, "id", "section-" + sections);
            heading = "";
        }
        return body;
    }

    private void endGrid() {
        if (!grid.isEmpty()) {
            body.close("div");
            grid = "";
        }
    }

    /** The place for the next block of text. */
    public Markup block() {
        endGrid();
        return body().text("\n");
    }

    public void paragraph(String text) {
        block().element("p", text);
    }

    public void figure(Plot plot, String caption) {
        figure(plot.svg(caption), caption);
    }

    public void figure(Markup svg, String caption) {
        place("figures", svg, "Figure " + ++figures + ". " + caption);
    }

    /** One of several small plots that the paragraph above explains. */
    public void panel(Plot plot, String caption) {
        place("figures small", plot.svg(caption), "Figure " + ++figures + ". " + caption);
    }

    private void place(String kind, Markup svg, String caption) {
        if (body.length() + svg.length() > ROOM) {
            paragraph("A figure is left out, to keep this page small.");
            return;
        }
        if (!grid.equals(kind)) {
            block().open("div", "class", kind);
            grid = kind;
        }
        body.open("figure")
                .add(svg)
                .element("figcaption", caption)
                .close("figure")
                .text("\n");
    }

    /**
     * A table under its header. A long one is folded away.
     *
     * @param left how many of the columns hold text
     * @param source where the rest is, should it be cut short
     */
    public void table(String title, List<List<String>> rows, int left, String source) {
        int most = body.length() > ROOM
                ? 0
                : Math.min(MOST_ROWS, MOST_CELLS / rows.get(0).size());
        int shown = Math.min(rows.size(), 1 + most);
        boolean folded = rows.size() > ROWS_IN_VIEW;
        Markup html = block();
        if (folded) {
            html.open("details").element("summary", title + " (" + Words.count(rows.size() - 1) + " rows)");
        }
        html.open("div", "class", "scroll").open("table", "aria-label", title);
        for (int row = 0; row < shown; row++) {
            html.open("tr");
            for (int column = 0; column < rows.get(row).size(); column++) {
                String cell = rows.get(row).get(column);
                String tag = row == 0 ? "th" : "td";
                if (column < left) {
                    html.element(tag, cell.substring(0, Math.min(cell.length(), LONGEST_CELL)), "class", "text");
                } else {
                    html.element(tag, cell.equals("-") ? "–" : cell.replaceFirst("^-", "−"));
                }
            }
            html.close("tr");
        }
        html.close("table").close("div");
        if (shown < rows.size()) {
            aside("The other " + Words.count(rows.size() - shown) + " rows are in " + source + ".");
        }
        if (folded) {
            html.close("details");
        }
    }

    /** The links to the sections, and then the sections. */
    public Markup finish() {
        endGrid();
        return new Markup().open("nav").add(contents).close("nav").add(body);
    }

    /** A paragraph in smaller type. */
    public void aside(String text) {
        body.element("p", text, "class", "aside");
    }
}
