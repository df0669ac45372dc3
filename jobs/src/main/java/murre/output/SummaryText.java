package murre.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import murre.data.Words;
import murre.diagnostics.Estimate;
import murre.fit.FitResult;
import murre.fit.Supplement;
import murre.parameter.Parameters;
import murre.parameter.Quantity;
import murre.settings.Method;

/** The table on standard output. Nothing in it varies between two runs with one seed. */
public final class SummaryText {
    /** A random effect with more levels than this leaves them to summary.csv. */
    private static final int MOST_LEVELS_SHOWN = 30;

    private SummaryText() {}

    /** The table, with a line end after each line. */
    public static String of(FitResult result, Summary summary) {
        Parameters parameters = result.parameters();
        Map<String, Long> hidden = Arrays.stream(parameters.randomEffectLevels())
                .mapToObj(i -> parameters.all().get(i).name().stem())
                .collect(Collectors.groupingBy(stem -> stem, TreeMap::new, Collectors.counting()));
        hidden.values().removeIf(levels -> levels <= MOST_LEVELS_SHOWN);
        boolean bayesian = result.bayesian();
        boolean chains = summary.estimates().stream()
                .anyMatch(estimate -> !Double.isNaN(estimate.precision().rhat()));
        int width = chains ? 7 : bayesian ? 6 : 5;
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("parameter", "estimate", bayesian ? "sd" : "se", "2.5%", "97.5%", "ess", "rhat")
                .subList(0, width));
        for (int i = 0; i < summary.quantities().size(); i++) {
            Quantity quantity = summary.quantities().get(i);
            if (!hidden.containsKey(
                    parameters.all().get(quantity.parameters()[0]).name().stem())) {
                rows.add(row(quantity.name(), summary.estimates().get(i), 3).subList(0, width));
            }
        }
        long ofGroups =
                result.derived().stream().filter(one -> !one.group().isEmpty()).count();
        result.derived().stream()
                .filter(one -> one.group().isEmpty() || ofGroups <= MOST_LEVELS_SHOWN)
                .forEach(one -> rows.add(row(one.fullName(), one.estimate(), 3).subList(0, width)));
        for (Supplement.Total total : result.supplement().totals()) {
            StringBuilder name = new StringBuilder(total.name());
            total.labels().values().forEach(label -> name.append("[" + label + "]"));
            rows.add(row(name.toString(), total.estimate(), 3).subList(0, width));
        }
        StringBuilder text = TextTable.align(rows, 1);
        hidden.forEach(
                (stem, levels) -> text.append("The " + levels + " levels of " + stem + " are in summary.csv.\n"));
        if (ofGroups > MOST_LEVELS_SHOWN) {
            text.append("The " + Words.count(ofGroups) + " estimates for single groups are in summary.csv.\n");
        }
        Map<String, Number> figures = result.fit().figures();
        if (result.method() == Method.ML) {
            text.append("\nlog-likelihood " + figure(figures, "log_likelihood") + ", "
                    + figures.get("estimable_parameters") + " estimable parameters, AIC " + figure(figures, "aic")
                    + ", AICc " + figure(figures, "aicc") + "\n");
        }
        return text.append(result.reliable() ? "" : "\nDo not trust these results: see the warnings.\n")
                .toString();
    }

    private static String figure(Map<String, Number> figures, String name) {
        return fixed(figures.getOrDefault(name, Double.NaN).doubleValue(), 3);
    }

    /** Shows some decimals, or as many more as it takes to show two digits of the sd. */
    public static List<String> row(String name, Estimate estimate, int least) {
        int decimals =
                estimate.sd() > 0 ? (int) Math.min(12, Math.max(least, 1 - Math.floor(Math.log10(estimate.sd())))) : 3;
        return List.of(
                name,
                fixed(estimate.value(), decimals),
                fixed(estimate.sd(), decimals),
                fixed(estimate.lower(), decimals),
                fixed(estimate.upper(), decimals),
                fixed(estimate.precision().ess(), 0),
                fixed(estimate.precision().rhat(), 3));
    }

    public static String fixed(double number, int decimals) {
        return !Double.isFinite(number)
                ? (Double.isNaN(number) ? "-" : Csv.text(number))
                : String.format(Locale.ROOT, Math.abs(number) < 1e10 ? "%." + decimals + "f" : "%.2e", number);
    }
}
