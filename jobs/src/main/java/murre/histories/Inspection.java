package murre.histories;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.cluster.Cluster;
import murre.data.History;
import murre.data.Words;
import murre.description.UnitType;
import murre.family.Family;
import murre.fit.Analysis;
import murre.histories.read.DataSet;
import murre.histories.read.DataSummary;
import murre.histories.read.RawHistories;
import murre.histories.settings.HistorySettings;
import murre.inference.Finding;
import murre.inference.optimise.Identification;
import murre.model.Model;
import murre.output.TextTable;
import murre.report.Captions;
import murre.source.Input;

/** What {@code murre check} prints. */
final class Inspection {
    private Inspection() {}

    /** Reads the data, and checks the formulas against them. */
    static Analysis.DataCheck of(Input input, HistorySettings analysis, Cluster cluster, Consumer<String> notes) {
        UnitType units = analysis.family().units();
        // The tests of fit are within groups, so they need the declared factors even where no formula does.
        Set<String> factors = units.marked() ? analysis.data().groups().keySet() : Set.of();
        DataSet data = DataSet.read(input, analysis.alsoReading(factors), cluster, notes);
        Model model = Model.of(analysis.specification(), data.schema(), data.blocks());
        Family family = model.family();
        HistoryJob.requirePossible(family, data);
        StringBuilder text = new StringBuilder(overview(family, data));
        List<List<String>> columns = new ArrayList<>(List.of(List.of("Covariate", "Type", "Missing", "Values")));
        RawHistories.read(input, analysis, note -> {}).columns().forEach(column -> columns.add(describe(column)));
        if (columns.size() > 1) {
            text.append('\n').append(aligned(columns, false));
        }
        if (!data.log().roles().isEmpty()) {
            text.append('\n').append(aligned(data.log().roles(), false));
        }
        List<String> labels = data.schema().occasions().labels();
        Optional<GoodnessOfFit> tests = GoodnessOfFit.of(family, data);
        tests.ifPresent(own -> text.append("\nm-array: releases, by the occasion of their next live capture\n")
                .append(aligned(own.array().cells(labels, 1), true)));
        if (family.notation().holdsRecoveries()) {
            ReleaseArray array = data.blocks().each(ReleaseArray::ofRecoveries).stream()
                    .reduce(ReleaseArray::and)
                    .orElseThrow();
            text.append("\nRecoveries: animals marked, by the occasion after which they were found dead\n")
                    .append(aligned(array.cells(labels, 0), true));
        }
        tests.ifPresent(own -> text.append(
                        "\nGoodness of fit of the model in which survival and capture vary by occasion and group\n")
                .append(TextTable.align(own.table(), 2))
                .append(String.join("\n", own.verdict()) + "\n"));
        if (!units.marked()) {
            text.append('\n').append(visits(data.summary()));
        }
        List<Finding> findings = new ArrayList<>(new DataReview(family, data).findings());
        findings.addAll(Identification.ofDesign(model.parameters()));
        findings.addAll(UnknownLevels.findings(model, data.blocks()));
        return new Analysis.DataCheck(text.toString(), findings);
    }

    private static String overview(Family family, DataSet data) {
        List<String> labels = data.schema().occasions().labels();
        Set<String> codes = new HashSet<>();
        data.blocks()
                .map(units -> Arrays.stream(units.histories())
                        .map(History::code)
                        .distinct()
                        .toList())
                .forEach(codes::addAll);
        String units =
                data.releases() ? "Releases" : Captions.capital(family.units().plural());
        String span = labels.size() + ", from " + labels.get(0) + " to " + labels.get(labels.size() - 1);
        List<List<String>> rows = List.of(
                List.of("Data", data.schema().source()),
                List.of("Model", family.name()),
                List.of("Layout", data.layout()),
                List.of("Encoding", data.encoding()),
                List.of("Rows", data.ledger().sentence()),
                List.of(units, Words.count(data.summary().animals())),
                List.of(Captions.capital(family.units().occasions()), span),
                List.of("Distinct histories", Words.count(codes.size())));
        return aligned(rows, false);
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
