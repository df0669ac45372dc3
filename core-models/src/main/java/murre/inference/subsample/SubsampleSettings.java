package murre.inference.subsample;

import java.io.Serializable;
import java.util.List;
import murre.data.Stated;
import murre.diagnostics.Weights;
import murre.model.score.Estimator;

/**
 * The choices in sections 3 and 4 of King, Sarzo and Elvira (2023).
 *
 * @param count the number of subsamples, M
 * @param fraction the share of the animals in each, or 0
 * @param size their number instead, or 0; with neither it is a fifth, up to {@link #DEFAULT_MOST}
 * @param augmented whether to sample by data augmentation, and not with the effects integrated out
 * @param draws the draws kept from each, K
 * @param refine whether to repair depleted weights
 */
public record SubsampleSettings(
        int count,
        double fraction,
        int size,
        List<Stated> strata,
        boolean augmented,
        int draws,
        Weighting weighting,
        Combination combination,
        boolean refine)
        implements Serializable {
    /** The strata that need no covariate. */
    public static final List<String> BUILT_IN_STRATA = List.of("first", "last", "cohort", "history", "captures");

    /** The largest subsample, unless the user asks for more. */
    public static final int DEFAULT_MOST = 20_000;

    /** The most animals whose effects one task may hold. */
    public static final int MOST_ANIMALS = 2_000_000;

    /** The paper's settings for the guillemots, with fewer subsamples and with refinement. */
    public static final SubsampleSettings DEFAULT = new SubsampleSettings(
            8,
            0,
            0,
            List.of(Stated.of("first"), Stated.of("last")),
            true,
            1000,
            new Weighting(Estimator.STRATIFIED, 250, 200, true, 25, 0.1),
            Combination.ESS,
            true);

    /**
     * How importance weights are estimated.
     *
     * @param repeatCap the most animals that share one estimate
     * @param twoStep whether a coarse pass picks the draws for the fine one
     * @param keep the least share of the draws that the fine pass scores
     */
    public record Weighting(
            Estimator estimator, int particles, int repeatCap, boolean twoStep, int coarseParticles, double keep)
            implements Serializable {}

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

    /** The share of so many animals that goes into each subsample. */
    public double share(double animals) {
        return fraction > 0 ? fraction : Math.min(1, size > 0 ? size / animals : Math.min(0.2, DEFAULT_MOST / animals));
    }
}
