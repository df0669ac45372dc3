package murre.inference.subsample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Blocks;
import murre.data.Lazy;
import murre.diagnostics.Weights;
import murre.inference.Context;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.FullLikelihood;
import murre.inference.StepCache;
import murre.inference.approximate.Interpolant;
import murre.inference.approximate.Laplace;
import murre.inference.mcmc.Chains;
import murre.inference.mcmc.Sampler;
import murre.inference.mcmc.SamplerPlan;
import murre.inference.optimise.ModeSearch;
import murre.inference.subsample.Subsampling.CorrectedFit;
import murre.inference.subsample.selection.Inclusion;
import murre.inference.subsample.selection.SamplingFrame;
import murre.inference.subsample.selection.Strata;
import murre.likelihood.BlockLikelihood;
import murre.math.QuantileMap;
import murre.math.RandomStream;
import murre.math.linear.Quadratic;
import murre.model.Estimator;
import murre.model.ExpansionRequest;
import murre.model.Model;
import murre.parameter.Link;

/**
 * Subsampling in which each subsample's target carries a quadratic summary of the remaining data, so that the weights
 * correct only what the summary missed. If they are poor all the same, the summary moves to the posterior's mean, the
 * subsamples grow, and it goes round again. NUTS on all the data is the last resort.
 */
final class SummarisedAlgorithm {
    private static final int MOST_ROUNDS = 3;

    /** Each round's subsamples have at least this many times the rows of the last. */
    private static final int GROWTH = 4;

    /** Smaller subsamples would save next to no time. */
    private static final int FEWEST_ROWS = 1000;

    /** The variance of the log weights at which the default size aims. It keeps about 90% of the draws effective. */
    private static final double WANTED_VARIANCE = 0.1;

    /** Up to this many rows, a task lays them all out in a moment. */
    private static final int MOST_POOLED_ROWS = 200_000;

    /** The number of points at which the rows' remainders are measured. */
    private static final int PROBES = 16;

    /** Widens so few normal scores to the sixth moment of a normal, which sets the mean square of a cubic remainder. */
    private static final double PROBE_WIDTH = 1.15;

    /** With fewer effective draws than this, their mean is a worse centre than the mode. */
    private static final double ENOUGH_FOR_A_CENTRE = 50;

    private final Model model;
    private final FullLikelihood<BlockLikelihood> full;
    private final Strata strata;
    private final SubsampleSettings settings;
    private final Context context;
    private final ModeSearch search;
    private final Laplace laplace;
    private final long rows;
    private final double work;
    private final Supplier<Optional<Interpolant>> polynomial;

    /** Finds the mode. */
    SummarisedAlgorithm(
            Model model,
            FullLikelihood<BlockLikelihood> full,
            Strata strata,
            SubsampleSettings settings,
            Context context) {
        this.model = model;
        this.full = full;
        this.strata = strata;
        this.settings = settings;
        this.context = context;
        context.stage("Finding the mode");
        search = Laplace.search(full);
        laplace = Laplace.of(search, context.seed());
        rows = full.blocks().each(block -> block.units().size()).stream()
                .mapToLong(Integer::longValue)
                .sum();
        work = full.work();
        polynomial = Lazy.of(this::polynomial);
    }

    CorrectedFit run() {
        double[] centre = laplace.space().values(laplace.whitening().centre());
        double[][] probes = probes();
        List<Subsampling.Round> rounds = new ArrayList<>();
        List<Subposterior> subposteriors = List.of();
        List<Weights> weights = List.of();
        // A summary holds about one mode only.
        long least = laplace.modes().several() ? rows : 0;
        while (true) {
            SubsampleSet subsamples = subsamples(rounds.size(), centre, probes, least);
            SubsampleRound round = new SubsampleRound(
                    subsamples,
                    full,
                    settings,
                    subsamples.exact() ? Optional.empty() : polynomial.get(),
                    work,
                    context);
            Optional<String> failure = laplace.modes().several() && !subsamples.exact()
                    ? Optional.of("no summary could cover the posterior's several modes")
                    : round.run();
            Optional<SubsampleRound.Weighted> weighted = round.weighted();
            rounds.add(weighted.map(own -> own.combined().asRound()).orElse(new Subsampling.Round(0, 0)));
            subposteriors = weighted.map(SubsampleRound.Weighted::subposteriors).orElse(subposteriors);
            weights = weighted.map(SubsampleRound.Weighted::weights).orElse(weights);
            if (failure.isEmpty()) {
                Subsampling.Source source =
                        rounds.size() == 1 ? Subsampling.Source.SUBSAMPLES : Subsampling.Source.REFINEMENT;
                return new CorrectedFit(
                        round.fit(), subposteriors, weights, List.copyOf(rounds), round.procedure(source));
            }
            context.note("Round " + rounds.size() + " is set aside, because " + failure.get() + ".");
            least = GROWTH * subsamples.inclusion().rows();
            if (rounds.size() == MOST_ROUNDS
                    || subsamples.exact()
                    || subsamples.inclusion().rows() >= SubsampleSettings.MOST_ANIMALS) {
                Fit chains = lastResort(rounds.size(), failure.get());
                return new CorrectedFit(
                        chains,
                        subposteriors,
                        weights,
                        List.copyOf(rounds),
                        round.procedure(Subsampling.Source.CHAINS));
            }
            WeightedDraws draws =
                    weighted.map(SubsampleRound.Weighted::combined).orElse(null);
            if (draws != null && draws.weights().effectiveSize() >= ENOUGH_FOR_A_CENTRE) {
                centre = draws.mean();
                probes = Stream.concat(Arrays.stream(probes()), draws.heaviest(PROBES / 2))
                        .toArray(double[][]::new);
            }
        }
    }

