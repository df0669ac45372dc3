package murre.inference.subsample;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import murre.diagnostics.Estimate;
import murre.diagnostics.Weights;
import murre.inference.Context;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.inference.SampledFit;
import murre.math.Doubles;
import murre.math.Indices;
import murre.math.RandomStream;
import murre.parameter.Quantity;
import org.apache.commons.math3.util.MathArrays;

/**
 * A posterior from importance sampling. Estimates use the weights; the draws are resampled from them.
 *
 * @param counted the positions of the weighted draws whose weight is not zero
 * @param chosen the position of each resampled draw
 */
record WeightedFit(WeightedDraws weighted, int[] counted, int[] chosen, Draws resampled, List<Finding> findings)
        implements SampledFit {
    private static final int LEAST_DRAWS = 4000;

    static WeightedFit of(WeightedDraws weighted, List<Finding> findings, Context context) {
        RandomStream random = RandomStream.of(context.seed(), "resample");
        int[] chosen = weighted.weights().resample(Math.max(LEAST_DRAWS, context.targetEss()), random);
        double[] weights = weighted.weights().values();
        int[] counted = Indices.which(weights.length, k -> weights[k] > 0);
        return new WeightedFit(
                weighted,
                counted.length > 0 ? counted : new int[] {chosen[0]},
                chosen,
                new Draws(Doubles.selectRows(weighted.values(), chosen), 1),
                findings);
    }

    @Override
    public Estimate estimate(Quantity quantity) {
        return weighted.estimate(quantity);
    }

    @Override
    public Estimate estimate(double[] atPoints) {
        return weighted.estimate(spread(atPoints));
    }

    @Override
    public double[][] points() {
        return Doubles.selectRows(weighted.values(), counted);
    }

    private double[] spread(double[] atPoints) {
        double[] all = new double[weighted.values().length];
        for (int k = 0; k < counted.length; k++) {
            all[counted[k]] = atPoints[k];
        }
        return all;
    }

    @Override
    public double[] inDraws(double[] atPoints) {
        double[] all = spread(atPoints);
        return Doubles.map(chosen, k -> all[k]);
    }

    @Override
    public Optional<SampledFit> within(IntPredicate inside, Context context) {
        double[] kept = spread(Doubles.tabulate(
                counted.length, k -> inside.test(k) ? weighted.weights().values()[counted[k]] : 0));
        double total = Arrays.stream(kept).sum();
        return total > 0
                ? Optional.of(of(weighted.with(new Weights(MathArrays.scale(1 / total, kept))), findings, context))
                : Optional.empty();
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
