package murre.scr.inference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import murre.diagnostics.Estimate;
import murre.inference.Curvature;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.IntegrationCheck;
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
    private final int[] free;
    private final Map<Integer, Estimate> abundances = new HashMap<>();

    AbundanceFit(SpatialModel model, MaximumFit maximum) {
        this.maximum = maximum;
        SpatialLikelihood likelihood = model.evaluator(IntegrationCheck.FINEST);
        double[] values = maximum.values();
        double[] undetected = likelihood.abundances(values).undetected().clone();
        double[] total = likelihood.abundances(values).total().clone();
        free = model.parameters().free();
        double[][] undetectedSlopes = new double[total.length][free.length];
        double[][] totalSlopes = new double[total.length][free.length];
        for (int i = 0; i < free.length; i++) {
            double step = 1e-6 / model.parameters().all().get(free[i]).columnScale();
            double[] moved = values.clone();
            moved[free[i]] += step;
            SpatialLikelihood.Abundances ahead = likelihood.abundances(moved);
            for (int s = 0; s < total.length; s++) {
                undetectedSlopes[s][i] = (ahead.undetected()[s] - undetected[s]) / step;
                totalSlopes[s][i] = (ahead.total()[s] - total[s]) / step;
            }
        }
        for (int s = 0; s < total.length; s++) {
            int detected = model.data().detected(s);
            abundances.put(model.abundance(s), logNormal(detected, undetected[s], undetectedSlopes[s], undetected[s]));
            abundances.put(model.abundance(s) + 1, logNormal(0, total[s], totalSlopes[s], 0));
        }
    }

    /** A known number plus an estimated one, whose variance is that by the delta method plus {@code poissonVariance}. */
    private Estimate logNormal(double known, double estimated, double[] slopes, double poissonVariance) {
        double error = maximum.standardError(new Quantity("", free, slopes, Link.IDENTITY));
        double sd = Math.sqrt(error * error + poissonVariance);
        return Estimate.logNormal(known + estimated, sd, known);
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
