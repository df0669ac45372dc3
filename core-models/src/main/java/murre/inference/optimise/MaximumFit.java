package murre.inference.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import murre.data.Words;
import murre.diagnostics.Estimate;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.math.Kernels;
import murre.math.Spectrum;
import murre.parameter.Link;
import murre.parameter.Parameter;
import murre.parameter.ParameterSpace;
import murre.parameter.Parameters;
import murre.parameter.Quantity;

/**
 * A maximum with standard errors from the curvature there. Directions without curvature belong to parameters that are
 * confounded or on a boundary: they are not counted, and a quantity that moves along one gets no standard error.
 */
public final class MaximumFit implements Fit {

    /** A linear predictor this far from zero, or a scale this near it, is at the end of its range. */
    private static final double EXTREME = 7;

    private final Parameters parameters;
    private final double[] values;
    private final Curvature curvature;
    private final double logLikelihood;
    private final double units;
    private final List<Finding> findings;

    MaximumFit(
            ParameterSpace space,
            double[] position,
            Spectrum spectrum,
            double flat,
            double logLikelihood,
            double units,
            List<Finding> found) {
        this.logLikelihood = logLikelihood;
        this.units = units;
        parameters = space.parameters();
        values = space.values(position);
        curvature = new Curvature(
                values,
                Arrays.stream(spectrum.vectors())
                        .map(vector -> derivative(space, position, vector))
                        .toArray(double[][]::new),
                Arrays.stream(spectrum.values())
                        .map(precision -> precision > flat ? precision : 0)
                        .toArray());

        findings = new ArrayList<>(found);
        describeFlatDirections();
    }

    /** How the values change along a direction of the space. */
    private static double[] derivative(ParameterSpace space, double[] position, double[] direction) {
        double step = 1e-3;
        double[] moved = position.clone();
        Kernels.BEST.addScaled(step, direction, moved, moved.length);
        double[] ahead = space.values(moved);
        Kernels.BEST.addScaled(-2 * step, direction, moved, moved.length);
        double[] behind = space.values(moved);
        return IntStream.range(0, ahead.length)
                .mapToDouble(i -> (ahead[i] - behind[i]) / (2 * step))
                .toArray();
    }

    private void describeFlatDirections() {
        List<String> boundary = new ArrayList<>();
        List<String> confounded = new ArrayList<>();
        for (int i : parameters.free()) {
            if (Double.isNaN(standardError(Quantity.of("", i, Link.IDENTITY)))) {
                Parameter parameter = parameters.all().get(i);
                boolean atEnd = Math.abs(intervalScale(i).apply(values[i]) * parameter.spread()) > EXTREME;
                (atEnd ? boundary : confounded).add(parameters.name(i));
            }
        }
        if (!boundary.isEmpty()) {
            findings.add(Finding.note(
                    "On a boundary (such as a probability of 0 or 1, or an sd of 0), so without a standard error: "
                            + Words.list(boundary) + "."));
        }
        if (!confounded.isEmpty()) {
            findings.add(Finding.note(
                    "Confounded, so that other values would fit equally well and there is no standard error: "
                            + Words.list(confounded) + "."));
        }
        if (curvature.rank() < curvature.precisions().length) {
            findings.add(Finding.note("AIC counts the " + curvature.rank() + " of " + curvature.precisions().length
                    + " parameters that the data can estimate."));
        }
    }

    /** The values of all parameters at the maximum. */
    public double[] values() {
        return values.clone();
    }

    /** The standard error of a quantity's linear predictor, or NaN if it cannot be estimated. */
    public double standardError(Quantity quantity) {
        return curvature.standardError(quantity);
    }

    @Override
    public Optional<Curvature> curvature() {
        return Optional.of(curvature);
    }

    /** The scale on which a parameter's interval is symmetric, and so stays within its range. */
    private Link intervalScale(int parameter) {
        Parameter.Role role = parameters.all().get(parameter).role();
        return role instanceof Parameter.Scale
                ? Link.LOG
                : role instanceof Parameter.Share ? Link.LOGIT : Link.IDENTITY;
    }

    @Override
    public Estimate estimate(Quantity quantity) {
        Link link = quantity.link();
        double eta = quantity.predictor(values);
        double error = standardError(quantity);
        if (link == Link.IDENTITY && quantity.parameters().length == 1) {
            link = intervalScale(quantity.parameters()[0]);
            eta = link.apply(eta);
            error /= StrictMath.exp(link.logSlope(eta));
        }
        return Curvature.estimate(quantity.at(values), link, eta, error);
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
        int count = curvature.rank();
        double aic = 2.0 * count - 2 * logLikelihood;
        Map<String, Number> figures = new LinkedHashMap<>();
        figures.put("log_likelihood", logLikelihood);
        figures.put("estimable_parameters", count);
        figures.put("aic", aic);
        figures.put("aicc", units > count + 1 ? aic + 2.0 * count * (count + 1) / (units - count - 1) : Double.NaN);
        return figures;
    }
}
