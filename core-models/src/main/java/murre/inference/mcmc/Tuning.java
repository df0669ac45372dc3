package murre.inference.mcmc;

import java.io.Serializable;
import murre.diagnostics.Weights;
import murre.inference.Evidence;
import murre.inference.approximate.ImportanceRound;
import murre.inference.approximate.Laplace;
import murre.inference.approximate.Mixture;
import murre.math.LogDensity;
import murre.math.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * What all chains on one posterior share.
 *
 * @param proposal a mixture close enough to the posterior to propose independent draws; without one, NUTS runs
 * @param efficiency the effective draws expected from each iteration
 * @param acceptance the mean acceptance at which NUTS aims
 */
public record Tuning(Laplace laplace, @Nullable Mixture proposal, double efficiency, double acceptance)
        implements Serializable {
    /** Below this, independent proposals stick for long, and NUTS is the safer and soon the quicker sampler. */
    private static final double LEAST_EFFICIENCY = 0.7;

    private static final int MOST_PARAMETERS = 15;

    /** Chooses by the efficiency that a proposal reaches. No clock is read, so one seed makes one choice. */
    public static Tuning of(Laplace laplace, Evidence<?> evidence, int wanted, long seed) {
        if (laplace.space().dimension() <= MOST_PARAMETERS) {
            LogDensity posterior = laplace.posterior(evidence.likelihood(laplace.level()));
            ImportanceRound best = ImportanceRound.adapt(
                    laplace.whitening(), posterior, wanted, RandomStream.of(seed, "proposal"), round -> {});
            double efficiency = best.efficiency();
            if (efficiency >= LEAST_EFFICIENCY && !best.weights().heavyTailed(Weights.HIGHEST_K)) {
                return new Tuning(laplace, best.proposal(), 0.8 * efficiency * efficiency, 0);
            }
        }
        return hamiltonian(laplace);
    }

    /** NUTS, whatever the dimension. */
    public static Tuning hamiltonian(Laplace laplace) {
        return new Tuning(laplace, null, 0.5, 0.8);
    }

    /** The length of warm-up that suffices from so good a start. */
    public int warmUp() {
        return proposal == null ? 300 : 100;
    }
}
