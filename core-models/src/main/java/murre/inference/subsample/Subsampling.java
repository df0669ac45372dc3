package murre.inference.subsample;

import java.util.List;
import java.util.function.Function;
import murre.data.InputException;
import murre.data.Words;
import murre.diagnostics.Estimate;
import murre.diagnostics.Weights;
import murre.inference.Context;
import murre.inference.Fit;
import murre.inference.FullLikelihood;
import murre.inference.approximate.Laplace;
import murre.inference.mcmc.Chains;
import murre.inference.subsample.selection.Strata;
import murre.likelihood.BlockLikelihood;
import murre.model.Model;
import murre.parameter.Quantity;

/** The method of King, Sarzo and Elvira (2023): stratify, sample each subsample in a task, weight the draws, and combine. */
public final class Subsampling {
    private final Model model;
    private final FullLikelihood<BlockLikelihood> full;
    private final SubsampleSettings settings;
    private final Context context;
    private final Strata strata;

    /** Where the final draws come from. */
    public enum Source {
        /** The weighted draws of the first subsamples. */
        SUBSAMPLES,
        /** The weighted draws of a later round, with a better summary and larger subsamples. */
        REFINEMENT,
        /** Chains on all the data. */
        CHAINS
    }

    /** What a subsample's chain samples. */
    public enum Target {
        /** The posterior given the subsample, as published. */
        SUBSAMPLE_ALONE,
        /** The posterior given the subsample and a quadratic summary of the remaining data. */
        SUMMARISED,
        /** The posterior given all the data, because the subsample holds every distinct row. */
        EXACT
    }

    /**
     * What the last round of subsamples did.
     *
     * @param settings those that were used
     * @param interpolated whether the weights took the likelihood from a polynomial
     * @param coarse whether a coarse rule of integration, with its correction, stood in for the accurate one
     * @param jumping whether the chains are known to have jumped between modes
     */
    public record Procedure(
            Source source,
            Target target,
            SubsampleSettings settings,
            boolean interpolated,
            boolean coarse,
            boolean jumping) {}

    /** How many of a round's weighted draws were effective. Both are 0 if it failed before its draws were weighted. */
    public record Round(double effective, int draws) {}

    /**
     * The posterior, and the way to it.
     *
     * @param subposteriors those of the last round that reached its weights; none if no round did
     * @param weights those of each subposterior's draws
     */
    public record CorrectedFit(
            Fit fit, List<Subposterior> subposteriors, List<Weights> weights, List<Round> rounds, Procedure procedure) {
        /** The estimates from one corrected subposterior. */
        public Function<Quantity, Estimate> corrected(int subsample) {
            return new WeightedDraws(subposteriors.get(subsample).draws(), weights.get(subsample), 1, true)::estimate;
        }
    }

    /** Prepares a run. The counts in the data must be whole numbers. */
    public Subsampling(Model model, FullLikelihood<BlockLikelihood> full, SubsampleSettings settings, Context context) {
        this.model = model;
        this.full = full;
        this.settings = full.integrated() ? settings : settings.withoutIntegrals();
        this.context = context;
        strata = new Strata(settings.strata(), model.schema());
        if (settings.share(full.units()) * full.units() > SubsampleSettings.MOST_ANIMALS) {
            throw new InputException(
                    "each subsample would hold more than " + Words.count(SubsampleSettings.MOST_ANIMALS)
                            + " animals, which is the limit. Lower subsample.fraction or subsample.size.");
        }
        double draws = Math.max(settings.draws(), SubsampleSettings.FEWEST_DRAWS);
        if (settings.count() * draws * full.parameters().size() > Chains.MOST_NUMBERS) {
            throw new InputException("subsample.count times subsample.draws times the number of parameters is above "
                    + Words.count(Chains.MOST_NUMBERS) + ", which is the limit. Lower one of the two.");
        }
        Laplace.requireFeasible(full.parameters());
    }

    public CorrectedFit run() {
        return settings.refine()
                ? new SummarisedAlgorithm(model, full, strata, settings, context).run()
                : new PublishedAlgorithm(model, full, strata, settings, context).run();
    }
}
