package murre.inference.assess;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import murre.data.Blocks;
import murre.data.Units;
import murre.diagnostics.Estimate;
import murre.family.Population;
import murre.inference.Curvature;
import murre.inference.DerivedEstimate;
import murre.inference.Draws;
import murre.inference.SampledFit;
import murre.likelihood.BlockLikelihood;
import murre.likelihood.Grouping;
import murre.likelihood.PopulationSums;
import murre.math.Doubles;
import murre.math.Kernels;
import murre.math.RandomStream;
import murre.model.Model;

/** Estimates the totals of a {@link Population}, for all animals and for each group, by passes over the data. */
public final class PopulationTotals {
    /** The most totals, with those of the groups. */
    public static final int MOST = 2000;

    /** One pass returns about this many numbers at most. */
    private static final int NUMBERS_PER_PASS = 4_000_000;

    /** The step of a difference along a principal direction, in standard errors or at most on the scale of the link. */
    private static final double STEP = 1e-3;

    /** A total is not estimable if a unit step along the flat directions changes it by more than this share. */
    private static final double MOST_DRIFT = 1e-4;

    /** With fewer rows times nodes times draws than this, a pass for each draw takes a few seconds. */
    private static final double WORTH_APPROXIMATING = 1e8;

    private final Model model;
    private final Blocks<Units> data;
    private final Grouping grouping;
    private final int level;
    private final List<Population.Total> totals;
    private boolean approximated;

    /** {@code level} is that of the quadrature rule. */
    public PopulationTotals(Model model, Blocks<Units> data, Grouping grouping, int level) {
        this.model = model;
        this.data = data;
        this.grouping = grouping;
        this.level = level;
        totals = model.family().population().orElseThrow().totals(model.schema().occasions());
    }

    /** The number of totals, with any that cannot be estimated for want of captures. */
    public int count() {
        return (1 + grouping.groups().size()) * totals.size();
    }

    /** What a task works out for one of a pass's numbered points. */
    private interface Sum extends Serializable {
        double[] at(PopulationSums sums, int block, int number, double[] point);
    }

    private record Batch(int from, double[][] points) implements Serializable {}

    /** The sums over the blocks, by point and total. */
    private double[][] pass(double[][] points, Sum sum) {
        return pass(points, count(), sum);
    }

    private double[][] pass(double[][] points, int width, Sum sum) {
        int batches = (2 * data.cores() + data.count() - 1) / data.count();
        int perPass = Math.max(1, NUMBERS_PER_PASS / width / data.count());
        double[][] sums = new double[points.length][width];
        for (int from = 0; from < points.length; from += perPass) {
            int to = Math.min(points.length, from + perPass);
            int size = (to - from + batches - 1) / batches;
            List<Batch> items = IntStream.iterate(from, first -> first < to, first -> first + size)
                    .mapToObj(first -> new Batch(first, Arrays.copyOfRange(points, first, Math.min(to, first + size))))
                    .toList();
            List<List<double[][]>> results = data.cross(items, task(model, grouping, level, sum));
            for (int item = 0; item < items.size(); item++) {
                for (double[][] part : results.get(item)) {
                    for (int k = 0; k < part.length; k++) {
                        Kernels.BEST.addScaled(1, part[k], sums[items.get(item).from + k], width);
                    }
                }
            }
        }
        return sums;
    }

    private static Blocks.BlockWork<Units, Batch, double[][]> task(Model model, Grouping grouping, int level, Sum sum) {
        return (units, block, batch) -> {
            PopulationSums sums = new PopulationSums(model, units, grouping, level);
            return Doubles.rows(batch.points.length, k -> sum.at(sums, block, batch.from + k, batch.points[k]));
        };
    }

    /** The expected totals, by point and total. */
    double[][] expected(double[][] points) {
        return pass(points, (sums, block, number, point) -> sums.expected(point, point));
    }

