package murre.inference.optimise;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.inference.FullLikelihood;
import murre.math.Doubles;
import murre.math.RandomStream;
import murre.parameter.ParameterSpace;

/** Climbs from the usual starting values and, where there may be several maxima, from random ones too. */
public final class MultiStart {
    private static final int FEWEST = 8;
    private static final int MOST = 40;

    /** Within those limits, the starts times the parameters times the work of an evaluation come to this. */
    private static final double BUDGET = 5e5;

    private static final double TOLERANCE = 1e-8;

    /** A later start must gain this much to count as higher, so that rounding does not pick a point on a ridge. */
    private static final double HIGHER = 1e-4;

    private MultiStart() {}

    /** Where each climb ended, the highest first. */
    public static List<Optimiser.Point> climb(FullLikelihood<?> full, int level, ParameterSpace space, long seed) {
        int count = full.multimodal()
                ? (int) Math.max(FEWEST, Math.min(MOST, BUDGET / (full.work() * space.dimension())))
                : 1;
        IntStream starts = IntStream.range(0, count);
        IntFunction<Stream<Optimiser.Point>> climb = number -> {
            ModeSearch search = new ModeSearch(full, level, true);
            double[] start = start(number, space.dimension(), seed);
            boolean feasible =
                    number == 0 || Double.isFinite(search.density(space).at(start, null));
            return feasible ? Stream.of(search.maximise(space, start, TOLERANCE)) : Stream.empty();
        };
        starts = full.blocks().onDriver().isPresent() ? starts.parallel() : starts;
        List<Optimiser.Point> tops = starts.mapToObj(climb).flatMap(top -> top).toList();
        double highest = tops.stream().mapToDouble(Optimiser.Point::value).max().orElseThrow();
        return tops.stream()
                .sorted(Comparator.comparingDouble(top -> -Math.min(top.value(), highest - HIGHER)))
                .toList();
    }

    /**
     * A starting point. Starts come in opposite pairs, so that each difference between classes is tried with both signs;
     * every other pair lies twice as far out.
     */
    private static double[] start(int number, int dimension, long seed) {
        int pair = (number + 1) / 2;
        RandomStream random = RandomStream.of(seed, "starts", pair);
        double width = number == 0 ? 0 : (number % 2 == 0 ? -1 : 1) * (pair % 2 == 0 ? 2 : 1);
        return Doubles.tabulate(dimension, i -> width * random.normal());
    }
}
