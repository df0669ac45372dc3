package murre.inference.approximate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import murre.data.InputException;
import murre.data.Words;
import murre.inference.FullLikelihood;
import murre.inference.IntegrationCheck;
import murre.inference.optimise.ModeSearch;
import murre.inference.optimise.MultiStart;
import murre.inference.optimise.Optimiser;
import murre.math.Doubles;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.math.linear.SparseCholesky;
import murre.math.linear.SparseMatrix;
import murre.parameter.ParameterSpace;
import murre.parameter.Parameters;
import murre.parameter.Posterior;
import murre.parameter.RandomEffects;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * A normal approximation to each mode of a posterior, in coordinates that make it a good one. Every sampler starts from this.
 *
 * @param level the level of numerical integration that is accurate enough where the posterior lies
 * @param conditional the same in coordinates with {@link ParameterSpace#withConditionalLevels conditional levels}, if those suit the model
 */
public record Laplace(
        ParameterSpace space,
        Modes modes,
        RidgeProfiles ridges,
        int level,
        @Nullable Laplace conditional) implements Serializable {
    /** The most free parameters: the Hessian has their square. */
    public static final int MOST_PARAMETERS = 3000;

    private static final double TOLERANCE = 1e-4;
    private static final int CHECKED_POINTS = 8;

    /** A mode this far below the highest holds no mass, however wide it is. */
    private static final double FAR_BELOW = 20;

    /** Two climbs that end this close have reached one mode. */
    private static final double SAME_PLACE = 0.02;

    /** With more parameters beside the levels of random effects, their dense whitening would cost more than it gains. */
    private static final int MOST_BESIDE_LEVELS = 64;

    /** The whitening of the mode with the most mass. */
    public Whitening whitening() {
        return modes.all().get(0).whitening();
    }

    public static Laplace of(FullLikelihood<?> full, long seed) {
        return of(search(full), seed);
    }

    /** A search whose integration is fine enough to find the mode. */
    public static ModeSearch search(FullLikelihood<?> full) {
        return new ModeSearch(full, 1, false);
    }

    /** Finds the approximation by a search that the caller goes on to use. */
    public static Laplace of(ModeSearch search, long seed) {
        FullLikelihood<?> full = search.full();
        requireFeasible(full.parameters());
        List<double[]> starts = starts(full, seed);
        ParameterSpace space = centre(full.parameters(), search, starts.get(0));
        List<Modes.Mode> found = new ArrayList<>();
        Optional<ParameterSpace> conditional = Optional.empty();
        int others = space.dimension() - full.parameters().randomEffectLevels().length;
        for (double[] start : starts) {
            ModeSearch own = found.isEmpty() ? search : search(full);
            Optimiser.Point top = own.maximise(space, space.point(start), TOLERANCE);
            if (found.stream().noneMatch(mode -> mode.holds(top.position()))) {
                SparseMatrix hessian = own.precision(space, top.position());
                conditional = found.isEmpty() && others <= MOST_BESIDE_LEVELS
                        ? space.withConditionalLevels(top.position(), hessian)
                        : Optional.empty();
                found.add(new Modes.Mode(Whitening.of(top.position(), hessian), top.value()));
            }
        }
        Modes modes = Modes.of(found);
        RandomStream random = RandomStream.of(seed, "integration");
        double[][] points = new double[CHECKED_POINTS][];
        for (int k = 0; k < points.length; k++) {
            Modes.Mode mode = modes.all().get(k % modes.all().size());
            points[k] = space.values(mode.whitening().draw(Whitening.OVERDISPERSION, random));
        }
        RidgeProfiles ridges = modes.several()
                ? RidgeProfiles.NONE
                : RidgeProfiles.of(search(full), space, modes.all().get(0));
        Laplace plain = new Laplace(space, modes, ridges, IntegrationCheck.choose(full, points), null);
        return conditional
                .filter(own -> ridges.metric() == null)
                .map(own -> plain.withConditional(own, others))
                .orElse(plain);
    }

    private Laplace withConditional(ParameterSpace coordinates, int others) {
        Modes.Mode mode = modes.all().get(0);
        Whitening marginal = whitening().marginalOfFirst(others);
        double height = mode.logMass() - marginal.root().logDeterminant();
        Modes same = Modes.of(List.of(new Modes.Mode(marginal, height)));
        return new Laplace(
                space, modes, ridges, level, new Laplace(coordinates, same, RidgeProfiles.NONE, level, null));
    }

    /** The approximation in the coordinates that suit NUTS best. */
    public Laplace forTrajectories() {
        return conditional == null ? this : conditional;
    }

    /** Values from which to climb, one set for each mode and the highest first. */
    private static List<double[]> starts(FullLikelihood<?> full, long seed) {
        Parameters parameters = full.parameters();
        double[] usual = new ParameterSpace(parameters, ParameterSpace.Purpose.POSTERIOR).startingValues();
        if (!full.multimodal()) {
            return List.of(usual);
        }
        // The sd of a random effect has no useful joint mode with its levels, so it is held still.
        ParameterSpace space = new ParameterSpace(
                parameters.fixing(parameters.randomEffectSpreads(usual)), ParameterSpace.Purpose.POSTERIOR);
        List<Optimiser.Point> tops = MultiStart.climb(full, 0, space, seed);
        List<double[]> distinct = new ArrayList<>();
        for (Optimiser.Point top : tops) {
            if (top.value() > tops.get(0).value() - FAR_BELOW
                    && distinct.stream().allMatch(known -> MathArrays.distance(known, top.position()) > SAME_PLACE)) {
                distinct.add(top.position());
            }
        }
        return distinct.stream().map(space::values).toList();
    }

    /** Refuses a model with no free parameter, or too many. */
    public static void requireFeasible(Parameters parameters) {
        int count = parameters.free().length;
        if (count == 0 || count > MOST_PARAMETERS) {
            throw new InputException("the model has " + Words.count(count)
                    + " free parameters, and sampling needs from 1 to " + Words.count(MOST_PARAMETERS) + ".");
        }
    }

    /** The prior in these coordinates, without its gradient. */
    public LogDensity logPrior() {
        return posterior((values, gradient) -> 0);
    }

    /** The posterior in these coordinates. */
    public LogDensity posterior(LogDensity likelihood) {
        return new Posterior(space, likelihood);
    }

    /**
     * Measures how much the data say about each level of each random effect, at the mode with their standard deviations
     * held still, and centres each level that far. Moves {@code values} to that mode.
     */
    private static ParameterSpace centre(Parameters parameters, ModeSearch search, double[] values) {
        int[] levels = parameters.randomEffectLevels();
        double[] precision = new double[parameters.size()];
        double[] pull = new double[parameters.size()];
        if (levels.length > 0) {
            RandomEffects prior = new RandomEffects(parameters);

            ParameterSpace space = new ParameterSpace(
                    parameters.fixing(parameters.randomEffectSpreads(values)), ParameterSpace.Purpose.POSTERIOR);
            double[] mode =
                    search.maximise(space, space.point(values), 100 * TOLERANCE).position();
            System.arraycopy(space.values(mode), 0, values, 0, values.length);
            // The levels are the last coordinates. Their variances are those given all the others.
            SparseCholesky root =
                    SparseCholesky.of(search.roughPrecision(space, mode).from(mode.length - levels.length));
            double[] variances = Doubles.tabulate(levels.length, root::variance);
            for (int j = 0; j < levels.length; j++) {
                double variance = prior.sd(j, values) * prior.sd(j, values);
                double mean = prior.mean(j, values, mode, mode.length - levels.length);
                if (variance > 0 && variances[j] > 0 && variances[j] < 1) {
                    precision[levels[j]] = (1 / variances[j] - 1) / variance;
                    pull[levels[j]] = values[levels[j]] / (variances[j] * variance) - mean / variance;
                }
            }
        }
        return new ParameterSpace(parameters, ParameterSpace.Purpose.POSTERIOR, precision, pull);
    }
}
