package murre.inference.mcmc;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import murre.inference.approximate.Modes;
import murre.inference.approximate.Whitening;
import murre.math.Doubles;
import murre.math.RandomStream;

/**
 * Where a chain stands and what it has learned; enough to go on in another task.
 *
 * @param position in the coordinates of the posterior
 * @param stepSize the step size of NUTS
 * @param metric the diagonal metric that NUTS has learned on top of the whitening
 *
 * @param latent the augmented variables, by block; empty at the start
 */
public record ChainState(double[] position, double stepSize, double[] metric, Walk walk, List<double[]> latent)
        implements Serializable {
    /** A first guess at the step size of NUTS in whitened coordinates, which warm-up replaces. */
    private static final double FIRST_STEP_SIZE = 0.3;

    /**
     * The random walk of a Metropolis-Hastings chain.
     *
     * @param step its size, in sds of the normal approximation
     * @param perIteration how many steps it takes on average
     */
    public record Walk(double step, double perIteration) implements Serializable {}

    /** A start drawn from somewhat wider than the posterior, and from each mode in turn, so that R-hat can tell if chains fail to meet. */
    public static ChainState start(SamplerPlan plan, int chain, RandomStream random) {
        List<Modes.Mode> modes = plan.laplace().modes().all();
        double[] position = modes.get(chain % modes.size()).whitening().draw(Whitening.OVERDISPERSION, random);
        double[] metric = Doubles.tabulate(position.length, i -> 1);
        return new ChainState(
                position, FIRST_STEP_SIZE, metric, new Walk(2 / Math.sqrt(position.length), 1), List.of());
    }

    /** The rows that a checkpoint stores: the position, the three step settings, the metric, and the latent variables. */
    public List<double[]> pack() {
        double[] steps = {stepSize, walk.step, walk.perIteration};
        return Stream.concat(Stream.of(position, steps, metric), latent.stream())
                .toList();
    }

    public static ChainState unpack(List<double[]> rows) {
        double[] steps = rows.get(1);
        List<double[]> latent = List.copyOf(rows.subList(3, rows.size()));
        return new ChainState(rows.get(0), steps[0], rows.get(2), new Walk(steps[1], steps[2]), latent);
    }
}
