package murre.inference.subsample;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import murre.data.LocatedText;
import murre.data.Words;
import murre.diagnostics.Weights;
import murre.model.Estimator;

/**
 * The choices in sections 3 and 4 of King, Sarzo and Elvira (2023).
 *
 * @param count the number of subsamples, M
 * @param fraction the share of the animals in each, or 0
 * @param size their number instead, or 0; with neither it is chosen from the data
 * @param augmented whether to sample by data augmentation, and not with the effects integrated out
 * @param draws the draws kept from each, K; or 0 to choose
 * @param refine whether each subsample carries a summary of the remaining data; if not, the published algorithm runs
 */
public record SubsampleSettings(
        int count,
        double fraction,
        int size,
        List<LocatedText> strata,
        boolean augmented,
        int draws,
        Weighting weighting,
        Combination combination,
        boolean refine)
        implements Serializable {

    /** The fewest draws from a subsample. */
    public static final int FEWEST_DRAWS = 50;

    /** The most animals whose effects one task may hold. */
    public static final int MOST_ANIMALS = 2_000_000;

    private static final List<LocatedText> FIRST_AND_LAST = List.of(LocatedText.of("first"), LocatedText.of("last"));
    private static final Weighting BY_PARTICLES = new Weighting(Estimator.STRATIFIED, 250, 200, true, 25, 0.1);

    /** The paper's settings for the guillemots, with fewer subsamples. */
    public static final SubsampleSettings PUBLISHED =
            new SubsampleSettings(8, 0, 0, FIRST_AND_LAST, true, 1000, BY_PARTICLES, Combination.ESS, false);

    /** A summarised target has its integrals anyway, so effects and particles would only add time and noise. */
    public static final SubsampleSettings DEFAULT = new SubsampleSettings(
            8, 0, 0, FIRST_AND_LAST, false, 0, BY_PARTICLES.byQuadrature(), Combination.ESS, true);

    /** The most animals in a subsample of the published algorithm, unless the user asks for more. */
    private static final int DEFAULT_MOST = 20_000;

    /**
     * How importance weights are estimated.
     *
     * @param repeatCap the most animals that share one estimate
     * @param twoStep whether a coarse pass picks the draws for the fine one
     * @param keep the least share of the draws that the fine pass scores
     */
    public record Weighting(
            Estimator estimator, int particles, int repeatCap, boolean twoStep, int coarseParticles, double keep)
            implements Serializable {
        Weighting byQuadrature() {
            return new Weighting(Estimator.QUADRATURE, particles, repeatCap, false, coarseParticles, keep);
        }
    }

    /** The weight of each subsample in the combined posterior. */
    public enum Combination {
        EQUAL,
        INVERSE_VARIANCE,
        ESS;

        double weigh(Weights weights) {
            double size = weights.effectiveSize();
            int count = weights.values().length;
            return size == 0
                    ? 0
                    : switch (this) {
                        case EQUAL -> 1;
                        // Weights that are all equal have no variance at all.
                        case INVERSE_VARIANCE -> 1 / Math.max(1e-12, 1 / size - 1.0 / count);
                        case ESS -> size;
                    };
        }
    }

    /** Whether the user has stated the size of a subsample. */
    boolean sized() {
        return fraction > 0 || size > 0;
    }

    /** These settings for a model that has no integral, and so nothing to augment or to estimate. */
    SubsampleSettings withoutIntegrals() {
        return new SubsampleSettings(count, fraction, size, strata, false, draws, weighting, combination, refine)
                .byQuadrature();
    }

    /** These settings with weights by quadrature. */
    SubsampleSettings byQuadrature() {
        Weighting exact = weighting.byQuadrature();
        return new SubsampleSettings(count, fraction, size, strata, augmented, draws, exact, combination, refine);
    }

    /** The sampler, the estimator and the combination, in the words of an analysis file. */
    String choices() {
        String particles =
                " (" + Words.count(weighting.particles) + " particles" + (weighting.twoStep ? ", in two steps)" : ")");
        return "sampler = " + (augmented ? "augmentation" : "collapsed") + ", estimator = " + weighting.estimator.word()
                + (weighting.estimator == Estimator.QUADRATURE ? "" : particles) + " and combine = "
                + combination.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The share of the animals that goes into each subsample: as stated, or else a fifth up to a limit. */
    public double share(double animals) {
        return fraction > 0 ? fraction : Math.min(1, size > 0 ? size / animals : Math.min(0.2, DEFAULT_MOST / animals));
    }
}
