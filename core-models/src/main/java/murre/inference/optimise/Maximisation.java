package murre.inference.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.inference.Context;
import murre.inference.Finding;
import murre.inference.FullLikelihood;
import murre.inference.IntegrationCheck;
import murre.inference.marginal.MarginalLikelihood;
import murre.math.Doubles;
import murre.math.Indices;
import murre.math.Kernels;
import murre.math.LogDensity;
import murre.math.linear.Eigensystem;
import murre.parameter.ParameterSpace;
import murre.parameter.Parameters;
import murre.parameter.Quantity;

/** Maximum likelihood and the posterior mode: a quasi-Newton climb, then Newton steps until nothing is left to gain. */
public final class Maximisation {
    private static final int MOST_NEWTON_STEPS = 40;
    private static final int MOST_RESTARTS = 3;
    private static final double CONVERGED = 1e-9;

    /** A gain that is still this large means that the search has failed. */
    private static final double UNFINISHED = 1e-3;

    /** The gradient of an integral is exact only to the error of the rule, so a last step may lose this much. */
    private static final double SLACK = 1e-4;

    /** For each unit, a curvature that is well above the error of an expansion. */
    private static final double SMALL_CURVATURE = 1e-4;

    /** The least level of integration for a maximum, which needs more accuracy than sampling does. */
    private static final int LEAST_LEVEL = 2;

    private Maximisation() {}

    /** Fits a model by maximising, with intervals for {@code others} as well as for the summary's quantities. */
    public static MaximumFit fit(
            FullLikelihood<?> full, ParameterSpace.Purpose purpose, List<Quantity> others, Context context) {
        Parameters parameters = full.parameters();
        if (parameters.randomEffectLevels().length > 0) {
            context.note("The levels of the random effects are integrated out by the Laplace approximation.");
            MarginalLikelihood marginal = new MarginalLikelihood(full);
            Set<Integer> levels =
                    Arrays.stream(parameters.randomEffectLevels()).boxed().collect(Collectors.toSet());
            List<Quantity> plain = others.stream()
                    .filter(quantity -> Stream.concat(Stream.of(quantity), quantity.rivals().stream())
                            .flatMapToInt(own -> Arrays.stream(own.parameters()))
                            .noneMatch(levels::contains))
                    .toList();
            return fit(marginal.asFull(), purpose, plain, context).withLevels(marginal);
        }
        context.stage("Maximising");
        Maximum maximum = find(full, purpose, context.seed());
        List<Quantity> quantities =
                Stream.concat(parameters.reported().stream(), others.stream()).toList();
        Identification identification = new Identification(maximum);
        ProfileIntervals intervals = new ProfileIntervals(maximum, identification, quantities, context.progress());
        for (int restart = 0;
                restart < MOST_RESTARTS
                        && maximum.profile().highest().value() > maximum.top().value() + UNFINISHED;
                restart++) {
            context.stage("Maximising again, from a higher point that a profile reached");
            ModeSearch search = new ModeSearch(full, maximum.level(), true);
            Optimiser.Point higher =
                    search.maximise(maximum.space(), maximum.profile().highest().position(), 1e-8);
            maximum = finish(search, maximum.level(), maximum.space(), higher.position());
            identification = new Identification(maximum);
            intervals = new ProfileIntervals(maximum, identification, quantities, context.progress());
        }
        // Priors curve every direction, so only the likelihood shows what the data leave open.
        Identification byData = identification;
        if (purpose != ParameterSpace.Purpose.LIKELIHOOD) {
            Maximum ofData = find(full, ParameterSpace.Purpose.LIKELIHOOD, context.seed());
            byData = ofData.findings().isEmpty() ? new Identification(ofData) : identification;
        }
        return new MaximumFit(maximum, identification, byData, intervals);
    }

    /** Finds the maximum of a model whose random effects, if it has any, are held. */
    public static Maximum find(FullLikelihood<?> full, ParameterSpace.Purpose purpose, long seed) {
        ParameterSpace space = new ParameterSpace(full.parameters(), purpose);
        int first = full.integrated() ? LEAST_LEVEL : 0;
        double[] position = MultiStart.climb(full, first, space, seed).get(0).position();
        int level = Math.max(first, IntegrationCheck.choose(full, new double[][] {space.values(position)}));
        ModeSearch search = new ModeSearch(full, level, true);
        Maximum maximum = finish(search, level, space, position);
        if (maximum.weak()) {
            // A climb can overshoot to where a probability is so near 0 or 1 that no slope leads back.
            Optimiser.Point again = search.maximise(space, maximum.profile().inside(), 1e-8);
            if (again.value() > maximum.top().value() + SLACK) {
                return finish(search, level, space, again.position());
            }
        }
        return maximum;
    }

