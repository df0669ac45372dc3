package murre.histories;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Words;
import murre.family.SiteFamily;
import murre.histories.read.DataSet;
import murre.histories.read.DataSummary;
import murre.histories.read.RawHistories;
import murre.output.TextTable;

/** What {@code murre check} prints. */
public final class InspectionText {
    private InspectionText() {}

    /** The whole text. */
    public static String of(Inspection inspection) {
        DataSet data = inspection.data();
        boolean sites = inspection.family() instanceof SiteFamily;
        List<String> labels = data.schema().occasions().labels();
        StringBuilder text = new StringBuilder(aligned(
                List.of(
                        List.of("Data", data.schema().source()),
                        List.of("Model", inspection.family().name()),
                        List.of("Layout", data.layout()),
                        List.of("Encoding", data.encoding()),
                        List.of("Rows", data.ledger().sentence()),
                        List.of(
                                sites ? "Sites" : "Animals",
                                Words.count(data.summary().animals())),
                        List.of(
                                sites ? "Visits" : "Occasions",
                                labels.size() + ", from " + labels.get(0) + " to " + labels.get(labels.size() - 1)),
                        List.of("Distinct histories", Words.count((double) inspection.histories()))),
                false));
        if (!inspection.columns().isEmpty()) {
            text.append('\n')
                    .append(aligned(
                            Stream.concat(
                                            Stream.of(List.of("Covariate", "Type", "Missing", "Values")),
                                            inspection.columns().stream().map(InspectionText::describe))
                                    .toList(),
                            false));
        }
        inspection
                .tests()
                .ifPresent(tests -> text.append("\nm-array: releases, by the occasion of their next live capture\n")
                        .append(aligned(cells(tests.array(), labels, 1), true)));
        inspection
                .recoveries()
                .ifPresent(array -> text.append(
                                "\nRecoveries: animals marked, by the occasion after which they were found dead\n")
                        .append(aligned(cells(array, labels, 0), true)));
        inspection
                .tests()
                .ifPresent(tests -> text.append(
                                "\nGoodness of fit of the model in which survival and capture vary by occasion and group\n")
                        .append(TextTable.align(tests.table(), 2))
                        .append(String.join("\n", tests.verdict()))
                        .append('\n'));
        return (sites ? text.append('\n').append(visits(data.summary())) : text).toString();
    }

    private static List<String> describe(RawHistories.ColumnSummary column) {
        return List.of(
                column.name(),
                column.numbers() + column.texts() == 0
                        ? "empty"
                        : column.numeric() ? "number" : column.numbers() > 0 ? "mixed" : "text",
                Words.count(column.gaps()),
                column.numeric() && column.numbers() > 0
                        ? Words.plain(column.least()) + " to " + Words.plain(column.most())
                        : String.join(", ", column.levels()) + (column.crowded() ? ", ..." : ""));
    }

    /** An array under its header. {@code wait} is the least number of occasions from a release to an encounter. */
    public static List<List<String>> cells(ReleaseArray array, List<String> labels, int wait) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.of(List.of("Occasion", "Released"), labels.subList(wait, labels.size()), List.of("Never"))
                .flatMap(List::stream)
                .toList());
        for (int from = 0; from < labels.size() - wait; from++) {
            List<String> row = new ArrayList<>(List.of(labels.get(from), Words.count(array.released()[from])));
            for (int to = wait; to < labels.size(); to++) {
                row.add(to < from + wait ? "" : Words.count(array.next()[from][to]));
            }
            row.add(Words.count(
                    array.released()[from] - Arrays.stream(array.next()[from]).sum()));
            rows.add(row);
        }
        return rows;
    }

    private static String visits(DataSummary summary) {
        return aligned(
                Stream.concat(
                                Stream.of(List.of("Visit", "Sites visited", "With a detection")),
                                IntStream.range(0, summary.caught().length)
                                        .mapToObj(t -> List.of(
                                                Integer.toString(t + 1),
                                                Words.count(summary.animals() - summary.unsurveyed()[t]),
                                                Words.count(summary.caught()[t]))))
                        .toList(),
                true);
    }

    private static String aligned(List<List<String>> rows, boolean right) {
        return TextTable.align(rows, right ? 0 : rows.get(0).size()).toString();
    }
}
