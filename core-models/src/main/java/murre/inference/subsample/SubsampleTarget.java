package murre.inference.subsample;

import java.io.Serializable;
import murre.inference.approximate.Laplace;
import murre.inference.subsample.selection.DrawnRows;
import murre.likelihood.AugmentedEffects;
import murre.likelihood.BlockLikelihood;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.math.linear.Quadratic;
import murre.model.ExpansionRequest;
import murre.model.Latent;
import murre.model.Likelihood;
import murre.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * One subsample's estimate of the log likelihood of all the data: the difference estimator of Quiroz et al. (2019),
 *
 * <pre>  Σ over all rows q  +  Σ over the subsample (ℓ − q) / π</pre>
 *
 * where ℓ is a row's log likelihood, q its second-order expansion and π its probability of being drawn. If every row is
 * drawn, the expansions cancel and this is the likelihood itself.
 */
final class SubsampleTarget implements Likelihood {

    /**
     * The two expansions differ by an indefinite quadratic, so far from their centre the estimate can rise without bound. No
     * true log posterior is above that at the mode, so a point this much above it counts as outside the domain.
     */
    private static final double WALL = 20;

    private final Model model;
    private final DrawnRows rows;
    private final Laplace laplace;
    private final QuadratureRule rule;
    private final BlockLikelihood weighted;
    private final double likelihoodAtMode;
    private final double posteriorAtMode;

    /** The expansion of all the data less that of the weighted subsample; none if they are the same. */
    private final @Nullable Quadratic rest;

    /**
     * The summary of all the data that a subsample carries.
     *
     * @param asked how to make the subsample's own
     */
    record DataExpansion(Quadratic quadratic, ExpansionRequest asked) implements Serializable {}

    /** {@code all} is null if the subsample holds every row. */
    SubsampleTarget(Model model, DrawnRows rows, Laplace laplace, QuadratureRule rule, @Nullable DataExpansion all) {
        this.rule = rule;
        this.model = model;
        this.rows = rows;
        this.laplace = laplace;
        weighted = new BlockLikelihood(model, rows.weighted());
        rest = all == null
                ? null
                : all.quadratic.plus(-1, weighted.expansion(all.asked).orElseThrow());
        double[] mode = laplace.whitening().centre();
        likelihoodAtMode = withRest(weighted).at(laplace.space().values(mode), null);
        posteriorAtMode = likelihoodAtMode + laplace.logPrior().at(mode, null);
    }

    /** Every sampler must see the same target, so the rule is always that of the round. */
    @Override
    public LogDensity evaluator(int level) {
        LogDensity estimate = withRest(weighted);
        if (rest == null) {
            return estimate;
        }
        return (values, gradient) -> {
            double value = estimate.at(values, gradient);
            return exceedsMode(values, value, WALL) ? Double.NaN : value;
        };
    }

    /** Whether a draw with some estimate has left the posterior for a region where the estimate rises. */
    boolean leftValidRegion(double[] values, double estimate) {
        return rest != null && !(Double.isFinite(estimate) && !exceedsMode(values, estimate, WALL / 2));
    }

    /** The prior is looked at only if the likelihood alone gives cause, since that allocates. */
    private boolean exceedsMode(double[] values, double estimate, double margin) {
        return estimate > likelihoodAtMode + margin
                && estimate + laplace.logPrior().at(laplace.space().point(values), null) > posteriorAtMode + margin;
    }

    private LogDensity withRest(BlockLikelihood block) {
        LogDensity own = rule.open(block);
        return rest == null ? own : LogDensity.sum(own, rest.evaluator());
    }

    /**
     * The same target with an effect for each of the subsample's own animals. The animals that they stand for keep their
     * effects integrated out, since an augmented likelihood raised to 1 / π would have another marginal.
     */
    Latent augmented(double[] saved) {
        Latent effects = new AugmentedEffects(new BlockLikelihood(model, rows.own()), saved);
        LogDensity others = withRest(new BlockLikelihood(model, rows.represented()));
        return new Latent() {
            private double proposed;
            private double current;

            @Override
            public double propose(double[] values) {
                proposed = others.at(values, null);
                return proposed + effects.propose(values);
            }

            @Override
            public void accept() {
                current = proposed;
                effects.accept();
            }

            @Override
            public double refresh(RandomStream random) {
                return current + effects.refresh(random);
            }

            @Override
            public double[] save() {
                return effects.save();
            }
        };
    }
}
