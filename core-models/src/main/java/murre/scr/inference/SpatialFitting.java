package murre.scr.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import murre.data.Blocks;
import murre.data.InputException;
import murre.data.Words;
import murre.inference.Context;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.FullLikelihood;
import murre.inference.IntegrationCheck;
import murre.inference.approximate.Interpolant;
import murre.inference.approximate.Laplace;
import murre.inference.approximate.Whitening;
import murre.inference.assess.MaximumCheck;
import murre.inference.mcmc.ChainFit;
import murre.inference.mcmc.Chains;
import murre.inference.mcmc.Sampler;
import murre.inference.mcmc.SamplerPlan;
import murre.inference.optimise.Maximisation;
import murre.inference.optimise.MaximumFit;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.parameter.ParameterSpace;
import murre.scr.Animal;
import murre.scr.Habitat;
import murre.scr.closed.Augmentation;
import murre.scr.closed.AugmentedPopulation;
import murre.scr.closed.DensitySurface;
import murre.scr.closed.SpatialLikelihood;
import murre.scr.closed.SpatialModel;

/** Fits closed spatial capture-recapture by the general methods, and adds what is particular to it: N, the map and its checks. */
public final class SpatialFitting {
    private static final int DRAWS_IN_SURFACE = 60;
    private static final int DRAWS_FOR_ROOM = 20;

    /** At this scale an interpolant errs by under a ten-thousandth of the undetected animals. */
    private static final double UNDETECTED_SCALE = 50;

    /** The level of integration for a map from draws, which takes a gradient for each. A rule of thumb. */
    private static final int SURFACE_LEVEL = 2;

    /** The iterations of the augmented sampler for each draw that is kept, as a rule of thumb. */
    private static final int AUGMENTED_THINNING = 4;

    private final SpatialModel model;
    private final FullLikelihood<SpatialModel> full;
    private final SpatialSettings settings;
    private final Context context;

    /**
     * A fit with the findings on the spatial design.
     *
     * @param draws parameter values from which to draw the map
     */
    public record SpatialFit(SpatialModel model, Fit fit, List<Finding> findings, double[][] draws) {
        /** Computes the map and the centres. */
        public DensitySurface surface() {
            return model.evaluator(draws.length == 1 ? IntegrationCheck.FINEST : SURFACE_LEVEL)
                    .surface(draws);
        }
    }

    /** {@code blocks} holds the model as its one block. */
    public SpatialFitting(SpatialModel model, Blocks<SpatialModel> blocks, SpatialSettings settings, Context context) {
        this.model = model;
        this.settings = settings;
        this.context = context;
        full = new FullLikelihood<>(
                model.parameters(), blocks, model.data().animals().size(), true);
        full.requirePossible();
        if (settings.centreWindow() > 0) {
            requireWindowsFit();
        }
    }

    private void requireWindowsFit() {
        Habitat habitat = model.data().habitat();
        if (settings.centreWindow() < habitat.raster().cellSize()) {
            throw new InputException(
                    "scr.less.centre-window is narrower than a cell of the habitat. It is a width in the units of the coordinates.");
        }
        for (Animal animal : model.data().animals()) {
            double x = animal.centroid(model.data().detectors().x());
            double y = animal.centroid(model.data().detectors().y());
            if (habitat.inSquare(x, y, settings.centreWindow() / 2).findAny().isEmpty()) {
                throw new InputException("the window of animal " + Words.quote(animal.id())
                        + " holds no habitat. Widen scr.less.centre-window.");
            }
        }
    }

    /** Fits by maximum likelihood or the posterior mode. */
    public SpatialFit maximise(ParameterSpace.Purpose purpose) {
        MaximumFit maximum = Maximisation.fit(full, purpose, model.reporting().quantities(), context);
        double[] values = maximum.values();
        List<Finding> findings = new ArrayList<>(SpatialChecks.design(model, settings, values));
        if (!model.data().traits().isEmpty()) {
            findings.add(
                    Finding.note(
                            "The likelihood includes each animal's "
                                    + Words.list(model.data().traits().keySet())
                                    + ", so compare this AIC only with that"
                                    + " of models that do too. A factor that is declared under data.groups is included even where no formula uses it."));
        }
        return new SpatialFit(model, new AbundanceFit(model, maximum), findings, new double[][] {values});
    }

