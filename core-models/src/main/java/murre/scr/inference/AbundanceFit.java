package murre.scr.inference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import murre.diagnostics.Estimate;
import murre.inference.Curvature;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.optimise.MaximumFit;
import murre.parameter.Link;
import murre.parameter.Parameters;
import murre.parameter.Quantity;
import murre.scr.DerivedMoments;

/**
 * A maximum, with the abundances that follow from it. Their errors come from the delta method; the realised N also has its variance given the parameters, and its interval is log-normal above the number known to be alive.
 */
final class AbundanceFit implements Fit {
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
        for (int k = 0; k < slopes.length; k++) {
            double error = maximum.standardError(new Quantity("", free, slopes[k], Link.IDENTITY));
            abundances.put(
                    at.first() + k,
                    Estimate.logNormal(at.means()[k], Math.sqrt(error * error + at.variances()[k]), at.least()[k]));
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