    /** The totals at a maximum, with Huggins's variance. One that the data do not decide has no standard error. */
    public List<DerivedEstimate> at(Curvature curvature) {
        double[] centre = curvature.values();
        double[] precisions = curvature.precisions();
        double[] steps = Doubles.map(precisions, precision -> STEP / Math.sqrt(Math.max(1, precision)));
        List<double[]> points = new ArrayList<>(List.of(centre, centre, centre));
        for (int d = 0; d < steps.length; d++) {
            points.add(Doubles.moved(centre, steps[d], curvature.directions()[d]));
            points.add(Doubles.moved(centre, -steps[d], curvature.directions()[d]));
        }
        double[][] rows = pass(
                points.toArray(double[][]::new),
                (sums, block, number, point) -> number == 0
                        ? sums.proved()
                        : number == 1 ? sums.variances(point) : sums.expected(point, centre));
        return estimable(rows[0])
                .mapToObj(k -> {
                    double value = rows[2][k];
                    double variance = Math.max(0, rows[1][k]);
                    double drift = 0;
                    for (int d = 0; d < steps.length; d++) {
                        double slope = (rows[3 + 2 * d][k] - rows[4 + 2 * d][k]) / (2 * steps[d]);
                        variance += precisions[d] > 0 ? slope * slope / precisions[d] : 0;
                        drift += precisions[d] > 0 ? 0 : slope * slope;
                    }
                    double sd = Math.sqrt(drift) <= MOST_DRIFT * Math.max(1, value) ? Math.sqrt(variance) : Double.NaN;
                    double least = rows[0][k];
                    return derived(
                            k,
                            Estimate.ofTotal(
                                    value,
                                    sd,
                                    least,
                                    totals.get(k % totals.size()).holdsCaught()),
                            new double[0],
                            least);
                })
                .toList();
    }

    /** The totals over a posterior, with the missed animals drawn. */
    public List<DerivedEstimate> over(SampledFit fit, long seed) {
        double[][] points = fit.points();
        double[] proved = pass(new double[1][0], (sums, block, number, point) -> sums.proved())[0];
        double[][] rows = approximate(points, seed)
                .orElseGet(() -> pass(
                        points,
                        (sums, block, number, point) ->
                                sums.drawn(point, RandomStream.of(seed, "missed", number, block))));
        return estimable(proved)
                .parallel()
                .mapToObj(k -> {
                    double[] values = Doubles.tabulate(points.length, point -> rows[point][k]);
                    Estimate estimate = fit.estimate(values);
                    double least = proved[k];
                    return derived(
                            k,
                            estimate.between(Math.max(least, estimate.lower()), Math.max(least, estimate.upper())),
                            fit.inDraws(values),
                            least);
                })
                .toList();
    }

    /** Whether {@link #over} took the totals from a {@link LinearTotals}. */
    public boolean approximated() {
        return approximated;
    }

    /** The totals at each point without a pass for each, if the data are large and that is accurate enough. */
    private Optional<double[][]> approximate(double[][] points, long seed) {
        int[] free = model.parameters().free();
        int needed = LinearTotals.pointsNeeded(free.length);
        double rows = data.each(Units::size).stream()
                .mapToDouble(Integer::doubleValue)
                .sum();
        if (model.unknownFactor() != null
                || 4 * needed > points.length
                || rows * BlockLikelihood.workOfLane(model) * points.length < WORTH_APPROXIMATING) {
            return Optional.empty();
        }
        Draws all = new Draws(points, 1);
        double[][] some = all.thinned(needed);
        double[] cumulants = pass(
                new double[][] {all.mean()},
                count() * (totals.size() + 1),
                (sums, block, number, point) -> sums.cumulants(point))[0];
        Optional<double[][]> drawn = new LinearTotals(totals, free, some, expected(some), cumulants).draw(points, seed);
        approximated = drawn.isPresent();
        return drawn;
    }

    /** A total that is made of the animals caught at its own occasions would be 0 without any, which is no estimate. */
    private IntStream estimable(double[] proved) {
        return IntStream.range(0, count())
                .filter(k -> proved[k] > 0 || !totals.get(k % totals.size()).holdsCaught());
    }

    private DerivedEstimate derived(int k, Estimate estimate, double[] draws, double least) {
        Population.Total total = totals.get(k % totals.size());
        return new DerivedEstimate(
                total.name(), total.labels(), grouping.labels(k / totals.size()), estimate, draws, least);
    }
}