    private static Maximum finish(ModeSearch search, int level, ParameterSpace space, double[] position) {
        FullLikelihood<?> full = search.full();
        LogDensity density = search.density(space);
        Optimiser.Point top = Optimiser.Point.of(density, position);
        double flat = Maximum.flat(full);
        Eigensystem curvature = curvature(search, space, top.position(), flat);
        double[] step = newton(curvature, top, flat);
        for (int count = 0; count < MOST_NEWTON_STEPS && top.slope(step) > CONVERGED; count++) {
            Optimiser.Point next = advance(density, top, step);
            if (!(next.value() >= top.value() - SLACK)) {
                break;
            }
            top = next;
            curvature = curvature(search, space, top.position(), flat);
            step = newton(curvature, top, flat);
        }
        double[] values = space.values(top.position());
        List<Finding> findings = new ArrayList<>(IntegrationCheck.judge(full, level, new double[][] {values}));
        if (!(top.slope(step) < UNFINISHED)
                || Arrays.stream(curvature.values()).anyMatch(value -> value < -100 * flat)) {
            findings.add(Finding.fault(
                    "The search stopped short of a maximum, so the estimates and their errors are not valid. Simplify the"
                            + " model, or use method = mcmc."));
        }
        return new Maximum(
                full, level, space, top, curvature, new ProfileLikelihood(search, space, top, curvature), findings);
    }

    /**
     * An expansion knows a small curvature only as the difference of large ones. Each that is near enough to flat for that
     * to matter is measured again, along its own direction.
     */
    private static Eigensystem curvature(ModeSearch search, ParameterSpace space, double[] position, double flat) {
        Eigensystem spectrum = Eigensystem.of(search.precision(space, position).dense());
        double[] values = spectrum.values().clone();
        double small = SMALL_CURVATURE * search.full().units();
        int[] doubtful = Indices.which(
                search.expands() ? values.length : 0,
                k -> Math.abs(values[k]) > flat / Identification.SURELY_FLAT && Math.abs(values[k]) < small);
        double[][] points = new double[2 * doubtful.length][];
        for (int i = 0; i < points.length; i++) {
            double step = i % 2 == 0 ? -Optimiser.STEP : Optimiser.STEP;
            points[i] = Doubles.moved(position, step, spectrum.vectors()[doubtful[i / 2]]);
        }
        double[][] gradients = new double[points.length][position.length];
        if (points.length > 0) {
            search.density(space).atEach(points, gradients);
        }
        for (int i = 0; i < doubtful.length; i++) {
            Kernels.BEST.addScaled(-1, gradients[2 * i + 1], gradients[2 * i], position.length);
            values[doubtful[i]] = Kernels.BEST.dot(gradients[2 * i], spectrum.vectors()[doubtful[i]], position.length)
                    / (2 * Optimiser.STEP);
        }
        return new Eigensystem(values, spectrum.vectors());
    }

    /** The Newton step, made to go uphill along negative curvature and kept short along flat directions. */
    private static double[] newton(Eigensystem curvature, Optimiser.Point point, double flat) {
        double[] step = new double[point.position().length];
        for (int k = 0; k < step.length; k++) {
            double length = point.slope(curvature.vectors()[k])
                    / Math.max(Math.abs(curvature.values()[k]), flat / 100);
            Kernels.BEST.addScaled(Math.max(-2, Math.min(2, length)), curvature.vectors()[k], step, step.length);
        }
        return step;
    }

    private static Optimiser.Point advance(LogDensity density, Optimiser.Point from, double[] step) {
        Optimiser.Point next = from.moved(density, 1, step);
        for (double length = 0.25; length > 1e-4 && !(next.value() >= from.value() - SLACK); length /= 4) {
            next = from.moved(density, length, step);
        }
        return next;
    }
}
