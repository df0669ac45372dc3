package murre.output;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import murre.data.Words;
import murre.fit.FitResult;
import murre.parameter.Link;
import murre.parameter.Quantity;

/** Survival, capture and the rest on their natural scale, for a person at a terminal. */
public final class NaturalScaleText {
    private static final int MOST_ROWS = 24;

    private NaturalScaleText() {}

    /** A table for each predictor that the table of parameters does not already show in that way; empty if there is none. */
    public static String of(FitResult result, EstimateTable estimates) {
        Set<String> predictors =
                result.reporting().quantities().stream().map(Quantity::name).collect(Collectors.toSet());
        result.parameters().reported().stream()
                .filter(quantity -> quantity.link() != Link.IDENTITY)
                .forEach(quantity -> predictors.remove(quantity.name().replaceFirst("\\[.*", "")));
        Map<String, List<EstimateTable.Entry>> rows = estimates.byParameter();
        rows.keySet().retainAll(predictors);
        if (rows.isEmpty()) {
            return "";
        }
        StringBuilder text = new StringBuilder(
                "\nOn the natural scale, with any numeric covariates at their means and individual effects at zero:\n");
        rows.forEach((predictor, own) -> {
            text.append('\n').append(new EstimateTable(own.subList(0, Math.min(own.size(), MOST_ROWS))).text());
            if (own.size() > MOST_ROWS) {
                text.append("... and " + Words.count(own.size() - MOST_ROWS) + " more in estimates.csv.\n");
            }
        });
        return text.toString();
    }
}
