package murre.family;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.Studies;
import murre.Written;
import murre.data.History;
import murre.data.Schema;
import murre.data.Units;
import murre.distributions.DynamicOccupancyDistribution;
import murre.distributions.HmmDistribution;
import murre.distributions.MultistateDistribution;
import murre.distributions.NMixtureDistribution;
import murre.distributions.OccupancyDistribution;
import murre.family.markov.HiddenMarkov;
import murre.family.markov.Multistate;
import murre.family.nmixture.NMixture;
import murre.family.occupancy.Occupancy;
import murre.math.RandomStream;
import murre.model.Model;
import murre.model.Specification;
import murre.parameter.ParameterSpace;

/** A model of each family with hidden states, and its probability by the offered distributions. */
public final class HiddenExamples {
    static final int OCCASIONS = 5;

    private HiddenExamples() {}

    /** The probability of a history, given the natural values by predictor and slot. */
    interface Oracle {
        double probability(History history, double[][] values);
    }

    /** {@code symbols} are those that a history may hold, and {@code formulas} are for the first predictors. */
    public record Example(String name, Family family, String symbols, Oracle oracle, String... formulas) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static Family breeding(String condition) {
        return new HiddenMarkov(Written.of(
                "states",
                "b n dead",
                "events",
                "0 B N U",
                "condition",
                condition,
                "initial",
                "start rest 0",
                "transition",
                "stay skip rest; back rest 0; 0 0 1",
                "observation",
                "rest p 0; rest 0 p; 1 0 0 | 1 0 0 0; 0 told 0 rest; 0 0 0.25 rest"));
    }

    static Family counts(String abundance, String detection) {
        return NMixture.read(Written.of("abundance", abundance, "detection", detection));
    }

    public static Stream<Example> examples() {
        return Stream.of(
                new Example(
                        "multistate",
                        Multistate.read(Written.of("states", "A B", "unobservable", "C", "forbidden", "A>C")),
                        "0AB",
                        HiddenExamples::multistate,
                        "~ state + mass",
                        "~ state + time",
                        "~ 0 + move + sex"),
                new Example(
                        "hmm",
                        breeding("first-capture"),
                        "0BNU",
                        (history, values) -> breeding(history, values, true),
                        "~ sex",
                        "~ time",
                        "~ mass",
                        "~ 1",
                        "~ time + w"),
                new Example(
                        "hmm from the start",
                        breeding("none"),
                        "0BNU",
                        (history, values) -> breeding(history, values, false),
                        "~ sex",
                        "~ rain",
                        "~ 1",
                        "~ 1",
                        "~ time"),
                new Example(
                        "occupancy",
                        Occupancy.SINGLE,
                        "01",
                        (history, values) -> Math.exp(OccupancyDistribution.of(OCCASIONS, values[0][0], values[1])
                                .logProbability(numbers(history.code(), "01"))),
                        "~ mass",
                        "~ w + visit"),
                new Example(
                        "dynamic",
                        Occupancy.readDynamic(Written.of("seasons", "2 1 2")),
                        "01",
                        HiddenExamples::dynamic,
                        "~ mass",
                        "~ season",
                        "~ sex",
                        "~ w + visit"),
                new Example(
                        "Poisson",
                        counts("poisson", "binomial"),
                        "",
                        (history, values) -> counts(history, values[0][0], values[1], 0, 0),
                        "~ mass",
                        "~ w"),
                new Example(
                        "negative binomial",
                        counts("negative-binomial", "binomial"),
                        "",
                        (history, values) -> counts(history, values[0][0], values[1], values[2][0], 0),
                        "~ sex",
                        "~ visit",
                        "~ mass"),
                new Example(
                        "both overdispersed",
                        counts("negative-binomial", "beta-binomial"),
                        "",
                        (history, values) -> counts(history, values[0][0], values[1], values[2][0], values[3][0]),
                        "~ mass",
                        "~ rain",
                        "~ 1",
                        "~ sex"));
    }

    private static int[] numbers(String code, String symbols) {
        return code.chars().map(symbols::indexOf).toArray();
    }

    private static String followed(History history) {
        return history.code().substring(history.first(), history.released() ? OCCASIONS : history.last() + 1);
    }

