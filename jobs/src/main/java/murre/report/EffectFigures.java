package murre.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.data.Words;
import murre.diagnostics.Estimate;
import murre.formula.Predictions;
import murre.formula.StoredFormula;
import murre.formula.Variables;
import murre.html.Page;
import murre.html.Plot;
import murre.html.Series;
import murre.inference.optimise.Curvature;
import murre.model.Heterogeneity;
import murre.parameter.Quantity;
import org.apache.commons.math3.special.Erf;

/** Each predictor along its numeric covariates, and across the individuals. */
record EffectFigures(Report report, Page page) {
    private static final int POINTS = 31;
    private static final int MOST_CURVES = 4;
    private static final int MOST_FIGURES = 20;

    /** The normal scores at which the spread of individuals is drawn reach the 2.5% and the 97.5% quantile. */
    private static final double REACH = Curvature.NORMAL_975;

    void add() {
        Predictions predictions = report.outcome().predictions();
        report.recipes().stream()
                .flatMap(recipe -> recipe.inputs().entrySet().stream()
                        .filter(input -> continuous(input.getKey(), input.getValue()))
                        .map(input -> (Runnable)
                                () -> curve(predictions, recipe.predictor(), input.getKey(), input.getValue())))
                .limit(MOST_FIGURES)
                .forEach(Runnable::run);
        report.outcome()
                .individualEffects()
                .ifPresent(effects ->
                        IntStream.range(0, effects.dimensions()).forEach(d -> spread(predictions, effects, d)));
    }

    /** Trends in time and age are shown by occasion already. */
    private static boolean continuous(String name, StoredFormula.Input input) {
        return input.numeric()
                && !Variables.BUILT_IN.contains(name)
                && input.most() > input.least()
                && List.of("time").containsAll(input.axes());
    }

    /** Evenly spread, where there are more than can be drawn. */
    private static List<Predictions.Prediction> some(List<Predictions.Prediction> all) {
        int count = Math.min(all.size(), MOST_CURVES);
        return IntStream.range(0, count)
                .mapToObj(i -> all.get(count == 1 ? 0 : i * (all.size() - 1) / (count - 1)))
                .toList();
    }

    private static String rest(List<Predictions.Prediction> all) {
        return all.size() > MOST_CURVES
                ? " " + MOST_CURVES + " of " + Words.count(all.size())
                        + " settings are drawn; murre predict gives the others."
                : "";
    }

    private void curve(Predictions predictions, String predictor, String name, StoredFormula.Input input) {
        double[] across = IntStream.range(0, POINTS)
                .mapToDouble(i -> input.least() + (input.most() - input.least()) * i / (POINTS - 1))
                .toArray();
        List<Predictions.Prediction> settings = at(predictions, predictor, Map.of(), name, input.most());
        Plot plot = report.plot(name, predictor);
        plot.x.limit(input.least(), input.most());
        List<Predictions.Prediction> shown = some(settings);
        for (int s = 0; s < shown.size(); s++) {
            Map<String, String> labels = shown.get(s).labels();
            plot.curve(
                    new Series(s, Captions.setting(labels)),
                    across,
                    Arrays.stream(across)
                            .mapToObj(value -> at(predictions, predictor, labels, name, value).stream()
                                    .findFirst()
                                    .map(one -> report.outcome().fit().quickEstimate(one.quantity()))
                                    .orElse(Estimate.NONE))
                            .toList());
        }
        if (!shown.isEmpty()) {
            page.figure(
                    plot,
                    report.name(predictor) + " over the range of " + name
                            + " in the data, with its 95% band. Other numeric covariates are at their means, and random effects at zero."
                            + rest(settings));
        }
    }

    /** None where a transform such as a logarithm has no value. */
    private static List<Predictions.Prediction> at(
            Predictions predictions, String predictor, Map<String, String> labels, String name, double value) {
        Map<String, String> given = new HashMap<>(labels);
        given.put(name, Words.plain(value));
        try {
            return predictions.at(predictor, given, note -> {});
        } catch (InputException e) {
            return List.of();
        }
    }

    private void spread(Predictions predictions, Heterogeneity effects, int dimension) {
        String predictor = report.outcome()
                .model()
                .predictors()
                .get(effects.predictor(dimension))
                .name();
        List<Predictions.Prediction> settings = predictions.at(predictor, Map.of(), note -> {});
        List<Predictions.Prediction> shown = some(settings);
        double[] scores = effects.continuous()
                ? IntStream.range(0, POINTS)
                        .mapToDouble(i -> REACH * (2.0 * i / (POINTS - 1) - 1))
                        .toArray()
                : new double[] {0, 1};
        Plot plot = report.plot(
                effects.continuous() ? "Percentile among the " + report.units() : "Class of the mixture", predictor);
        for (int s = 0; s < shown.size(); s++) {
            Series series = new Series(s, Captions.setting(shown.get(s).labels()));
            Quantity typical = shown.get(s).quantity();
            List<Estimate> estimates = Arrays.stream(scores)
                    .mapToObj(score -> report.outcome()
                            .fit()
                            .quickEstimate(typical.plus(effects.scale(dimension), effects.variate(score))))
                    .toList();
            if (effects.continuous()) {
                plot.x.limit(0, 100).cover(0, 100);
                plot.curve(
                        series,
                        Arrays.stream(scores)
                                .map(score -> 50 * Erf.erfc(-score / Math.sqrt(2)))
                                .toArray(),
                        estimates);
            } else {
                plot.x.categories(List.of("first", "second"));
                plot.interval(series, 0.1 * s, estimates.get(0));
                plot.interval(series, 1 + 0.1 * s, estimates.get(1));
            }
        }
        if (!shown.isEmpty()) {
            page.figure(
                    plot,
                    report.name(predictor) + ": its spread among the " + report.units()
                            + (report.outcome().model().units().marked() ? " as they were marked" : "")
                            + ", with 95% intervals. Other random effects are at zero." + rest(settings));
        }
    }
}