    /** Samples the posterior, with a task for each chain. */
    public SpatialFit sample(Chains.Settings chains) {
        context.stage("Finding the mode");
        Laplace laplace = Laplace.of(full, context.seed());
        Optional<Augmentation> augmentation =
                settings.augmented() ? Optional.of(augmentation(laplace)) : Optional.empty();
        Sampler.Factory<SpatialModel> sampler =
                augmentation.map(SpatialFitting::augmented).orElse(collapsed());
        Chains<SpatialModel> run = new Chains<>(full, sampler, chains, context);
        Optional<Interpolant> interpolant = interpolant(model, laplace, context.seed());
        ChainFit fit = run.run(SamplerPlan.of(laplace, full, interpolant, context.targetEss(), context.seed()));
        Draws draws = fit.draws().orElseThrow();
        List<Finding> findings = new ArrayList<>(SpatialChecks.design(model, settings, draws.mean()));
        augmentation.ifPresent(room -> findings.addAll(SpatialChecks.room(model, room, draws)));
        findings.addAll(MaximumCheck.of(full, draws, context).findings());
        return new SpatialFit(model, fit, findings, draws.thinned(DRAWS_IN_SURFACE));
    }

    /** Unless the user says, makes room for 1.5 times the undetected animals of any plausible parameters, plus 50. */
    private Augmentation augmentation(Laplace laplace) {
        int[] extra = new int[model.data().sessions().size()];
        Arrays.fill(extra, settings.extra());
        Augmentation augmentation = new Augmentation(extra, settings.centreWindow(), settings.detectorWindow());
        double room = augmentation.room(model.data().habitat());
        SpatialLikelihood likelihood = model.evaluator(0);
        RandomStream random = RandomStream.of(context.seed(), "room");
        for (int draw = 0; draw < DRAWS_FOR_ROOM && settings.extra() == 0; draw++) {
            double[] values = laplace.space().values(laplace.whitening().draw(Whitening.OVERDISPERSION, random));
            double[] undetected = likelihood.abundances(values).undetected();
            Arrays.setAll(extra, s -> Math.max(extra[s], (int) Math.ceil((1.5 * undetected[s] + 50) / room)));
        }
        if (Arrays.stream(extra).asDoubleStream().sum() * room > Augmentation.MOST_ANIMALS) {
            throw new InputException("augmentation would need more than " + Words.count(Augmentation.MOST_ANIMALS)
                    + " animals, which is the limit. Use the collapsed sampler.");
        }
        context.note("Augmenting with "
                + Words.list(Arrays.stream(extra).boxed().toList())
                + (augmentation.windowed() ? " layers of windows." : " animals."));
        return augmentation;
    }

    /** Interpolates the log posterior as function 0, and the scaled log of session s's undetected animals as function 1 + s. */
    static Optional<Interpolant> interpolant(SpatialModel model, Laplace laplace, long seed) {
        SpatialLikelihood likelihood = model.evaluator(laplace.level());
        LogDensity posterior = laplace.posterior(likelihood);
        UnaryOperator<double[]> functions = point -> {
            double[] row = new double[1 + model.data().sessions().size()];
            row[0] = posterior.at(point, null);
            if (Double.isFinite(row[0])) {
                double[] undetected =
                        likelihood.abundances(laplace.space().values(point)).undetected();
                for (int session = 0; session < undetected.length; session++) {
                    row[1 + session] = UNDETECTED_SCALE * Elementary.log(undetected[session]);
                }
            }
            return row;
        };
        UnaryOperator<double[][]> exact = points -> Doubles.rows(points.length, k -> functions.apply(points[k]));
        return Interpolant.fit(laplace.whitening(), exact, seed);
    }

    /** The sampler with centres and undetected animals summed out. */
    static Sampler.Factory<SpatialModel> collapsed() {
        return (blocks, plan, state) -> {
            SpatialLikelihood likelihood =
                    blocks.get(0).evaluator(plan.laplace().level());
            Sampler sampler = Sampler.on(likelihood, plan, state);
            Interpolant interpolant = plan.interpolant();
            if (interpolant == null) {
                return new Sampler.Chain(sampler, likelihood::derive);
            }
            Interpolant.Reader reader = interpolant.reader();
            IntToDoubleFunction undetected = session -> Elementary.exp(reader.value(1 + session) / UNDETECTED_SCALE);
            return new Sampler.Chain(sampler, (values, random) -> {
                if (reader.moveTo(sampler.position())) {
                    likelihood.derive(values, undetected, random);
                } else {
                    likelihood.derive(values, random);
                }
            });
        };
    }

    /** The sampler that draws the centres and the undetected animals, by data augmentation. */
    static Sampler.Factory<SpatialModel> augmented(Augmentation augmentation) {
        return Sampler.augmenting(
                (model, saved) -> new AugmentedPopulation(model, augmentation, saved), AUGMENTED_THINNING);
    }
}
