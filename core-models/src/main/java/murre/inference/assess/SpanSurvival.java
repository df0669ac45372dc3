package murre.inference.assess;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.diagnostics.Estimate;
import murre.family.SurvivalSpan;
import murre.formula.design.Predictions;
import murre.inference.Curvature;
import murre.inference.DerivedEstimate;
import murre.inference.Fit;
import murre.inference.SampledFit;
import murre.math.Doubles;
import murre.model.Model;
import murre.parameter.Link;
import murre.parameter.Quantity;

/**
 * The chance of surviving a run of intervals in each group, with numeric covariates at their means.
 *
 * @param byGroup survival in each of the intervals
 */
public record SpanSurvival(String name, Map<Map<String, String>, List<Quantity>> byGroup) {
    /** Ties a span to a model, or throws {@link InputException} if its formula has no value somewhere in the span. */
    public static SpanSurvival of(SurvivalSpan span, Model model) {
        Predictions predictions =
                new Predictions(model.reporting().formulas(), model.parameters().names());
        Map<Map<String, String>, List<Quantity>> byGroup = new LinkedHashMap<>();
        String lacking = span.name() + " needs phi throughout the stated days, but ";
        for (Map<String, String> interval : span.intervals()) {
            try {
                predictions
                        .at("phi", interval, note -> {})
                        .forEach(one -> byGroup.computeIfAbsent(one.labels(), labels -> new ArrayList<>())
                                .add(one.quantity()));
            } catch (InputException e) {
                throw span.key().mistake(lacking + e.getMessage());
            }
        }
        if (byGroup.isEmpty()
                || byGroup.size() > PopulationTotals.MOST
                || byGroup.values().stream()
                        .anyMatch(own -> own.size() < span.intervals().size())) {
            throw span.key()
                    .mistake(lacking + "its formula has too many levels, or lacks some of those days for a group.");
        }
        return new SpanSurvival(span.name(), byGroup);
    }

    /** Its value in each group at some values of the parameters, by its name in the summary. */
    public Map<String, Double> at(double[] values) {
        Map<String, Double> named = new HashMap<>();
        byGroup.forEach((group, intervals) ->
                named.put(DerivedEstimate.fullName(name, Map.of(), group), product(intervals, values)));
        return named;
    }

    public List<DerivedEstimate> estimates(Fit fit) {
        List<DerivedEstimate> estimates = new ArrayList<>();
        byGroup.forEach((group, intervals) -> {
            if (fit instanceof SampledFit sampled) {
                double[] values = Doubles.map(sampled.points(), point -> product(intervals, point));
                estimates.add(new DerivedEstimate(
                        name, Map.of(), group, sampled.estimate(values), sampled.inDraws(values), 0));
            } else {
                estimates.add(new DerivedEstimate(
                        name,
                        Map.of(),
                        group,
                        atMaximum(intervals, fit.curvature().orElseThrow()),
                        new double[0],
                        0));
            }
        });
        return estimates;
    }

    private static double product(List<Quantity> intervals, double[] values) {
        double product = 1;
        for (Quantity interval : intervals) {
            product *= interval.at(values);
        }
        return product;
    }

    /** By the delta method, with an interval that is symmetric in the logarithm of the summed hazard. */
    private static Estimate atMaximum(List<Quantity> intervals, Curvature curvature) {
        double[] values = curvature.values();
        double[] slopes = new double[values.length];
        for (Quantity interval : intervals) {
            interval.addGradient(
                    StrictMath.exp(interval.link().logSlope(interval.predictor(values))) / interval.at(values), slopes);
        }
        double product = product(intervals, values);
        double error = curvature.standardError(
                new Quantity("", IntStream.range(0, values.length).toArray(), slopes, Link.IDENTITY));
        return Curvature.estimate(product, Link.LOG_LOG, Link.LOG_LOG.apply(product), error / -StrictMath.log(product));
    }
}
