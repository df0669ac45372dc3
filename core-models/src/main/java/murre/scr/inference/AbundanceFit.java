package murre.scr.inference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import murre.diagnostics.Estimate;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.IntegrationCheck;
import murre.inference.optimise.Curvature;
import murre.inference.optimise.MaximumFit;
import murre.parameter.Link;
import murre.parameter.Quantity;
import murre.scr.closed.SpatialLikelihood;
import murre.scr.closed.SpatialModel;

/**
 * A maximum, with the abundances that follow from it. Their errors come from the delta method; the realised N also has the
 * Poisson variance of its undetected part, and its interval is log-normal above the number detected.
 */
final class AbundanceFit implements Fit {
    private final MaximumFit maximum;
    private final Map<Integer, Estimate> abundances = new HashMap<>();

    AbundanceFit(SpatialModel model, MaximumFit maximum) {
        this.maximum = maximum;
        SpatialLikelihood likelihood = model.open(IntegrationCheck.FINEST);
        double[] values = maximum.values();
        double[] totals = likelihood.abundances(values).clone();
        int[] free = model.parameters().free();
        double[][] slopes = new double[totals.length][free.length];
        for (int i = 0; i < free.length; i++) {
            double step = 1e-6 / model.parameters().all().get(free[i]).spread();
            double[] moved = values.clone();
            moved[free[i]] += step;
            double[] ahead = likelihood.abundances(moved);
            for (int total = 0; total < totals.length; total++) {
                slopes[total][i] = (ahead[total] - totals[total]) / step;
            }
        }
        for (int total = 0; total < totals.length; total++) {
            boolean realised = total % 2 == 0;
            double error = maximum.standardError(new Quantity("", free, slopes[total], Link.IDENTITY));
            double sd = Math.sqrt(error * error + (realised ? totals[total] : 0));
            double factor = StrictMath.exp(
                    Curvature.NORMAL_975 * Math.sqrt(StrictMath.log1p(sd * sd / (totals[total] * totals[total]))));
            double known = realised ? model.data().detected(total / 2) : 0;
            abundances.put(
                    model.abundance(0) + total,
                    new Estimate(
                            known + totals[total],
                            sd,
                            known + totals[total] / factor,
                            Double.NaN,
                            known + totals[total] * factor,
                            Estimate.Precision.NONE));
        }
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
