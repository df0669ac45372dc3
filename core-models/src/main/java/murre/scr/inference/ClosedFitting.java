package murre.scr.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import murre.data.Blocks;
import murre.data.InputException;
import murre.data.Words;
import murre.inference.Context;
import murre.inference.Finding;
import murre.inference.SampledFit;
import murre.inference.approximate.Interpolant;
import murre.inference.approximate.Laplace;
import murre.inference.approximate.Whitening;
import murre.inference.mcmc.ChainFit;
import murre.inference.mcmc.Chains;
import murre.inference.mcmc.Sampler;
import murre.inference.mcmc.SamplerPlan;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.scr.Animal;
import murre.scr.closed.Augmentation;
import murre.scr.closed.AugmentedPopulation;
import murre.scr.closed.SpatialLikelihood;
import murre.scr.closed.SpatialModel;

/** Samples closed spatial capture-recapture, with the centres summed out or by data augmentation. */
public final class ClosedFitting extends SpatialFitting<SpatialModel> {
    private static final int DRAWS_FOR_ROOM = 20;

    /** At this scale an interpolant errs by under a ten-thousandth of the undetected animals. */
    private static final double UNDETECTED_SCALE = 50;

    /** The iterations of the augmented sampler for each draw that is kept, as a rule of thumb. */
    private static final int AUGMENTED_THINNING = 4;

    /** {@code blocks} holds the model as its one block. */
    public ClosedFitting(SpatialModel model, Blocks<SpatialModel> blocks, SpatialSettings settings, Context context) {
        super(model, blocks, settings, context);
        if (settings.augmented() && model.data().traits().conditional()) {
            throw new InputException("augmented animals would need a value of "
                    + Words.list(model.data().traits().numeric())
                    + " too. Use the collapsed sampler, or group the values into classes.");
        }
        if (settings.centreWindow() > 0) {
            requireWindowsFit();
        }
    }

    @Override
    SampledFit run(Laplace laplace, Chains.Settings chains, List<Finding> findings) {
        Optional<Augmentation> augmentation =
                settings.augmented() ? Optional.of(augmentation(laplace)) : Optional.empty();
        Chains<SpatialModel> run =
                new Chains<>(full, augmentation.map(ClosedFitting::augmented).orElse(collapsed()), chains, context);
        ChainFit fit = run.run(SamplerPlan.of(
                laplace, full, interpolant(model, laplace, context.seed()), context.targetEss(), context.seed()));
        augmentation.ifPresent(room ->
                findings.addAll(SpatialChecks.room(model, room, fit.draws().orElseThrow())));
        return fit;
    }

    private void requireWindowsFit() {
        if (model.data().habitats().stream()
                .anyMatch(habitat -> settings.centreWindow() < habitat.raster().cellSize())) {
            throw new InputException(
                    "scr.less.centre-window is narrower than a cell of the habitat. It is a width in the units of the coordinates.");
        }
        for (Animal animal : model.data().animals()) {
            double x = animal.centroid(model.data().detectors().x());
            double y = animal.centroid(model.data().detectors().y());
            if (model.data()
                    .habitat(animal.session())
                    .inSquare(x, y, settings.centreWindow() / 2)
                    .findAny()
                    .isEmpty()) {
                throw new InputException("the window of animal " + Words.quote(animal.id())
                        + " holds no habitat. Widen scr.less.centre-window.");
            }
        }
    }

    /** Unless the user says, makes room for 1.5 times the undetected animals of any plausible parameters, plus 50. */
    private Augmentation augmentation(Laplace laplace) {
        int[] extra = new int[model.data().sessions().size()];
        Arrays.fill(extra, settings.extra());
        Augmentation augmentation = new Augmentation(extra, settings.centreWindow(), settings.detectorWindow());
        double[] room = Doubles.tabulate(
                extra.length, s -> augmentation.room(model.data().habitat(s)));
        SpatialLikelihood likelihood = model.evaluator(0);
        RandomStream random = RandomStream.of(context.seed(), "room");
        for (int draw = 0; draw < DRAWS_FOR_ROOM && settings.extra() == 0; draw++) {
            double[] values = laplace.space().values(laplace.whitening().draw(Whitening.OVERDISPERSION, random));
            double[] undetected = likelihood.abundances(values).undetected();
            Arrays.setAll(extra, s -> Math.max(extra[s], (int) Math.ceil((1.5 * undetected[s] + 50) / room[s])));
        }
        if (IntStream.range(0, extra.length)
                        .mapToDouble(s -> extra[s] * room[s])
                        .sum()
                > Augmentation.MOST_ANIMALS) {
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
