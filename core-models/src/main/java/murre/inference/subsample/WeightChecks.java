package murre.inference.subsample;

import java.util.Arrays;
import java.util.Optional;
import murre.data.Words;
import murre.diagnostics.Sample;
import murre.diagnostics.Weights;
import murre.inference.Draws;
import murre.parameter.Parameters;

/** Decides whether weights only correct a good target, or are being asked to make up for draws that are missing. */
final class WeightChecks {
    /** The least share of the draws that the weights must keep effective, over all subsamples and in each. */
    private static final double LEAST_EFFICIENCY = 0.5;

    private static final double LEAST_IN_A_SUBSAMPLE = 0.2;

    /** A tail is this share of the draws, but at least {@link #FEWEST_IN_A_TAIL}. */
    private static final double TAIL = 0.01;

    private static final int FEWEST_IN_A_TAIL = 10;

    /**
     * Where a target's tail is too short, the weights rise towards its end, and the mass beyond the last draw is lost. A
     * tail may hold this many times its share of the weight.
     */
    private static final double HEAVIEST_TAIL = 1.5;

    /** Among thousands of tails, the mean weight of one may by chance be this many standard errors too high. */
    private static final double CHANCE = 4.5;

    private WeightChecks() {}

    /** What is wrong, if anything, as a clause. */
    static Optional<String> flaw(SubsampleRound.Weighted draws, Parameters parameters) {
        WeightedDraws combined = draws.combined();
        if (!(combined.efficiency() >= LEAST_EFFICIENCY)) {
            return Optional.of(
                    "the weights kept only " + Words.rounded(100 * combined.efficiency(), 2) + "% of the draws");
        }
        double least = draws.weights().stream()
                .mapToDouble(one -> one.effectiveSize() / one.values().length)
                .min()
                .orElseThrow();
        if (!(least >= LEAST_IN_A_SUBSAMPLE)) {
            return Optional.of("one subsample's weights kept only " + Words.rounded(100 * least, 2) + "% of its draws");
        }
        if (combined.weights().heavyTailed(Weights.HIGHEST_K)) {
            String k = Words.rounded(combined.weights().paretoK(), 2);
            return Optional.of("a few draws had most of the weight (Pareto k " + k + ")");
        }
        return parameters.reported().stream()
                .filter(quantity -> shortTailed(new Draws(combined.values(), 1).of(quantity), combined.weights()))
                .findFirst()
                .map(quantity -> "the draws fell short in a tail of " + quantity.name());
    }

    /** Whether the outermost draws on either side hold clearly more than their share of the weight. */
    static boolean shortTailed(double[] x, Weights weights) {
        double[] w = weights.values();
        int[] order = Sample.order(x);
        int size = Math.min(x.length / 4, Math.max(FEWEST_IN_A_TAIL, (int) (TAIL * x.length)));
        // The spread is that of the other draws, since heavy weights in the tail must not excuse themselves.
        double[] middle = Arrays.stream(order, size, x.length - size)
                .mapToDouble(k -> w[k] * w.length)
                .toArray();
        double allowed = Math.max(HEAVIEST_TAIL, 1 + CHANCE * Math.sqrt(Sample.variance(middle) / size));
        double lower = Arrays.stream(order, 0, size).mapToDouble(k -> w[k]).sum();
        double upper = Arrays.stream(order, x.length - size, x.length)
                .mapToDouble(k -> w[k])
                .sum();
        return lower * w.length > allowed * size || upper * w.length > allowed * size;
    }
}
