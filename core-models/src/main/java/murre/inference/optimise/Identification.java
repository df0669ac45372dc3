package murre.inference.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import murre.data.Words;
import murre.inference.Curvature;
import murre.inference.Finding;
import murre.math.Doubles;
import murre.math.Indices;
import murre.math.Kernels;
import murre.math.linear.Eigensystem;
import murre.math.linear.LeastSquares;
import murre.parameter.Link;
import murre.parameter.Parameters;
import murre.parameter.Quantity;

/**
 * What the data identify. Columns that the design aliases are known exactly before any fit. At the maximum, each direction with
 * little curvature is judged by the likelihood a finite step to either side: it falls on both sides of an estimate that is only
 * near 1, on one side of a boundary, and on neither along a confounded set.
 */
public final class Identification {
    /** A direction with this many times less curvature than {@link Maximum#flat} is flat without testing a step. */
    static final double SURELY_FLAT = 1000;

    /** A direction with this many times more curvature than {@link Maximum#flat} is curved without testing a step. */
    private static final double SURELY_CURVED = 100;

    /** The step is that over which the curvature predicts this loss, and at most 1. */
    private static final double PREDICTED_LOSS = 1e-4;

    /** A smaller loss is within the error of a climb. */
    private static final double LEAST_LOSS = 1e-7;

    /** An extreme estimate is confounded if a moderate value loses less than this. */
    private static final double EQUALLY_GOOD = 1e-2;

    /** Somewhat more than the e³ by which the loss beside a boundary can fall over a logit and a half. */
    private static final double STEEPEST_FALL = 30;

    private static final int MOST_SETS = 8;

    /** Two parameters are confounded with each other if the cosine between their flat moves reaches this. A rule of thumb. */
    private static final double LEAST_COSINE = 0.05;

    private final Maximum maximum;
    private final Parameters parameters;
    private final Curvature curvature;
    private final Map<Quantity.Key, Status> statuses = new HashMap<>();

    /** What the data say of one quantity. */
    enum Status {
        ESTIMABLE,
        BOUNDARY,
        CONFOUNDED
    }

    /** Judges every direction. */
    public Identification(Maximum maximum) {
        this.maximum = maximum;
        parameters = maximum.space().parameters();
        Eigensystem spectrum = maximum.curvature();
        double[] values = spectrum.values();
        double[][] vectors = spectrum.vectors();
        double[][] directions = Doubles.rows(vectors.length, k -> derivative(vectors[k]));
        double[] precisions = Doubles.tabulate(values.length, k -> curved(values[k], vectors[k]) ? values[k] : 0);
        curvature = new Curvature(maximum.values(), directions, precisions);
    }

    /** How the values change along a direction of the space. */
    private double[] derivative(double[] direction) {
        double step = 1e-3;
        double[] moved = Doubles.moved(maximum.top().position(), step, direction);
        double[] ahead = maximum.space().values(moved);
        double[] behind = maximum.space().values(Doubles.moved(moved, -2 * step, direction));
        return Doubles.tabulate(ahead.length, i -> (ahead[i] - behind[i]) / (2 * step));
    }

    private boolean curved(double precision, double[] direction) {
        double flat = Maximum.flat(maximum.full());
        if (precision < flat / SURELY_FLAT || precision > flat * SURELY_CURVED) {
            return precision > flat;
        }
        double step = Math.min(1, Math.sqrt(2 * PREDICTED_LOSS / precision));
        ProfileLikelihood profile = maximum.profile();
        double loss = Math.min(profile.lossAlong(direction, step), profile.lossAlong(direction, -step));
        // Far more than the curvature predicts is a climb that failed to follow a ridge.
        return loss > Math.max(LEAST_LOSS, 1e-13 * Math.abs(maximum.top().value()))
                && (precision > flat || loss < 2 * precision * step * step);
    }

    /** The curvature, with none along the directions that the data do not decide. */
    public Curvature curvature() {
        return curvature;
    }

    Status status(Quantity quantity) {
        return Double.isNaN(curvature.standardError(quantity))
                ? statuses.computeIfAbsent(
                        quantity.key(), key -> onBoundary(quantity) ? Status.BOUNDARY : Status.CONFOUNDED)
                : Status.ESTIMABLE;
    }

    /**
     * Whether an extreme estimate is a true boundary. A group that is never seen again has an extreme survival, but any
     * other would do as well with no recapture.
     */
    private boolean onBoundary(Quantity quantity) {
        double[] values = curvature.values();
        PredictorLimits range = PredictorLimits.of(quantity, maximum.space());
        double value = quantity.predictor(values);
        if (range.extreme(value) && loss(quantity, range.moderate(value), range.unit()) > EQUALLY_GOOD) {
            return true;
        }
        double logit = Math.min(1, range.unit());
        if (range.link() == Link.IDENTITY && Math.abs(value) > PredictorLimits.EXTREME * logit) {
            return fallsGradually(quantity, value, logit);
        }
        return !range.extreme(value)
                && Arrays.stream(quantity.parameters())
                        .anyMatch(i -> PredictorLimits.of(Quantity.of(i), maximum.space())
                                .atLimit(values[i]));
    }