    private Fit lastResort(int rounds, String failure) {
        String message = "After " + rounds + (rounds == 1 ? " round" : " rounds") + " of subsamples " + failure
                + ", so as a last resort the draws come from NUTS on all the data.";
        context.note(message);
        return new Chains<>(full, Sampler.collapsed(), Chains.Settings.DEFAULT, context)
                .run(SamplerPlan.hamiltonian(laplace))
                .noting(Finding.note(message));
    }

    /** Points from the normal approximation, as a Latin hypercube: no coordinate is left near its centre by chance. */
    private double[][] probes() {
        RandomStream random = RandomStream.of(context.seed(), "probes");
        QuantileMap normal = QuantileMap.logisticToNormal();
        double[][] points = new double[PROBES][laplace.space().dimension()];
        for (int i = 0; i < points[0].length; i++) {
            int[] order = random.shuffled(IntStream.range(0, PROBES).toArray());
            for (int k = 0; k < PROBES; k++) {
                points[k][i] = PROBE_WIDTH * normal.apply(Link.LOGIT.apply((order[k] + 0.5) / PROBES));
            }
        }
        Arrays.stream(points).forEach(laplace.whitening()::unwhiten);
        return Arrays.stream(points).map(laplace.space()::values).toArray(double[][]::new);
    }

    /** {@code least} is the fewest rows in a subsample, or 0 to leave that to the settings. */
    private SubsampleSet subsamples(int round, double[] centre, double[][] probes, long least) {
        context.stage("Summarising the data, and measuring what the summary misses in each row");
        Strata sent = strata;
        // The remainders only rank the rows, so a coarse rule serves.
        int level = laplace.level() - QuadratureRule.STEPS_DOWN;
        context.progress().pass(0, 1);
        Blocks<SamplingFrame> frames = full.blocks().map(block -> SamplingFrame.of(block, sent, level, centre, probes));
        List<double[]> points =
                Stream.concat(Stream.of(centre), Arrays.stream(probes)).toList();
        String name = StepCache.name("remainders", new double[] {level}, points);
        double[][] histograms = full.cache()
                .step(name, () -> frames.each(SamplingFrame::histogram).toArray(double[][]::new));
        long stated = (long) Math.ceil(settings.share(full.units()) * full.units() * (1 - 1e-12));
        long animals = stated;
        if (least > 0 || !settings.sized()) {
            long needed = rowsNeeded(histograms, Math.max(FEWEST_ROWS, least));
            animals = needed < rows ? needed : Math.max(rows, stated);
        }
        Inclusion inclusion = Inclusion.of(histograms, animals);

        SubsampleTarget.DataExpansion summary = null;
        QuadratureRule rule = QuadratureRule.accurate(laplace.level());
        if (animals < rows) {
            Quadratic all = search.expansion(centre).orElseThrow();
            if (round == 0 && mayBeCoarse()) {
                context.stage("Trying a coarse rule of integration");
                rule = QuadratureRule.choose(full, laplace.level(), all, probes);
            }
            ExpansionRequest own =
                    rule.coarse() ? new ExpansionRequest(centre, rule.level(), false) : search.request(centre);
            summary = new SubsampleTarget.DataExpansion(all, own);
        }
        double companions = animals > rows ? (double) (animals - rows) / (full.units() - (double) rows) : 0;
        long seed = RandomStream.derive(context.seed(), "round", round);
        return new SubsampleSet(model, laplace, frames, inclusion, companions, rule, summary, rows, seed);
    }

    /** Whether a coarse rule could save time. Augmented animals have their exact likelihood, which the weights must match. */
    private boolean mayBeCoarse() {
        return full.integrated()
                && !settings.augmented()
                && costlyQuadrature()
                && polynomial.get().isEmpty();
    }

    private boolean costlyQuadrature() {
        return settings.weighting().estimator() == Estimator.QUADRATURE && work >= SubsampleRound.WORTH_INTERPOLATING;
    }

    /** The fewest rows that should give good weights, or all if those would cost under twice as much. */
    private long rowsNeeded(double[][] histograms, long least) {
        long size = least;
        while (size < Math.min(rows, SubsampleSettings.MOST_ANIMALS)
                && Inclusion.of(histograms, size).variance() > WANTED_VARIANCE) {
            size += size / 4;
        }
        // Rows with the same integral are scored once, so all the data may cost no more than a few of their rows.
        double lanes = rows <= MOST_POOLED_ROWS
                ? Math.min((double) rows, work / BlockLikelihood.workOfLane(model))
                : (double) rows;
        return Math.min(SubsampleSettings.MOST_ANIMALS, lanes <= 2.0 * (double) size ? rows : size);
    }

    private Optional<Interpolant> polynomial() {
        if (!costlyQuadrature() || !Interpolant.possible(laplace.space().dimension())) {
            return Optional.empty();
        }
        context.stage("Fitting a polynomial to the log likelihood");
        return Interpolant.of(laplace, full, context.seed());
    }
}
