package murre.inference.subsample;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import murre.data.Words;
import murre.diagnostics.Weights;
import murre.inference.Context;
import murre.inference.Evidence;
import murre.inference.Fit;
import murre.inference.IntegrationCheck;
import murre.inference.approximate.ImportanceRound;
import murre.inference.approximate.Interpolant;
import murre.inference.approximate.Laplace;
import murre.inference.mcmc.Chains;
import murre.inference.mcmc.Sampler;
import murre.inference.mcmc.Tuning;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.model.score.BlockLikelihood;

/**
 * Repairs a depleted correction. From the subposteriors' mean it climbs to the mode given all the data, fits a proposal
 * there by adaptive importance sampling, and draws from it until the target is met. Each round is one distributed pass
 * with exact weights. Where no proposal fits well, as with a skewed posterior or hundreds of parameters, it moves draws by NUTS instead.
 */
final class Refinement {
    /** With fewer effective draws per draw than this, moving draws is quicker than weighting them. */
    private static final double LEAST_EFFICIENCY = 0.03;

    private static final int MOST_TOP_UPS = 8;

    /** A posterior that the best mixture fits worse than this may have a curved tail that its draws never visit. */
    private static final double SAFE_EFFICIENCY = 0.7;

    /** Up to this many distinct rows, moving draws on all the data takes only seconds. */
    private static final double CHEAP_ROWS = 20_000;

    private final Evidence<BlockLikelihood> evidence;
    private final Context context;
    private final double rows;
    private final Consumer<Subsampling.Round> record;
    private int rounds;

    /** {@code rows} is the number of distinct rows in the data. */
    Refinement(Evidence<BlockLikelihood> evidence, double rows, Context context, Consumer<Subsampling.Round> record) {
        this.record = record;
        this.rows = rows;
        this.evidence = evidence;
        this.context = context;
    }

    Fit run(double[] start) {
        context.progress().stage("Refining: climbing to the mode of all the data");
        Laplace laplace = Laplace.of(evidence, start, context.seed());
        if (laplace.space().dimension() <= ImportanceRound.MOST_PARAMETERS) {
            Optional<Fit> weighted = weigh(laplace);
            if (weighted.isPresent()) {
                return weighted.get();
            }
        }
        context.progress()
                .note(
                        "No proposal fits this posterior well enough to weight draws, so they are moved by NUTS on all the data.");
        return new Chains<>(evidence, Sampler.collapsed(), Chains.Settings.DEFAULT, context)
                .run(Tuning.hamiltonian(laplace));
    }

    private Optional<Fit> weigh(Laplace laplace) {
        context.progress().stage("Refining: weighting new draws");
        LogDensity exact = laplace.posterior(evidence.distributed(laplace.level()));
        LogDensity posterior = Interpolant.of(laplace, evidence, context.seed())
                .map(fitted -> fitted.before(exact))
                .orElse(exact);
        RandomStream random = RandomStream.of(context.seed(), "refinement");
        ImportanceRound all =
                ImportanceRound.adapt(laplace.whitening(), posterior, context.targetEss(), random, this::report);
        if (all.efficiency() < SAFE_EFFICIENCY && rows <= CHEAP_ROWS) {
            return Optional.empty();
        }
        if (!all.good()) {
            // The best of several rounds is apt to be the one whose draws missed a heavy tail, so it is not itself
            // used.
            all = ImportanceRound.draw(all.proposal(), all.points().length, posterior, random);
            report(all);
        }
        int most = Chains.MOST_NUMBERS / evidence.parameters().size() / 2;
        for (int topUp = 0; topUp <= MOST_TOP_UPS && all.efficiency() >= LEAST_EFFICIENCY; topUp++) {
            WeightedDraws draws = new WeightedDraws(
                    Arrays.stream(all.points()).map(laplace.space()::values).toArray(double[][]::new),
                    all.weights(),
                    1,
                    false);
            double ess = draws.slowest(evidence.parameters().reported()).getValue();
            if (ess >= context.targetEss() && !draws.weights().heavyTailed(Weights.HIGHEST_K)) {
                double[][] checked = Arrays.stream(draws.weights().resample(12, random))
                        .mapToObj(k -> draws.values()[k])
                        .toArray(double[][]::new);
                return Optional.of(
                        WeightedFit.of(draws, IntegrationCheck.judge(evidence, laplace.level(), checked), context));
            }
            int have = all.points().length;
            double more = have * Math.max(0.25, 1.1 * context.targetEss() / ess - 1);
            if (have + more > most || topUp == MOST_TOP_UPS) {
                break;
            }
            all = all.and(ImportanceRound.draw(all.proposal(), (int) more, posterior, random));
            report(all);
        }
        return Optional.empty();
    }

    private void report(ImportanceRound round) {
        record.accept(new Subsampling.Round(++rounds, round.weights().effectiveSize(), round.points().length));
        context.progress()
                .note("Refinement round " + rounds + ": "
                        + Words.count(round.weights().effectiveSize()) + " effective of "
                        + Words.count(round.points().length) + " draws, Pareto k "
                        + Words.rounded(round.weights().paretoK(), 2) + ".");
    }
}