    private static double multistate(History history, double[][] values) {
        int[] seen = numbers(followed(history), "0AB");
        int[] steps = IntStream.range(history.first(), history.first() + seen.length - 1)
                .toArray();
        return seen.length == 1
                ? 1
                : Math.exp(MultistateDistribution.of(
                                seen.length,
                                seen[0],
                                Arrays.stream(steps)
                                        .mapToObj(t -> Arrays.copyOfRange(values[0], 3 * t, 3 * t + 3))
                                        .toArray(double[][]::new),
                                Arrays.stream(steps)
                                        .mapToObj(t -> Arrays.copyOfRange(values[2], 5 * t, 5 * t + 5))
                                        .map(odds -> new double[][] {
                                            shares(1, odds[0], 0),
                                            shares(odds[1], 1, odds[2]),
                                            shares(odds[3], odds[4], 1)
                                        })
                                        .toArray(double[][][]::new),
                                Arrays.stream(steps)
                                        .mapToObj(t -> new double[] {values[1][2 * t], values[1][2 * t + 1], 0})
                                        .toArray(double[][]::new))
                        .logProbability(seen));
    }

    private static double[] shares(double... odds) {
        return Arrays.stream(odds).map(one -> one / Arrays.stream(odds).sum()).toArray();
    }

    private static double breeding(History history, double[][] values, boolean conditional) {
        int[] seen = numbers(followed(history), "0BNU");
        int first = history.first();
        return Math.exp(HmmDistribution.of(
                        seen.length,
                        new double[] {values[0][first], 1 - values[0][first], 0},
                        IntStream.range(first, first + seen.length - 1)
                                .mapToObj(t -> new double[][] {
                                    shares(values[1][t], values[2][t], 1),
                                    {values[3][t], 1 - values[3][t], 0},
                                    {0, 0, 1}
                                })
                                .toArray(double[][][]::new),
                        IntStream.range(first, first + seen.length)
                                .mapToObj(t -> {
                                    double p = !conditional ? values[4][t] : t == first ? 1 : values[4][t - 1];
                                    return new double[][] {
                                        {1 - p, p * values[5][t], 0, p * (1 - values[5][t])},
                                        {1 - p, 0, p / 4, 3 * p / 4},
                                        {1, 0, 0, 0}
                                    };
                                })
                                .toArray(double[][][]::new))
                .logProbability(seen));
    }

    private static double dynamic(History history, double[][] values) {
        int[] y = numbers(history.code(), "01");
        double[] p = values[3];
        return Math.exp(DynamicOccupancyDistribution.of(
                        new int[] {2, 1, 2}, values[0][0], values[2], values[1], new double[][] {
                            {p[0], p[1]}, {p[2]}, {p[3], p[4]}
                        })
                .logProbability(new int[][] {{y[0], y[1]}, {y[2]}, {y[3], y[4]}}));
    }

    private static double counts(History history, double lambda, double[] p, double size, double precision) {
        NMixtureDistribution distribution = NMixtureDistribution.of(OCCASIONS, lambda, p)
                .withSize(size > 0 ? size : Double.POSITIVE_INFINITY)
                .withPrecision(precision > 0 ? precision : Double.POSITIVE_INFINITY);
        return Math.exp(distribution.logProbability(
                history.code().chars().map(symbol -> Math.max(-1, symbol - '0')).toArray()));
    }

    static Units newcomers(Family family, int size, RandomStream random) {
        boolean[] surveyed = {true, true, true, true, true};
        return Studies.withCovariates(
                IntStream.range(0, size)
                        .mapToObj(i -> family.firstEncounter(i % family.cohorts(OCCASIONS), surveyed, i / 4))
                        .toArray(History[]::new),
                OCCASIONS,
                random);
    }

    static Schema schema(Family family) {
        return family.hasSurvivalRate() ? Studies.schema(OCCASIONS, 1, 2, 0.5, 1) : Studies.schema(OCCASIONS);
    }

    static double[] someValues(Model model, RandomStream random) {
        ParameterSpace space = new ParameterSpace(model.parameters(), ParameterSpace.Purpose.POSTERIOR);
        double[] values = space.values(DoubleStream.generate(() -> 0.3 * random.normal())
                .limit(space.dimension())
                .toArray());
        values[0] += model.family() instanceof NMixture ? 5 : 0;
        return values;
    }

    public static Studies.Study simulated(Family family, int size, RandomStream random, String... formulas) {
        Specification specification = Studies.specification(family, formulas);
        Units marked = newcomers(family, size, random);
        Model blank = Studies.model(specification, schema(family), marked);
        double[] truth = someValues(blank, random);
        truth[0] -= family instanceof NMixture ? 6 - Math.log(size) : 0;
        Units units = Studies.simulate(blank, marked, truth, random);
        return new Studies.Study(Studies.model(specification, schema(family), units), units, truth);
    }
}
