package murre.spatial;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import murre.data.Column;
import murre.fit.FitResult;
import murre.fit.SimulatedCovariates;
import murre.fit.Supplement;
import murre.formula.design.Predictions;
import murre.formula.design.StoredFormula;
import murre.scr.Session;

/** Density and detection in each session, where their formulas know the sessions only by covariates. */
final class SessionEstimates {
    private static final Set<String> WITHIN_SESSIONS = Set.of("density", "p0", "lambda0", "sigma", "z", "kappa");

    private SessionEstimates() {}

    /** The rows for {@code estimates.csv}. */
    static List<Supplement.Total> of(FitResult result, List<Session> sessions, Map<String, List<Column>> ofOccasions) {
        Map<String, List<Column>> covariates = Session.shortest(ofOccasions, sessions.size());
        covariates.values().removeIf(columns -> columns.size() > 1);
        Predictions predictions = result.predictions();
        List<Supplement.Total> rows = new ArrayList<>();
        for (StoredFormula formula : result.reporting().formulas()) {
            String predictor = formula.predictor();
            Set<String> used = predictions.inputs(predictor).keySet();
            boolean wanted = WITHIN_SESSIONS.contains(predictor) && !Collections.disjoint(used, covariates.keySet());
            for (int k = 0; k < sessions.size() && wanted; k++) {
                Map<String, String> values =
                        new TreeMap<>(Map.of("session", sessions.get(k).label()));
                for (String name : used) {
                    if (covariates.containsKey(name)) {
                        values.put(
                                name,
                                SimulatedCovariates.text(
                                        requireNonNull(covariates.get(name)).get(0), k));
                    }
                }
                for (Predictions.Prediction one : predictions.at(predictor, values, note -> {})) {
                    Map<String, String> labels = new LinkedHashMap<>(
                            Map.of("session", sessions.get(k).label()));
                    labels.putAll(one.labels());
                    rows.add(
                            new Supplement.Total(predictor, labels, result.fit().quickEstimate(one.quantity())));
                }
            }
        }
        return rows;
    }
}
