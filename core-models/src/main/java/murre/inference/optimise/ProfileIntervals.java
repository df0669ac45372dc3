package murre.inference.optimise;

import static murre.diagnostics.Estimate.NORMAL_975;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import murre.data.Words;
import murre.diagnostics.Estimate;
import murre.inference.Curvature;
import murre.inference.Finding;
import murre.inference.Progress;
import murre.parameter.Link;
import murre.parameter.Parameter;
import murre.parameter.Quantity;

/**
 * The 95% profile-likelihood intervals of the quantities for which a symmetric one would mislead: an sd, an uncertain correlation, an estimate at or
 * near a boundary, whatever moves with those, and whatever a prior limits.
 */
final class ProfileIntervals {
    /** Besides the sds, the intervals times the work of an evaluation come to this, within the next two limits. */
    private static final double BUDGET = 5e5;

    private static final int FEWEST = 12;
    private static final int MOST = 500;

    /** An end that lies this many units out is taken for infinite. */
    private static final double FARTHEST = 20;

    /** The error that is allowed in an end, in standard errors. */
    private static final double TOLERANCE = 0.003;

    private static final int MOST_TRIALS = 25;

    /** Where evaluations are costly, a first trial within so many standard errors of an end suffices. */
    private static final double NEARLY = 0.25;

    /** Up to this ratio, the ends of a correlation's symmetric interval are within a fifth of a standard error. */
    private static final double SKEWED = 0.15;

    /** Another quantity is profiled too if a profile moves it this many times further than its symmetric interval reaches. */
    private static final double CARRIED = 1.15;

    private final Maximum maximum;
    private final Curvature curvature;
    private final Map<Quantity.Key, double[]> ends = new HashMap<>();
    private final List<Reached> reached = new ArrayList<>();
    private final boolean costly;
    private final List<String> leftOut;

    /** A point within some quantity's interval, and the standard errors by which any other may have moved on the way there. */
    private record Reached(double[] values, double errors) {}

    /** A value at which the profile was evaluated, and the root of twice the loss of log likelihood there. */
    private record Trial(double value, double root) {}

    ProfileIntervals(Maximum maximum, Identification identification, List<Quantity> quantities, Progress progress) {
        this.maximum = maximum;
        curvature = identification.curvature();
        costly = maximum.full().work() > BUDGET;
        Set<Integer> free =
                Arrays.stream(maximum.space().parameters().free()).boxed().collect(Collectors.toSet());
        List<Quantity> estimated = quantities.stream()
                .filter(quantity -> Arrays.stream(quantity.parameters()).anyMatch(free::contains))
                .toList();
        Set<Integer> nearBoundary = estimated.stream()
                .filter(this::nearBoundary)
                .flatMapToInt(quantity -> Arrays.stream(quantity.parameters()))
                .boxed()
                .collect(Collectors.toSet());
        Map<Quantity.Key, Quantity> wanted = new LinkedHashMap<>();
        estimated.stream()
                .filter(quantity -> range(quantity).link() == Link.LOG)
                .forEach(sd -> wanted.put(sd.key(), sd));
        double work = maximum.full().work() + StrictMath.pow(free.size(), 3) / 1e4;
        int most = wanted.size() + (int) Math.max(FEWEST, Math.min(MOST, BUDGET / work));
        estimated.stream()
                .filter(quantity -> nearBoundary(quantity)
                        || limited(quantity)
                        || skewedCorrelation(quantity)
                        || loose(quantity, nearBoundary))
                .forEach(quantity -> wanted.putIfAbsent(quantity.key(), quantity));
        if (!wanted.isEmpty()) {
            progress.stage("Profiling the likelihood");
        }
        Runnable profile = () -> wanted.values().stream()
                .limit(most)
                .filter(quantity -> !ends.containsKey(quantity.key())
                        && identification.status(quantity) != Identification.Status.CONFOUNDED)
                .forEach(quantity -> ends.put(quantity.key(), new double[] {end(quantity, -1), end(quantity, 1)}));
        profile.run();
        estimated.stream().filter(this::carriedAlong).forEach(quantity -> wanted.putIfAbsent(quantity.key(), quantity));
        profile.run();
        leftOut = wanted.values().stream()
                .skip(most)
                .map(Quantity::name)
                .distinct()
                .toList();
    }

    private PredictorLimits range(Quantity quantity) {
        return PredictorLimits.of(quantity, maximum.space());
    }

    /** Whether a quantity has no standard error, or a probability or rate lies within two of them of 0 or 1. */
    private boolean nearBoundary(Quantity quantity) {
        Estimate plain = curvature.estimate(quantity);
        Link link = quantity.link() == Link.IDENTITY ? range(quantity).link() : quantity.link();
        double reach = NORMAL_975 * plain.sd();
        return !(link.covers(plain.value() - reach) && link.covers(plain.value() + reach) && Double.isFinite(reach));
    }

    /** Whether a quantity's symmetric interval might pass a limit that a prior sets. */
    private boolean limited(Quantity quantity) {
        return Arrays.stream(quantity.parameters()).mapToObj(Quantity::of).anyMatch(parameter -> {
            Estimate plain = curvature.estimate(parameter);
            return plain.lower() < range(parameter).low()
                    || plain.upper() > range(parameter).high();
        });
    }

    /** Whether a quantity is a correlation whose standard error is large beside its distance from ±1. */
    private boolean skewedCorrelation(Quantity quantity) {
        return maximum.space().parameters().all().get(quantity.parameters()[0]).role() instanceof Parameter.Correlation
                && curvature.standardError(quantity) > SKEWED * (1 - Math.abs(quantity.at(curvature.values())));
    }

