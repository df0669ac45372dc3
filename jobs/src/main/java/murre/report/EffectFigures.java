package murre.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.data.Words;
import murre.description.Conditioning;
import murre.description.ModelDescription;
import murre.diagnostics.Estimate;
import murre.formula.Variables;
import murre.formula.design.Predictions;
import murre.formula.design.StoredFormula;
import murre.html.Axis;
import murre.html.Page;
import murre.html.Plot;
import murre.html.Series;
import murre.math.Indices;
import murre.model.Heterogeneity;
import murre.parameter.Quantity;
import org.apache.commons.math3.special.Erf;

/** Each predictor along its numeric covariates, and across the individuals. */
record EffectFigures(Report report, Page page) {
    private static final int POINTS = 31;
    private static final int MOST_CURVES = 4;
    private static final int MOST_FIGURES = 20;

    /** The normal scores at which the spread of individuals is drawn reach the 2.5% and the 97.5% quantile. */
    private static final double REACH = Estimate.NORMAL_975;

    void add() {
        Predictions predictions = report.result().predictions();
        int drawn = 0;
        for (StoredFormula formula : report.storedFormulas()) {
            Set<String> mapped = new SurfaceFigures(report, page, formula, predictions).add();
            for (Map.Entry<String, StoredFormula.Input> input : formula.inputs().entrySet()) {
                if (!mapped.contains(input.getKey())
                        && continuous(input.getKey(), input.getValue())
                        && drawn++ < MOST_FIGURES) {
                    curve(predictions, formula.predictor(), input.getKey(), input.getValue());
                }
            }
        }
        Optional<Heterogeneity> effects = report.result().supplement().individualEffects();
        effects.ifPresent(own -> IntStream.range(0, own.dimensions()).forEach(d -> spread(predictions, own, d)));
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
        return Indices.list(count, i -> all.get(count == 1 ? 0 : i * (all.size() - 1) / (count - 1)));
    }

    private static String rest(List<Predictions.Prediction> all) {
        return all.size() > MOST_CURVES
                ? " " + MOST_CURVES + " of " + Words.count(all.size())
                        + " settings are drawn; murre predict gives the others."
                : "";
    }

    private void curve(Predictions predictions, String predictor, String name, StoredFormula.Input input) {
        double[] across = Axis.grid(input.least(), input.most(), POINTS);
        List<Predictions.Prediction> settings = at(predictions, predictor, Map.of(), name, input.most());
        Plot plot = report.plot(name, predictor);
        plot.x.limit(input.least(), input.most());
        List<Predictions.Prediction> shown = some(settings);
        for (int s = 0; s < shown.size(); s++) {
            Map<String, String> labels = shown.get(s).labels();
            List<Estimate> estimates = new ArrayList<>();
            for (double value : across) {
                List<Predictions.Prediction> found = at(predictions, predictor, labels, name, value);
                estimates.add(
                        found.isEmpty()
                                ? Estimate.NONE
                                : report.estimate(found.get(0).quantity()));
            }
            plot.curve(new Series(s, Captions.setting(labels)), across, estimates);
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
    static List<Predictions.Prediction> at(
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
        ModelDescription model = report.result().model();
        String predictor = model.predictors().get(effects.predictor(dimension)).name();
        List<Predictions.Prediction> settings = predictions.at(predictor, Map.of(), note -> {});
        List<Predictions.Prediction> shown = some(settings);
        double[] scores = effects.continuous() ? Axis.grid(-REACH, REACH, POINTS) : new double[] {0, 1};
        Plot plot = report.plot(
                effects.continuous() ? "Percentile among the " + report.units() : "Class of the mixture", predictor);
        for (int s = 0; s < shown.size(); s++) {
            Series series = new Series(s, Captions.setting(shown.get(s).labels()));
            Quantity typical = shown.get(s).quantity();
            List<Estimate> estimates = Arrays.stream(scores)
                    .mapToObj(score -> report.estimate(typical.plus(effects.scale(dimension), effects.variate(score))))
                    .toList();
            if (effects.continuous()) {
                plot.x.limit(0, 100).cover(0, 100);
                double[] percentiles = Arrays.stream(scores)
                        .map(score -> 50 * Erf.erfc(-score / Math.sqrt(2)))
                        .toArray();
                plot.curve(series, percentiles, estimates);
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
                            + (model.units().marked()
                                            && !Set.of(Conditioning.CAPTURE, Conditioning.FIRST_SESSION)
                                                    .contains(model.conditioning())
                                    ? " as they were marked"
                                    : "")
                            + ", with 95% intervals. Other random effects are at zero." + rest(settings));
        }
    }
}
