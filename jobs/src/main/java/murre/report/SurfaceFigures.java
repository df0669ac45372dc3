package murre.report;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import murre.data.Words;
import murre.diagnostics.Estimate;
import murre.formula.curve.ThinPlate;
import murre.formula.design.Predictions;
import murre.formula.design.StoredFormula;
import murre.formula.syntax.Expression;
import murre.formula.syntax.RandomTerm;
import murre.html.Axis;
import murre.html.MapFrame;
import murre.html.Page;
import murre.html.Shading;
import murre.inference.Draws;
import murre.math.Doubles;

/** A map of a predictor over the two variables of {@code s(x, y)}, and one of its error. */
record SurfaceFigures(Report report, Page page, StoredFormula formula, Predictions predictions) {
    private static final int CELLS = 48;

    /** So many draws give a map's shades closely enough. */
    private static final int DRAWS = 300;

    /** Draws the maps of a formula, and returns the variables that they show. */
    Set<String> add() {
        Set<String> shown = new HashSet<>();
        for (RandomTerm term : formula.parsed().random()) {
            List<String> names = term.parts().stream()
                    .flatMap(Expression::flatten)
                    .filter(Expression.Name.class::isInstance)
                    .map(Expression::text)
                    .toList();
            if (term instanceof RandomTerm.Smooth smooth
                    && term.parts().size() == 2
                    && names.size() == 2
                    && names.stream().allMatch(name -> range(name).numeric())) {
                boolean plain = term.parts().stream().allMatch(Expression.Name.class::isInstance);
                double[] constants = requireNonNull(
                                formula.scalings().get(smooth.call().text()))
                        .stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray();
                draw(names, plain ? ThinPlate.from(constants, 2).knots() : new double[0][]);
                shown.addAll(names);
            }
        }
        return shown;
    }

    private String span(String name) {
        return Words.rounded(range(name).least(), 6) + " to "
                + Words.rounded(range(name).most(), 6);
    }

    private StoredFormula.Input range(String name) {
        return requireNonNull(formula.inputs().get(name));
    }

    /** Every point of the data is nearer to a knot than any two knots are to each other, so places further out are left blank. */
    private void draw(List<String> names, double[][] knots) {
        double[] bounds = {
            range(names.get(0)).least(),
            range(names.get(1)).least(),
            range(names.get(0)).most(),
            range(names.get(1)).most()
        };
        double reach = IntStream.range(1, knots.length)
                .mapToDouble(k -> nearest(knots[k], Arrays.copyOf(knots, k)))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        Optional<Draws> draws = report.result().fit().draws().map(all -> new Draws(all.thinned(DRAWS), 1));
        Estimate[][] estimates = new Estimate[CELLS][CELLS];
        Map<String, String> setting = new HashMap<>();
        for (int row = 0; row < CELLS; row++) {
            for (int column = 0; column < CELLS; column++) {
                double[] place = {
                    bounds[0] + (column + 0.5) / CELLS * (bounds[2] - bounds[0]),
                    bounds[1] + (row + 0.5) / CELLS * (bounds[3] - bounds[1])
                };
                Map<String, String> given = new HashMap<>(setting);
                given.put(names.get(0), Words.plain(place[0]));
                Optional<Predictions.Prediction> found = nearest(place, knots) > reach
                        ? Optional.empty()
                        : EffectFigures.at(predictions, formula.predictor(), given, names.get(1), place[1]).stream()
                                .findFirst();
                found.ifPresent(one -> setting.putAll(one.labels()));
                estimates[row][column] = found.map(Predictions.Prediction::quantity)
                        .map(quantity -> draws.map(few -> few.quickEstimate(quantity))
                                .orElseGet(() -> report.estimate(quantity)))
                        .orElse(Estimate.NONE);
            }
        }
        String subject = report.name(formula.predictor()) + " over " + names.get(0) + " (across, " + span(names.get(0))
                + ") and " + names.get(1) + " (up, " + span(names.get(1)) + ")"
                + (setting.isEmpty() ? "" : ", for " + Captions.setting(setting));
        map(
                estimates,
                Estimate::value,
                bounds,
                formula.predictor(),
                subject
                        + ". Other numeric covariates are at their means, and random effects at zero. White is far from the data.");
        String error = report.result().bayesian() ? "posterior sd" : "standard error";
        map(estimates, Estimate::sd, bounds, error, subject + ": its " + error + ".");
    }

    private static double nearest(double[] place, double[][] knots) {
        return Arrays.stream(knots)
                .mapToDouble(knot -> Math.hypot(knot[0] - place[0], knot[1] - place[1]))
                .min()
                .orElse(0);
    }

    private void map(
            Estimate[][] estimates, ToDoubleFunction<Estimate> part, double[] bounds, String title, String caption) {
        double[][] values = Doubles.rows(CELLS, row -> Doubles.map(estimates[row], part));
        DoubleSummaryStatistics range = Arrays.stream(values)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (range.getCount() > 0) {
            MapFrame map = new MapFrame(caption, bounds[0], bounds[1], bounds[2], bounds[3]);
            List<String> marks = Arrays.stream(Axis.grid(range.getMin(), range.getMax(), 3))
                    .mapToObj(mark -> Words.rounded(mark, 2))
                    .toList();
            new Shading(range.getMin(), range.getMax()).draw(map, values, bounds, title, marks);
            page.figure(map.finish(""), caption);
        }
    }
}
