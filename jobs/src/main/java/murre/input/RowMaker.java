package murre.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import murre.analysis.HistoryAnalysis;
import murre.data.History;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Stated;
import murre.data.Words;
import murre.model.Family;
import murre.model.SiteFamily;
import org.jspecify.annotations.Nullable;

/** What every reader of histories does with one: checks it against the study, and keeps the needed covariates. */
record RowMaker(
        String source,
        Family family,
        Occasions occasions,
        boolean[] surveyed,
        Selection selection,
        @Nullable SiteColumns sites)
        implements Serializable {
    /**
     * Sets up from the first history of a file.
     *
     * @param labels the occasions' labels in the file, or none
     * @param names the file's columns, with an empty name for those of the history and the count
     */
    static RowMaker of(
            String source,
            Stated first,
            List<String> labels,
            List<String> names,
            HistoryAnalysis analysis,
            Consumer<String> notes) {
        Family family = analysis.specification().family();
        first.read(code -> parse(family, code, true));
        int count = first.text().length() / family.width();
        int least = family instanceof SiteFamily ? 1 : 2;
        if (count < least || count > History.MOST_OCCASIONS) {
            throw first.mistake(Words.quote(first.text()) + " has " + count + (count == 1 ? " occasion" : " occasions")
                    + ", but a study needs from " + least + " to " + History.MOST_OCCASIONS + ".");
        }
        if (family instanceof SiteFamily sites) {
            first.read(code -> sites.seasons(count));
        }
        Occasions occasions = Timeline.of(count, family.width() == 1 ? labels : List.of(), analysis, notes);
        Selection selection =
                new Stated("", source).read(none -> Selection.of(names, analysis.covariates(), occasions));
        SiteColumns sites = family instanceof SiteFamily ? SiteColumns.of(names, selection) : null;
        List<String> unread = selection.unread().stream()
                .filter(name -> sites == null || names.indexOf(name) != sites.name())
                .toList();
        return new RowMaker(
                source,
                family,
                occasions,
                Timeline.surveyed(occasions, analysis.data()),
                new Selection(selection.positions(), selection.covariates(), unread),
                sites);
    }

    private static History parse(Family family, String code, boolean released) {
        if (code.indexOf('+') > 0 && code.matches("\\d[.,]?\\d*[eE]\\+\\d+")) {
            throw new InputException(
                    Words.quote(code)
                            + " is a history that a spreadsheet has turned into a number. Export it again with the column as text.");
        }
        return family.parse(code, released);
    }

    /** A count from a file. Negative means not released. */
    static double count(String text) {
        double count = Words.parse(text);
        if (!(Math.abs(count) <= Row.MOST_ANIMALS)) {
            throw new InputException("the count " + Words.quote(text) + " is not a number of animals.");
        }
        return count;
    }

    /**
     * Checks a history. A count of zero stands for no animal, and gives no row.
     *
     * @param values gives the value in each column of the file
     */
    Optional<Row> row(String code, double count, IntFunction<String> values, long line) {
        int length = occasions.count() * family.width();
        if (code.length() != length) {
            parse(family, code, true);
            throw new InputException(Words.quote(code) + " has " + code.length() / family.width()
                    + " occasions, but earlier rows have " + occasions.count()
                    + ". If a spreadsheet has dropped leading zeros, export it again with the column as text.");
        }
        if (count == 0) {
            return Optional.empty();
        }
        char[] symbols = code.toCharArray();
        for (int t = 0; t < surveyed.length; t++) {
            if (!surveyed[t] && symbols[t * family.width()] > '0') {
                throw new InputException(Words.quote(code) + " has a capture at occasion "
                        + occasions.labels().get(t) + ", which data.unsurveyed says had no survey.");
            }
            symbols[t * family.width()] =
                    !surveyed[t] && symbols[t * family.width()] == '0' ? '.' : symbols[t * family.width()];
        }
        List<String> kept = new ArrayList<>(selection.positions().length + 1);
        for (int position : selection.positions()) {
            kept.add(values.apply(position));
        }
        if (sites != null) {
            sites.setAside(symbols, kept);
            kept.add(sites.name() < 0 ? Long.toString(line) : values.apply(sites.name()));
        }
        History history = family.parse(new String(symbols), count > 0);
        return Optional.of(Row.of(history, kept, Math.abs(count), line));
    }

    /** The number of values that a row keeps. The last of a site's is its name. */
    int width() {
        return selection.positions().length + (sites == null ? 0 : 1);
    }
}