    /** Whether a quantity is a coefficient of an estimate near a boundary, and has a large standard error itself. */
    private boolean loose(Quantity quantity, Set<Integer> nearBoundary) {
        return quantity.link() == Link.IDENTITY
                && nearBoundary.contains(quantity.parameters()[0])
                && curvature.standardError(quantity)
                        > Math.min(1, range(quantity).unit());
    }

    /** Whether the profile of another quantity moved it further than its own standard error allows for. */
    private boolean carriedAlong(Quantity quantity) {
        double estimate = quantity.predictor(curvature.values());
        double error = curvature.standardError(quantity);
        return reached.stream()
                .anyMatch(point -> Math.abs(quantity.predictor(point.values) - estimate) > point.errors * error);
    }

    /** Steps outwards until the signed root of twice the loss passes 1.96, and then interpolates. */
    private double end(Quantity quantity, int side) {
        PredictorLimits range = range(quantity);
        double estimate = quantity.predictor(curvature.values());
        double error = curvature.standardError(quantity);
        double limit = side < 0 ? range.low() : range.high();
        double reach =
                Math.max(FARTHEST * range.unit(), side * estimate + 4 * (error < 1e3 * range.unit() ? error : 0));
        double farthest = Double.isFinite(limit) ? limit : side * reach;
        boolean extreme = range.extreme(estimate) && !(error < Math.abs(estimate) / 4);
        double moderate = range.moderate(estimate);
        if (Double.isNaN(error)
                && (extreme ? side * (moderate - estimate) <= 0 : Math.abs(limit - estimate) < 1e-3 * range.unit())) {
            return limit;
        }
        double width = Math.min(
                range.link() == Link.IDENTITY ? range.unit() : 0.3 * range.unit(),
                Double.isNaN(error) ? range.unit() : error);
        double target = extreme && side * (moderate - estimate) > 0 ? moderate : estimate + side * NORMAL_975 * width;
        Trial inner = new Trial(estimate, 0);
        Trial outer = new Trial(Double.NaN, Double.NaN);
        List<double[]> within = new ArrayList<>();
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            target = side * Math.min(side * target, side * farthest);
            ProfileLikelihood.Point point = maximum.profile().holding(quantity, target, width, within);
            double root =
                    Double.isNaN(point.loss()) ? Double.POSITIVE_INFINITY : Math.sqrt(2 * Math.max(0, point.loss()));
            if (root < NORMAL_975 + TOLERANCE) {
                within.add(point.values());
                // Standard errors take a parameter on a boundary as known, so any move with it is in addition to them.
                reached.add(new Reached(point.values(), Double.isNaN(error) ? 1 : CARRIED * NORMAL_975));
            }
            if (Math.abs(root - NORMAL_975) < TOLERANCE) {
                return point.value();
            }
            if (costly && trial == 0 && Math.abs(root - NORMAL_975) < NEARLY) {
                // The root is nearly straight: a parabola with its known slope at the estimate gives the end.
                double distance = Math.abs(point.value() - estimate) / error;
                double bend = (root - distance) / (distance * distance);
                double end = estimate + side * error * 2 * NORMAL_975 / (1 + Math.sqrt(1 + 4 * bend * NORMAL_975));
                if (side * end < side * limit) {
                    return end;
                }
            }
            if (root < NORMAL_975 && target == farthest) {
                return limit;
            }
            Trial last = inner;
            inner = root < NORMAL_975 ? new Trial(target, root) : inner;
            outer = root < NORMAL_975 ? outer : new Trial(target, root);
            target = Double.isNaN(outer.value) ? beyond(last, inner, side * width) : between(inner, outer, trial);
        }
        return Double.isNaN(outer.value) ? limit : target;
    }

    /** The next value to try: along the line through two trials, but at most three times as far again. */
    private static double beyond(Trial last, Trial latest, double width) {
        double step = latest.value - last.value;
        double steps = latest.root > last.root ? (NORMAL_975 - latest.root) / (latest.root - last.root) : 3;
        return latest.value + (steps >= 3 && Math.abs(step) < Math.abs(width) ? width : Math.min(3, steps) * step);
    }

    /** The next value between two trials: by false position, with every third step a bisection, lest one end never move. */
    private static double between(Trial inner, Trial outer, int trial) {
        double share = (NORMAL_975 - inner.root) / (outer.root - inner.root);
        return inner.value
                + (outer.value - inner.value) * ((trial % 3 == 2 && trial > 2) || !(share > 0) ? 0.5 : share);
    }

    /** The ends of the interval of a quantity's predictor, if it was profiled. */
    Optional<double[]> of(Quantity quantity) {
        return Optional.ofNullable(ends.get(quantity.key()));
    }

    /** The values of all parameters at each point within some quantity's interval that a profile came to. */
    List<double[]> reached() {
        return reached.stream().map(Reached::values).toList();
    }

    /** Whether any quantity was profiled. */
    boolean any() {
        return !ends.isEmpty();
    }

    List<Finding> findings() {
        String message = "Too many estimates are at or near a boundary to profile them all. Some of those of "
                + Words.list(leftOut)
                + " have a symmetric interval, which may be far off, or none. Simplify the model, or use method = mcmc.";
        return leftOut.isEmpty() ? List.of() : List.of(Finding.warning(message));
    }
}
