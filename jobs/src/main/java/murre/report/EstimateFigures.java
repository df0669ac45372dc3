package murre.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.data.History;
import murre.data.Words;
import murre.diagnostics.Estimate;
import murre.formula.design.Predictions;
import murre.html.Page;
import murre.html.Plot;
import murre.html.Series;
import murre.output.EstimateTable;
import murre.output.Summary;
import murre.output.SummaryText;
import murre.parameter.Parameter;
import murre.parameter.Quantity;

/** Each predictor on its natural scale by year, age and group. */
final class EstimateFigures {
    private static final List<String> ACROSS = List.of("time", "season", "session", "age", "ageclass", "cohort");
    private static final int MOST_FIGURES = 8;
    private static final int MOST_LEVELS = 30;

    private EstimateFigures() {}

    static void add(Report report, Page page) {
        List<EstimateTable.Entry> rows = new ArrayList<>(report.estimates().rows());
        Summary summary = report.summary();
        boolean bayesian = report.result().bayesian();
        List<String> header = List.of("parameter", "estimate", bayesian ? "sd" : "se", "2.5%", "97.5%", "ess", "R-hat");
        List<List<String>> parameters = new ArrayList<>(List.of(header));
        for (int i = 0; i < summary.quantities().size(); i++) {
            Quantity quantity = summary.quantities().get(i);
            parameters.add(SummaryText.row(quantity.name(), summary.estimates().get(i), 0));
            if (report.result().parameters().isDerived(quantity.parameters()[0])) {
                rows.add(bySession(
                        report.result()
                                .parameters()
                                .all()
                                .get(quantity.parameters()[0])
                                .name(),
                        summary.estimates().get(i)));
            }
        }
        // A total has rows for all animals and rows for the groups, which are shown apart.
        Collection<List<EstimateTable.Entry>> sets = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> Map.entry(row.parameter(), row.labels().keySet()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
        page.paragraph("These are " + report.intervals()
                + ". Numeric covariates are at their means, and any individual effect is zero"
                + (report.result().derived().stream().anyMatch(one -> one.least() > 0)
                        ? ", except in the totals."
                        : "."));
        List<List<String>> constants =
                new ArrayList<>(List.of(List.of("", "estimate", header.get(2), "2.5%", "97.5%")));
        sets.forEach(own -> {
            boolean alone = rows.stream()
                            .filter(row -> row.parameter().equals(own.get(0).parameter()))
                            .count()
                    == 1;
            if (own.size() == 1 && (alone || own.get(0).labels().isEmpty())) {
                constants.add(SummaryText.row(
                                report.name(own.get(0).parameter()), own.get(0).estimate(), 0)
                        .subList(0, 5));
            }
        });
        if (constants.size() > 1) {
            page.table("Estimates that do not vary", constants, 1, "estimates.csv");
        }
        sets.forEach(own -> {
            if (own.size() > 1) {
                plot(report, own.get(0).parameter(), own, page);
            }
        });
        if (constants.size() <= rows.size()) {
            EstimateTable table = new EstimateTable(
                    rows.stream().filter(row -> !row.labels().isEmpty()).toList());
            List<List<String>> cells = table.cells();
            cells.get(0).set(cells.get(0).size() - 3, header.get(2));
            page.table(
                    "Estimates by year, age and group",
                    cells,
                    1 + table.factors().size(),
                    "estimates.csv");
        }
        page.paragraph("The model's own parameters, with coefficients on the scale of their link:");
        parameters.replaceAll(row -> row.subList(0, bayesian ? 7 : 5));
        page.table("Parameters", parameters, 1, Summary.FILE);
    }

    /** A derived parameter such as N[2019], as a row of N for that session. */
    private static EstimateTable.Entry bySession(Parameter.Name name, Estimate estimate) {
        String full = name.full();
        return new EstimateTable.Entry(
                name.stem(),
                full.equals(name.stem())
                        ? Map.of()
                        : Map.of("session", full.substring(name.stem().length() + 1, full.length() - 1)),
                estimate);
    }

    private static List<String> levels(List<EstimateTable.Entry> rows, String factor) {
        List<String> levels = rows.stream()
                .map(row -> row.labels().getOrDefault(factor, ""))
                .distinct()
                .toList();
        return levels.stream().anyMatch(level -> Double.isNaN(Words.parse(level)))
                ? levels
                : levels.stream()
                        .sorted(Comparator.comparingDouble(Words::parse))
                        .toList();
    }

    private static void plot(Report report, String predictor, List<EstimateTable.Entry> rows, Page page) {
        List<String> factors = new ArrayList<>(new EstimateTable(rows).factors());
        String across = ACROSS.stream().filter(factors::contains).findFirst().orElse(factors.get(0));
        List<String> levels = levels(rows, across);
        factors.remove(across);
        List<String> crowded = factors.stream()
                .filter(factor -> levels(rows, factor).size() > MOST_LEVELS)
                .toList();
        boolean total = report.result().model().totals().stream()
                .anyMatch(own -> own.name().equals(predictor));
        Set<String> all = rows.get(0).labels().keySet();
        List<EstimateTable.Entry> typical =
                crowded.isEmpty() || total ? List.of() : typical(report, predictor, across, levels, all, crowded);
        List<EstimateTable.Entry> shown = typical.isEmpty() ? rows : typical;
        factors.retainAll(shown.get(0).labels().keySet());
        Map<String, Map<String, List<EstimateTable.Entry>>> panels = new LinkedHashMap<>();
        shown.forEach(row -> panels.computeIfAbsent(
                        setting(row, factors.stream().skip(1)), key -> new LinkedHashMap<>())
                .computeIfAbsent(setting(row, factors.stream().limit(1)), key -> new ArrayList<>())
                .add(row));
        String axis = Captions.factor(across, levels);
        boolean perInterval = across.equals("time")
                && report.result().model().label(predictor).perInterval();
        boolean open =
                shown.stream().anyMatch(row -> Double.isNaN(row.estimate().lower()));
        String subject =
                report.name(predictor) + " by " + axis.toLowerCase(Locale.ROOT).replaceFirst(" \\(.*", "")
                        + (total && !factors.isEmpty() ? " and " + factors.get(0) : "");
        String ending = (crowded.isEmpty() || typical.isEmpty() ? "" : ", at a typical " + Words.list(crowded)) + ": "
                + report.intervals() + "." + (perInterval ? " Each point is for the interval that starts then." : "")
                + (open ? " An open symbol is on a boundary or confounded, and has no interval." : "");
        int drawn = 0;
        for (Map.Entry<String, Map<String, List<EstimateTable.Entry>>> panel : panels.entrySet()) {
            List<Map.Entry<String, List<EstimateTable.Entry>>> series =
                    List.copyOf(panel.getValue().entrySet());
            for (int from = 0; from < series.size() && drawn++ < MOST_FIGURES; from += Series.MOST) {
                Plot plot = report.plot(axis, predictor);
                plot.x.categories(levels);
                draw(plot, series.subList(from, Math.min(series.size(), from + Series.MOST)), across, levels);
                page.figure(plot, subject + (panel.getKey().isEmpty() ? "" : ", for " + panel.getKey()) + ending);
            }
        }
        if (drawn > MOST_FIGURES) {
            page.paragraph("The other groups of " + predictor + " are in estimates.csv.");
        }
    }

    /** The estimates with the random effects of many levels at zero; none if those factors are fixed ones. */
    private static List<EstimateTable.Entry> typical(
            Report report,
            String predictor,
            String across,
            List<String> levels,
            Set<String> all,
            List<String> crowded) {
        Predictions predictions = report.result().predictions();
        List<EstimateTable.Entry> rows = new ArrayList<>();
        for (String level : levels) {
            for (Predictions.Prediction one : predictions.at(predictor, Map.of(across, level), note -> {})) {
                Set<String> factors = one.labels().keySet();
                if (!Collections.disjoint(factors, crowded) || !all.containsAll(factors)) {
                    return List.of();
                }
                Map<String, String> labels = new LinkedHashMap<>(one.labels());
                labels.put(across, level);
                rows.add(new EstimateTable.Entry(predictor, labels, report.estimate(one.quantity())));
            }
        }
        return rows;
    }

    private static String setting(EstimateTable.Entry row, Stream<String> factors) {
        return factors.map(
                        factor -> Captions.setting(Map.of(factor, row.labels().getOrDefault(factor, ""))))
                .collect(Collectors.joining(", "));
    }

    private static void draw(
            Plot plot, List<Map.Entry<String, List<EstimateTable.Entry>>> all, String across, List<String> levels) {
        Map<String, Integer> places = new HashMap<>();
        levels.forEach(level -> places.put(level, places.size()));
        for (int s = 0; s < all.size(); s++) {
            Series series = new Series(s, all.get(s).getKey());
            double shift = (s - (all.size() - 1) / 2.0) * Math.min(0.2, 0.7 / all.size());
            ToDoubleFunction<EstimateTable.Entry> place =
                    row -> requireNonNull(places.get(row.labels().get(across))) + shift;
            List<EstimateTable.Entry> own = all.get(s).getValue().stream()
                    .sorted(Comparator.comparingDouble(place))
                    .limit(History.MOST_OCCASIONS)
                    .toList();
            own.forEach(row -> plot.interval(series, place.applyAsDouble(row), row.estimate()));
            if (ACROSS.contains(across)) {
                double[] heights =
                        own.stream().mapToDouble(row -> row.estimate().value()).toArray();
                plot.join(series, own.stream().mapToDouble(place).toArray(), heights);
            }
        }
    }
}
