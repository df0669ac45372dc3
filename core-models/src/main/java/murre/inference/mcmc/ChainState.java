package murre.inference.mcmc;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import murre.inference.approximate.Modes;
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
        double[] position = modes.get(chain % modes.size()).whitening().draw(1.5, random);
        double[] metric = new double[position.length];
        Arrays.fill(metric, 1);
        return new ChainState(position, 0.3, metric, new Walk(2 / Math.sqrt(position.length), 1), List.of());
    }

    /** As numbers. */
    public List<double[]> pack() {
        return Stream.concat(
                        Stream.of(position, new double[] {stepSize, walk.step, walk.perIteration}, metric),
                        latent.stream())
                .toList();
    }

    /** The inverse of {@link #pack}. */
    public static ChainState unpack(List<double[]> rows) {
        double[] steps = rows.get(1);
        return new ChainState(
                rows.get(0),
                steps[0],
                rows.get(2),
                new Walk(steps[1], steps[2]),
                List.copyOf(rows.subList(3, rows.size())));
    }
}
