package murre.inference.optimise;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import murre.diagnostics.Estimate;
import murre.inference.Curvature;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.marginal.MarginalLikelihood;
import murre.parameter.Link;
import murre.parameter.ParameterSpace;
import murre.parameter.Quantity;

/**
 * A maximum with standard errors from the curvature there. Parameters that are confounded or on a boundary are not counted, and
 * a quantity that moves with them gets no standard error.
 */
public final class MaximumFit implements Fit {
    private final ParameterSpace space;
    private final Curvature curvature;
    private final ProfileIntervals intervals;
    private final int level;
    private final int count;
    private final double logLikelihood;
    private final double units;
    private final List<Finding> findings;

    /** {@code byData} is what the likelihood alone identifies, which under {@code map} is less than {@code identification}. */
    MaximumFit(Maximum maximum, Identification identification, Identification byData, ProfileIntervals intervals) {
        this.intervals = intervals;
        space = maximum.space();
        level = maximum.level();
        curvature = identification.curvature();
        logLikelihood = maximum.logLikelihood();
        units = maximum.full().units();
        findings = new ArrayList<>(maximum.findings());
        Stream.concat(byData.findings().stream(), identification.findings().stream())
                .distinct()
                .forEach(findings::add);
        count = Math.min(curvature.rank(), byData.curvature().rank());
        if (count < curvature.precisions().length) {
            findings.add(Finding.note("AIC counts the " + count + " of " + curvature.precisions().length
                    + " parameters that the data can estimate. "
                    + (count < curvature.rank()
                            ? "The others, and their standard errors, come from the priors."
                            : "What depends on the others has no standard error.")));
        }
        findings.addAll(intervals.findings());
    }

    private MaximumFit(MaximumFit outer, MarginalLikelihood.Completed completed) {
        space = outer.space;
        curvature = completed.curvature();
        intervals = outer.intervals;
        level = outer.level;
        count = outer.count;
        logLikelihood = outer.logLikelihood;
        units = outer.units;
        findings = Stream.concat(outer.findings.stream(), completed.findings().stream())
                .toList();
    }

    /** This maximum of a marginal likelihood, with the levels of its random effects. They do not count as parameters. */
    MaximumFit withLevels(MarginalLikelihood marginal) {
        return new MaximumFit(this, marginal.complete(curvature, level));
    }

    /** The values of all parameters at the maximum. */
    public double[] values() {
        return curvature.values().clone();
    }

    /** Values of the parameters, found by the profiles, that fit the data within the limits of a 95% interval. */
    public List<double[]> plausibleValues() {
        return intervals.reached();
    }

    /** The standard error of a quantity's linear predictor, or NaN if it cannot be estimated. */
    public double standardError(Quantity quantity) {
        return curvature.standardError(quantity);
    }

    @Override
    public Optional<Curvature> curvature() {
        return Optional.of(curvature);
    }

    @Override
    public boolean profiled() {
        return intervals.any();
    }

    @Override
    public Estimate estimate(Quantity quantity) {
        Estimate plain = curvature.estimate(quantity);
        if (plain.upper() == 0
                && quantity.link() != Link.IDENTITY
                && intervals.of(quantity).isEmpty()) {
            return plain;
        }
        double[] ends = intervals.of(quantity).orElseGet(() -> symmetric(quantity));
        double lower = natural(quantity.link(), ends[0]);
        double upper = natural(quantity.link(), ends[1]);
        return new Estimate(plain.value(), plain.sd(), lower, Double.NaN, upper, plain.precision());
    }

    /** The ends of an interval that is symmetric on the scale of the predictor's range, and cut at any limits. */
    private double[] symmetric(Quantity quantity) {
        PredictorLimits range = PredictorLimits.of(quantity, space);
        double eta = range.link().apply(quantity.predictor(curvature.values()));
        double error = standardError(quantity) / StrictMath.exp(range.link().logSlope(eta));
        Estimate plain = Curvature.estimate(eta, range.link(), eta, error);
        return new double[] {Math.max(range.low(), plain.lower()), Math.min(range.high(), plain.upper())};
    }

    private static double natural(Link link, double eta) {
        if (Double.isFinite(eta) || link == Link.IDENTITY || Double.isNaN(eta)) {
            return Double.isNaN(eta) ? eta : link.inverse(eta);
        }
        return eta < 0 ? 0 : link.covers(2) ? eta : 1;
    }

    @Override
    public Optional<Draws> draws() {
        return Optional.empty();
    }

    @Override
    public List<Finding> findings() {
        return List.copyOf(findings);
    }

    /** The sample size in AICc is the number of units. */
    @Override
    public Map<String, Number> figures() {

        double aic = 2.0 * count - 2 * logLikelihood;
        Map<String, Number> figures = new LinkedHashMap<>();
        figures.put("log_likelihood", logLikelihood);
        figures.put("estimable_parameters", count);
        figures.put("aic", aic);
        figures.put("aicc", units > count + 1 ? aic + 2.0 * count * (count + 1) / (units - count - 1) : Double.NaN);
        return figures;
    }
}