    /**
     * Coming in from a boundary, the loss grows by a factor of at most e² for each logit, however slight it is. Along a
     * confounded set there is none at all until the set ends.
     */
    private boolean fallsGradually(Quantity quantity, double value, double logit) {
        double inner = 0;
        double outer = value;
        double innerLoss = loss(quantity, inner, logit);
        while (innerLoss > EQUALLY_GOOD && Math.abs(outer - inner) > logit / 2) {
            double middle = (inner + outer) / 2;
            double lost = loss(quantity, middle, logit);
            if (lost > EQUALLY_GOOD) {
                inner = middle;
                innerLoss = lost;
            } else {
                outer = middle;
            }
        }
        return innerLoss > EQUALLY_GOOD
                && loss(quantity, inner + Math.copySign(1.5 * logit, value), logit) > innerLoss / STEEPEST_FALL;
    }

    private double loss(Quantity quantity, double target, double width) {
        return maximum.profile().holding(quantity, target, width, List.of()).loss();
    }

    /** A note on the coefficients that the design itself aliases, if there are any. */
    public static List<Finding> ofDesign(Parameters parameters) {
        List<Set<Integer>> sets = joined(parameters.aliases().stream()
                .map(set -> Arrays.stream(set).boxed().collect(Collectors.toSet()))
                .toList());
        String message =
                "Aliased, because a column of the formula is an exact combination of others: " + names(parameters, sets)
                        + ". The fitted values stand, but these coefficients mean nothing apart. Drop a term to estimate the rest.";
        return sets.isEmpty() ? List.of() : List.of(Finding.note(message));
    }

    /** Notes on the other parameters that are on a boundary or confounded. */
    public List<Finding> findings() {
        Set<Integer> aliased = parameters.aliases().stream()
                .flatMapToInt(Arrays::stream)
                .boxed()
                .collect(Collectors.toSet());
        Map<Status, List<Integer>> byStatus =
                Arrays.stream(parameters.free()).boxed().collect(Collectors.groupingBy(i -> status(Quantity.of(i))));
        List<Integer> boundary = byStatus.getOrDefault(Status.BOUNDARY, List.of());
        List<Integer> confounded = byStatus.getOrDefault(Status.CONFOUNDED, List.of()).stream()
                .filter(i -> !aliased.contains(i))
                .toList();
        List<Finding> findings = new ArrayList<>();
        if (!boundary.isEmpty()) {
            findings.add(Finding.note(
                    "On a boundary (such as a probability of 0 or 1, or an sd of 0) at the maximum, so that the data limit it on one side only: "
                            + names(parameters, List.of(new TreeSet<>(boundary))) + "."));
        }
        if (!confounded.isEmpty()) {
            findings.add(Finding.note("Confounded, so that other values would fit the data equally well: "
                    + names(parameters, sets(confounded)) + "."));
        }
        return findings;
    }

    /** The sets of confounded parameters that move together along the flat directions. Any that move alone make one more set. */
    private List<Set<Integer>> sets(List<Integer> confounded) {
        int[] flat = Indices.which(curvature.precisions().length, k -> curvature.precisions()[k] == 0);
        double[][] moves = Doubles.rows(
                confounded.size(), c -> Doubles.map(flat, k -> curvature.directions()[k][confounded.get(c)]));
        List<Set<Integer>> sets = new ArrayList<>();
        Set<Integer> alone = new TreeSet<>();
        for (double[] move : moves) {
            Set<Integer> partners = new TreeSet<>();
            for (int b = 0; b < moves.length; b++) {
                double least = LEAST_COSINE * LeastSquares.length(move) * LeastSquares.length(moves[b]);
                if (Math.abs(Kernels.BEST.dot(move, moves[b], flat.length)) >= least) {
                    partners.add(confounded.get(b));
                }
            }
            sets.add(partners);
            alone.addAll(partners.size() == 1 ? partners : Set.of());
        }
        sets.addAll(alone.isEmpty() ? List.of() : List.of(alone));
        return joined(sets);
    }

    /** Sets that overlap become one. */
    private static List<Set<Integer>> joined(List<Set<Integer>> sets) {
        List<Set<Integer>> joined = new ArrayList<>();
        for (Set<Integer> set : sets) {
            Set<Integer> union = new TreeSet<>(set);
            joined.stream().filter(other -> !Collections.disjoint(other, set)).forEach(union::addAll);
            joined.removeIf(union::containsAll);
            joined.add(union);
        }
        joined.sort(Comparator.comparing(Collections::min));
        return joined;
    }

    private static String names(Parameters parameters, List<Set<Integer>> sets) {
        return sets.stream()
                        .limit(MOST_SETS)
                        .map(set ->
                                Words.list(set.stream().map(parameters::name).toList()))
                        .collect(Collectors.joining("; "))
                + (sets.size() > MOST_SETS ? "; and " + (sets.size() - MOST_SETS) + " more sets" : "");
    }
}
