package murre.scr.inference;

import java.util.ArrayList;
import java.util.List;
import murre.data.Blocks;
import murre.inference.Context;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.FullLikelihood;
import murre.inference.IntegrationCheck;
import murre.inference.SampledFit;
import murre.inference.StepCache;
import murre.inference.approximate.Laplace;
import murre.inference.assess.MaximumCheck;
import murre.inference.assess.PredictiveCheck;
import murre.inference.mcmc.Chains;
import murre.inference.optimise.Maximisation;
import murre.inference.optimise.MaximumFit;
import murre.parameter.ParameterSpace;
import murre.scr.mesh.DensitySurface;
import murre.scr.mesh.IntegratedModel;

/** Fits a spatial model of density by the general methods, and adds what is particular to it: N, the map and its checks. */
public abstract class SpatialFitting<M extends IntegratedModel> {
    private static final int DRAWS_IN_SURFACE = 60;
    private static final int DRAWS_IN_COSTLY_SURFACE = 20;

    /** The level of integration for a map from draws, which takes a gradient for each. A rule of thumb. */
    private static final int SURFACE_LEVEL = 2;

    final M model;
    final FullLikelihood<M> full;
    final SpatialSettings settings;
    final Context context;

    /**
     * A fit with the findings on the spatial design.
     *
     * @param draws parameter values from which to draw the map
     */
    public record SpatialFit(IntegratedModel model, Fit fit, List<Finding> findings, double[][] draws) {
        /** Computes the map and the centres. */
        public DensitySurface surface() {
            return model.surface(draws, draws.length == 1 ? IntegrationCheck.FINEST : SURFACE_LEVEL);
        }
    }

    SpatialFitting(M model, Blocks<M> blocks, SpatialSettings settings, Context context) {
        this.model = model;
        this.settings = settings;
        this.context = context;
        full = new FullLikelihood<>(
                model.parameters(),
                blocks,
                model.animals(),
                true,
                model.data().traits().mixture(),
                StepCache.NONE);
        full.requirePossible();
    }

    public M model() {
        return model;
    }

    public Blocks<M> blocks() {
        return full.blocks();
    }

    /** Runs the chains, and adds any findings on them. */
    abstract SampledFit run(Laplace laplace, Chains.Settings chains, List<Finding> findings);

    /** What is amiss with the design, if these are the true values. */
    List<Finding> judge(double[] values) {
        return SpatialChecks.design(model.survey(), settings, values);
    }

    /** The posterior predictive checks. */
    public List<PredictiveCheck> check(Draws draws) {
        return SpatialFeatures.check(model, false, draws, context.seed());
    }

    /** Fits by maximum likelihood or the posterior mode. */
    public SpatialFit maximise(ParameterSpace.Purpose purpose) {
        MaximumFit maximum = Maximisation.fit(full, purpose, model.reporting().quantities(), context);
        double[] values = maximum.values();
        List<Finding> findings = new ArrayList<>(judge(values));
        SpatialChecks.comparability(model.data().traits()).ifPresent(findings::add);
        return new SpatialFit(
                model, new AbundanceFit(model.parameters(), maximum, model.moments(values)), findings, new double[][] {
                    values
                });
    }

    /** Samples the posterior, with a task for each chain. */
    public SpatialFit sample(Chains.Settings chains) {
        context.stage("Finding the mode");
        List<Finding> ofChains = new ArrayList<>();
        SampledFit fit = run(Laplace.of(full, context.seed()), chains, ofChains);
        Draws draws = fit.draws().orElseThrow();
        List<Finding> findings = new ArrayList<>(judge(draws.mean()));
        findings.addAll(ofChains);
        findings.addAll(MaximumCheck.of(full, draws, context).findings());
        return new SpatialFit(
                model, fit, findings, draws.thinned(model.costly() ? DRAWS_IN_COSTLY_SURFACE : DRAWS_IN_SURFACE));
    }
}
