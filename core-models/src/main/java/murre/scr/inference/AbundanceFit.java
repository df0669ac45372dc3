package murre.scr.inference;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import murre.diagnostics.Estimate;
import murre.inference.Curvature;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.optimise.MaximumFit;
import murre.math.Doubles;
import murre.math.Indices;
import murre.parameter.Link;
import murre.parameter.Parameters;
import murre.parameter.Quantity;
import murre.scr.DerivedMoments;

/**
 * A maximum, with the abundances that follow from it. Their errors come from the delta method; the realised N also has its variance given the parameters, and its interval is log-normal above the number known to be alive.
 */
final class AbundanceFit implements Fit {
    /** A profile must move an abundance this many times further than its interval reaches, to replace that. */
    private static final double CARRIED = 1.15;

    /** An estimate that is this small beside what a profile reaches lies on the boundary at 0. */
    private static final double NEGLIGIBLE = 1e-4;

    private final MaximumFit maximum;

    private final Map<Integer, Estimate> abundances = new HashMap<>();

    AbundanceFit(Parameters parameters, MaximumFit maximum, Function<double[], DerivedMoments> moments) {
        this.maximum = maximum;
        double[] values = maximum.values();
        DerivedMoments at = moments.apply(values);
        int[] free = parameters.free();
        double[][] slopes = new double[at.means().length][free.length];
        for (int i = 0; i < free.length; i++) {
            double step = 1e-6 / parameters.all().get(free[i]).columnScale();
            double[] moved = values.clone();
            moved[free[i]] += step;
            double[] ahead = moments.apply(moved).means();
            for (int k = 0; k < ahead.length; k++) {
                slopes[k][i] = (ahead[k] - at.means()[k]) / step;
            }
        }
        List<double[]> plausible = maximum.plausibleValues().stream()
                .map(point -> moments.apply(point).means())
                .toList();
        for (int k = 0; k < slopes.length; k++) {
            int own = k;
            double error = maximum.standardError(new Quantity("", free, slopes[k], Link.IDENTITY));
            Estimate plain =
                    Estimate.logNormal(at.means()[k], Math.sqrt(error * error + at.variances()[k]), at.least()[k]);
            DoubleSummaryStatistics reached = plausible.stream()
                    .mapToDouble(means -> means[own])
                    .filter(Double::isFinite)
                    .summaryStatistics();
            int[] moving = Indices.which(free.length, i -> slopes[own][i] != 0);
            Optional<Estimate> mapped = maximum.profiled() && moving.length == 1 && at.variances()[k] == 0
                    ? following(
                            plain,
                            free[moving[0]],
                            point -> moments.apply(point).means()[own])
                    : Optional.empty();
            abundances.put(at.first() + k, mapped.orElseGet(() -> covering(plain, reached)));
        }
    }

    /** An abundance that one parameter decides, as density does the expected number, has that parameter's interval. */
    private Optional<Estimate> following(Estimate plain, int parameter, ToDoubleFunction<double[]> abundance) {
        Estimate decisive = maximum.estimate(Quantity.of(parameter));
        if (!Double.isFinite(decisive.lower() + decisive.upper())) {
            return Optional.empty();
        }
        double[] ends = Doubles.map(new double[] {decisive.lower(), decisive.upper()}, end -> {
            double[] values = maximum.values();
            values[parameter] = end;
            return abundance.applyAsDouble(values);
        });
        return Optional.of(plain.between(Doubles.min(ends), Doubles.max(ends)))
                .filter(one -> Double.isFinite(Doubles.sum(ends)));
    }

    /** On a boundary the delta method sees no change. So where profiles reach well past its interval, they set the ends, and there is no standard error. */
    private static Estimate covering(Estimate plain, DoubleSummaryStatistics reached) {
        if (Double.isNaN(plain.sd()) && plain.value() < NEGLIGIBLE * reached.getMax()) {
            return plain.between(0, reached.getMax());
        }
        double slack = 1e-6 * Math.abs(plain.value());
        boolean beyond = reached.getMin() < plain.value() - CARRIED * (plain.value() - plain.lower()) - slack
                || reached.getMax() > plain.value() + CARRIED * (plain.upper() - plain.value()) + slack;
        return beyond
                ? new Estimate(
                        plain.value(),
                        Double.NaN,
                        Math.min(plain.lower(), reached.getMin()),
                        Double.NaN,
                        Math.max(plain.upper(), reached.getMax()),
                        plain.precision())
                : plain;
    }

    @Override
    public Estimate estimate(Quantity quantity) {
        Estimate abundance = quantity.parameters().length == 1 ? abundances.get(quantity.parameters()[0]) : null;
        return abundance != null ? abundance : maximum.estimate(quantity);
    }

    @Override
    public Optional<Draws> draws() {
        return Optional.empty();
    }

    @Override
    public Optional<Curvature> curvature() {
        return maximum.curvature();
    }

    @Override
    public boolean profiled() {
        return maximum.profiled();
    }

    @Override
    public List<Finding> findings() {
        return maximum.findings();
    }

    @Override
    public Map<String, Number> figures() {
        return maximum.figures();
    }
}
