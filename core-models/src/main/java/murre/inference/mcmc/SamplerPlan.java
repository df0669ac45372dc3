package murre.inference.mcmc;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import murre.diagnostics.Weights;
import murre.inference.FullLikelihood;
import murre.inference.approximate.ImportanceRound;
import murre.inference.approximate.Interpolant;
import murre.inference.approximate.Laplace;
import murre.inference.approximate.Mixture;
import murre.math.Elementary;
import murre.math.LogDensity;
import murre.math.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * What all chains on one posterior share.
 *
 * @param proposal a mixture close enough to the posterior to propose draws from all over it; without one, NUTS runs
 * @param efficiency the effective draws expected from each iteration
 * @param acceptance the mean acceptance at which NUTS aims
 * @param antithetic whether proposals are antithetic: negatively correlated with the chain's position
 * @param interpolant stands in for the posterior without latent variables
 */
public record SamplerPlan(
        Laplace laplace,
        @Nullable Mixture proposal,
        double efficiency,
        double acceptance,
        boolean antithetic,
        @Nullable Interpolant interpolant)
        implements Serializable {
    /**
     * Below this importance-sampling efficiency, proposals from the mixture stick for long, and NUTS is the safer and soon
     * the quicker sampler.
     */
    private static final double LEAST_EFFICIENCY = 0.7;

    /** A chain stays about this many iterations at a point with so large a weight, and comes there as seldom. */
    private static final double LARGEST_WEIGHT = 10;

    private static final int MOST_PARAMETERS = 15;
    private static final List<Double> CAUTIOUS_ACCEPTANCE = List.of(0.95, 0.99);

    /** A guess at the effective draws per draw of a gradient sampler. It only sizes the first round. */
    public static final double GUESSED_EFFICIENCY = 0.5;

    /** The mean acceptance at which NUTS first aims, which is Stan's default. */
    private static final double USUAL_ACCEPTANCE = 0.8;

    /** Chooses a sampler by the efficiency that a proposal reaches. No clock is read, so one seed makes one choice. */
    public static SamplerPlan of(Laplace laplace, FullLikelihood<?> full, int wanted, long seed) {
        return laplace.modes().several()
                ? hamiltonian(laplace)
                : of(laplace, full, Interpolant.of(laplace, full, seed), wanted, seed);
    }

    /** Chooses a sampler, given any interpolant that the caller has fitted. */
    public static SamplerPlan of(
            Laplace laplace, FullLikelihood<?> full, Optional<Interpolant> interpolant, int wanted, long seed) {
        if (laplace.space().dimension() <= MOST_PARAMETERS && !laplace.modes().several()) {
            LogDensity exact = laplace.posterior(full.likelihood(laplace.level()));
            LogDensity posterior =
                    interpolant.map(fitted -> fitted.standingInFor(exact)).orElse(exact);
            RandomStream random = RandomStream.of(seed, "proposal");
            ImportanceRound best = ImportanceRound.adapt(laplace.whitening(), posterior, wanted, random);
            double efficiency = best.efficiency();
            if (efficiency >= LEAST_EFFICIENCY
                    && !best.weights().heavyTailed(Weights.HIGHEST_K)
                    && coversRidges(best, laplace, exact)) {
                // A rule of thumb for the chain's efficiency, which only sizes the first round.
                double ofChain = 0.8 * efficiency * efficiency;
                return new SamplerPlan(laplace, best.proposal(), ofChain, 0, true, interpolant.orElse(null));
            }
        }
        return hamiltonian(laplace);
    }

    /** Far down a ridge, where the posterior has little mass, a weight may be as large as the density is small. */
    private static boolean coversRidges(ImportanceRound round, Laplace laplace, LogDensity posterior) {
        double top = laplace.modes().all().get(0).height();
        return laplace.ridges().points().stream().allMatch(point -> {
            double height = posterior.at(point, null);
            return round.relativeWeight(point, height) <= Math.max(LARGEST_WEIGHT, Elementary.exp(top - height));
        });
    }

    /** NUTS, whatever the dimension. */
    public static SamplerPlan hamiltonian(Laplace laplace) {
        return new SamplerPlan(laplace.forTrajectories(), null, GUESSED_EFFICIENCY, USUAL_ACCEPTANCE, false, null);
    }

    /** NUTS with shorter steps, unless they are the shortest that are tried. */
    public Optional<SamplerPlan> moreCautious() {
        return CAUTIOUS_ACCEPTANCE.stream()
                .filter(higher -> higher > acceptance)
                .findFirst()
                .map(higher -> new SamplerPlan(laplace, null, efficiency, higher, false, null));
    }

    /**
     * For a chain that keeps one draw in {@code thinning}. Antithetic proposals would bring every second one back to the
     * same side.
     */
    public SamplerPlan thinned(int thinning) {
        return new SamplerPlan(laplace, proposal, efficiency, acceptance, antithetic && thinning == 1, interpolant);
    }

    /** The default iterations of warm-up. They are few, since chains start from the normal approximation. */
    public int warmUp() {
        return proposal == null ? 300 : 100;
    }
}
