package murre.inference.subsample;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import murre.diagnostics.Estimate;
import murre.inference.Context;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.math.Doubles;
import murre.math.RandomStream;
import murre.parameter.Quantity;

/** A posterior from importance sampling. Estimates use the weights; the draws are resampled from them. */
record WeightedFit(WeightedDraws weighted, Draws resampled, List<Finding> findings) implements Fit {
    private static final int LEAST_DRAWS = 4000;

    static WeightedFit of(WeightedDraws weighted, List<Finding> findings, Context context) {
        RandomStream random = RandomStream.of(context.seed(), "resample");
        int[] chosen = weighted.weights().resample(Math.max(LEAST_DRAWS, context.targetEss()), random);
        return new WeightedFit(weighted, new Draws(Doubles.selectRows(weighted.values(), chosen), 1), findings);
    }

    @Override
    public Estimate estimate(Quantity quantity) {
        return weighted.estimate(quantity);
    }

    @Override
    public Optional<Draws> draws() {
        return Optional.of(resampled);
    }

    @Override
    public Map<String, Number> figures() {
        return Map.of("pareto_k", weighted.weights().paretoK());
    }
}
