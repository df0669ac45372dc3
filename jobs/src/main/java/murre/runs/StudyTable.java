package murre.runs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import murre.data.Words;
import murre.output.Csv;
import murre.output.SummaryText;
import murre.output.TextTable;

/** The result of a simulation study, for the screen and as CSV. */
public final class StudyTable {
    private static final List<String> HEADER = List.of(
            "parameter",
            "replicates",
            "truth",
            "estimate",
            "relative_bias",
            "relative_bias_mcse",
            "cv",
            "cv_mcse",
            "coverage",
            "coverage_mcse");

    private StudyTable() {}

    /** The table for the terminal, with each Monte Carlo error in brackets. */
    public static String text(List<Study.ParameterScore> rows) {
        List<List<String>> table =
                new ArrayList<>(List.of(List.of("parameter", "truth", "estimate", "relative bias", "cv", "coverage")));
        rows.forEach(row -> table.add(List.of(
                row.parameter(),
                Words.rounded(row.truth(), 4),
                Words.rounded(row.estimate(), 4),
                text(row.relativeBias()),
                text(row.cv()),
                text(row.coverage()))));
        return TextTable.align(table, 1) + "Monte Carlo errors are in brackets.\n";
    }

    private static String text(Study.Mean mean) {
        return Double.isNaN(mean.value())
                ? "-"
                : SummaryText.fixed(mean.value(), 3) + " (" + SummaryText.fixed(mean.error(), 3) + ")";
    }

    public static void write(List<Study.ParameterScore> rows, Csv csv) {
        csv.row(HEADER);
        for (Study.ParameterScore row : rows) {
            Stream<String> means = Stream.of(row.relativeBias(), row.cv(), row.coverage())
                    .flatMap(mean -> Csv.rounded(mean.value(), mean.error()));
            Stream<String> name = Stream.of(row.parameter(), Integer.toString(row.replicates()));
            csv.row(Csv.join(name, Csv.rounded(row.truth(), row.estimate()), means));
        }
    }
}
