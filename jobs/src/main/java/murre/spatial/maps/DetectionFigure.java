package murre.spatial.maps;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import murre.diagnostics.Estimate;
import murre.diagnostics.Sample;
import murre.fit.FitResult;
import murre.formula.design.Predictions;
import murre.formula.design.StoredFormula;
import murre.html.Axis;
import murre.html.Page;
import murre.html.Plot;
import murre.html.Series;
import murre.inference.Draws;
import murre.inference.Fit;
import murre.math.Doubles;
import murre.math.RandomStream;
import murre.parameter.Quantity;
import murre.report.Captions;

/** Detection by distance from the activity centre. */
final class DetectionFigure {
    private static final int DRAWS = 400;
    private static final int POINTS = 50;

    private final boolean bayesian;
    private final String unit;
    private final DoubleBinaryOperator kernel;
    private final Predictions predictions;

    /** The baseline, σ, and the shape; or σ again where the kernel has no shape. */
    private final List<String> predictors;

    private final double[][] draws;
    private final double[] centre;

    DetectionFigure(FitResult result, String unit, DoubleBinaryOperator kernel) {
        this.unit = unit;
        this.kernel = kernel;
        bayesian = result.bayesian();
        predictions = result.predictions();
        List<String> names = result.reporting().formulas().stream()
                .map(StoredFormula::predictor)
                .toList();
        predictors = List.of(
                names.contains("p0") ? "p0" : "lambda0",
                "sigma",
                names.contains("kappa") ? "kappa" : names.contains("z") ? "z" : "sigma");
        Fit fit = result.fit();
        RandomStream random = RandomStream.of(1, "curve");
        Optional<Draws> posterior = fit.draws();
        draws = posterior.isPresent() ? posterior.get().thinned(DRAWS) : new double[DRAWS][];
        if (posterior.isEmpty()) {
            Arrays.setAll(draws, k -> fit.curvature().orElseThrow().draw(random));
        }
        centre = posterior
                .map(Draws::mean)
                .orElseGet(() -> fit.curvature().orElseThrow().values());
    }

    void add(Page page) {
        List<Map<String, String>> settings = settings();
        List<List<Quantity>> curves =
                settings.stream().limit(Series.MOST).map(this::quantities).toList();
        double reach = curves.stream().mapToDouble(this::reach).max().orElse(1);
        double[] across = Axis.grid(0, reach, POINTS);
        Plot plot = Plot.large(
                "Distance from the activity centre (" + unit + ")",
                predictors.contains("p0") ? "Detection probability" : "Detection rate");
        plot.x.limit(0, reach);
        plot.y.limit(0, Double.POSITIVE_INFINITY).cover(0);
        for (int s = 0; s < curves.size(); s++) {
            List<Quantity> own = curves.get(s);
            List<Estimate> estimates = Arrays.stream(across)
                    .mapToObj(distance -> estimate(own, distance))
                    .toList();
            plot.curve(new Series(s, Captions.setting(settings.get(s))), across, estimates);
        }
        page.figure(
                plot,
                "Detection at one detector on one occasion, by distance, with its 95% band."
                        + (settings.size() > Series.MOST ? " The first " + Series.MOST + " settings are drawn." : ""));
    }

    /** The three predictors in one setting. */
    private List<Quantity> quantities(Map<String, String> labels) {
        return predictors.stream()
                .map(name -> predictions.at(name, labels, note -> {}).get(0).quantity())
                .toList();
    }

    /** The combinations of the factors of all three predictors, up to one more than can be drawn. */
    private List<Map<String, String>> settings() {
        List<Map<String, String>> settings = List.of(Map.of());
        for (String predictor : predictors) {
            settings = settings.stream()
                    .flatMap(labels -> predictions.at(predictor, labels, note -> {}).stream()
                            .<Map<String, String>>map(one -> {
                                Map<String, String> both = new LinkedHashMap<>(labels);
                                both.putAll(one.labels());
                                return both;
                            }))
                    .limit(Series.MOST + 1)
                    .toList();
        }
        return settings;
    }

    private double reach(List<Quantity> curve) {
        return curve.get(1).at(centre)
                * DoubleStream.iterate(1, far -> 1.05 * far)
                        .filter(far -> far > 12
                                || kernel.applyAsDouble(far, curve.get(2).at(centre)) < 0.005)
                        .findFirst()
                        .orElseThrow();
    }

    private Estimate estimate(List<Quantity> curve, double distance) {
        ToDoubleFunction<double[]> value = values -> curve.get(0).at(values)
                * kernel.applyAsDouble(
                        distance / curve.get(1).at(values), curve.get(2).at(values));
        Estimate band = Estimate.of(Sample.sorted(Doubles.map(draws, value)), Estimate.Precision.NONE);
        double point = bayesian ? band.value() : value.applyAsDouble(centre);
        return new Estimate(point, band.sd(), band.lower(), band.median(), band.upper(), band.precision());
    }
}
