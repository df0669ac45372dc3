package murre;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Blocks;
import murre.data.Column;
import murre.data.History;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Occasions;
import murre.data.Origin;
import murre.data.Schema;
import murre.data.Units;
import murre.diagnostics.Estimate;
import murre.family.Family;
import murre.family.Notation;
import murre.family.cjs.CormackJollySeber;
import murre.family.livedead.LiveDead;
import murre.family.recovery.Recovery;
import murre.formula.syntax.Formula;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.FullLikelihood;
import murre.likelihood.BlockLikelihood;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.model.Heterogeneity;
import murre.model.Model;
import murre.model.Simulator;
import murre.model.Specification;
import murre.parameter.Parameters;
import murre.parameter.Quantity;

/** Small simulated studies, and the naive likelihoods against which the real ones are tested. */
public final class Studies {
    public static final List<Family> FAMILIES = List.of(new CormackJollySeber(), new Recovery(), new LiveDead());

    private Studies() {}

    /** A model with its data. */
    public record Study(Model model, Units units, double[] truth) {
        public FullLikelihood<BlockLikelihood> full() {
            return FullLikelihood.of(model, Blocks.local(List.of(units)));
        }

        /** The same data in several blocks. */
        public FullLikelihood<BlockLikelihood> full(int blocks) {
            return FullLikelihood.of(
                    model,
                    Blocks.local(IntStream.range(0, blocks)
                            .mapToObj(b -> units.select(IntStream.range(0, units.size())
                                    .filter(row -> row % blocks == b)
                                    .toArray()))
                            .toList()));
        }

        /** The same data under another model. */
        public Study under(Specification specification) {
            return new Study(Studies.model(specification, model.schema(), units), units, new double[0]);
        }

        public Quantity quantity(String name) {
            return model.parameters().reported().stream()
                    .filter(quantity -> quantity.name().equals(name))
                    .findFirst()
                    .orElseThrow();
        }
    }

    /** Pairs of keys and values. */
    public static Map<String, LocatedText> stated(String... pairs) {
        Map<String, LocatedText> map = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            map.put(pairs[i], LocatedText.of(pairs[i + 1]));
        }
        return map;
    }

    /** The formulas are in the order of the family's predictors. */
    public static Specification specification(Family family, String... formulas) {
        Map<String, Formula> parsed = new LinkedHashMap<>();
        for (int k = 0; k < formulas.length; k++) {
            parsed.put(family.predictorNames().get(k), Formula.parse(LocatedText.of(formulas[k])));
        }
        return new Specification(family, parsed, Map.of(), Heterogeneity.Choice.NORMAL, Map.of(), Map.of());
    }

    public static Specification with(
            Specification base, Map<String, LocatedText> priors, Map<String, LocatedText> fixed) {
        return new Specification(base.family(), base.formulas(), base.links(), base.effect(), priors, fixed);
    }

    /** The same with two classes of animals in place of normal individual effects. */
    public static Specification mixture(Specification base) {
        return new Specification(
                base.family(),
                base.formulas(),
                base.links(),
                new Heterogeneity.Choice(Heterogeneity.Shape.MIXTURE, 4),
                base.priors(),
                base.fixed());
    }

    /** A study of the given histories, so many of each. */
    public static Study counted(Specification specification, Map<String, ? extends Number> counts) {
        Map<String, Number> sorted = new TreeMap<>(counts);
        int occasions = sorted.keySet().iterator().next().length();
        Units units = withCovariates(
                        sorted.keySet().stream()
                                .map(code -> specification.family().parse(code, true))
                                .toArray(History[]::new),
                        occasions,
                        RandomStream.of(1, "counted"))
                .withCounts(sorted.values().stream()
                        .mapToDouble(Number::doubleValue)
                        .toArray());
        return new Study(model(specification, schema(occasions), units), units, new double[0]);
    }

    /** Covariates: sex, mass, site, w over time, and rain by occasion. */
    public static Schema schema(int occasions, double... intervals) {
        double[] times = new double[occasions + 1];
        for (int t = 0; t < occasions; t++) {
            times[t + 1] = times[t] + (t < intervals.length ? intervals[t] : 1);
        }
        Column rain = new Column.Numbers(
                IntStream.range(0, occasions).mapToDouble(t -> Math.sin(2 * t)).toArray());
        return new Schema(
                Origin.of("birds.csv"),
                new Occasions(Occasions.numbered(occasions).labels(), times, Map.of("rain", rain)),
                Map.of(
                        "sex",
                        new Schema.Covariate(false, new int[] {0}),
                        "mass",
                        new Schema.Covariate(true, new int[] {1}),
                        "site",
                        new Schema.Covariate(false, new int[] {2}),
                        "w",
                        new Schema.Covariate(
                                true, IntStream.range(3, 3 + occasions).toArray())),
                List.of("wing"),
                Map.of(),
                Schema.AgeAtMarking.ZERO);
    }

    /** Animals that are marked and never met again. */
    public static Units marked(Family family, int occasions, int animals, RandomStream random) {
        History[] histories = IntStream.range(0, animals)
                .mapToObj(i -> {
                    char[] code =
                            "0".repeat(family.notation().length(occasions)).toCharArray();
                    code[family.notation().livePosition(i % family.intervals(occasions))] = '1';
                    return family.parse(new String(code), true);
                })
                .toArray(History[]::new);
        return withCovariates(histories, occasions, random);
    }

    public static Units withCovariates(History[] histories, int occasions, RandomStream random) {
        int animals = histories.length;
        List<Column> columns = new ArrayList<>();
        columns.add(new Column.Labels(Stream.generate(() -> random.uniform() < 0.5 ? "F" : "M")
                .limit(animals)
                .toArray(String[]::new)));
        columns.add(new Column.Numbers(
                DoubleStream.generate(() -> 10 + random.normal()).limit(animals).toArray()));
        columns.add(new Column.Labels(
                Stream.generate(() -> "S" + random.below(6)).limit(animals).toArray(String[]::new)));
        for (int t = 0; t < occasions; t++) {
            columns.add(new Column.Numbers(
                    DoubleStream.generate(random::normal).limit(animals).toArray()));
        }
        return new Units(
                histories,
                DoubleStream.generate(() -> 1).limit(animals).toArray(),
                IntStream.range(0, animals).mapToLong(i -> i + 2).toArray(),
                columns);
    }

    public static Model model(Specification specification, Schema schema, Units units) {
        return Model.of(specification, schema, Blocks.local(List.of(units)));
    }

    /** Simulates at values that are given as pairs of names and numbers. */
    public static Study simulate(Specification specification, int occasions, int animals, long seed, String... values) {
        RandomStream random = RandomStream.of(seed, "study");
        Units marked = marked(specification.family(), occasions, animals, random);
        Model model = model(specification, schema(occasions), marked);
        double[] truth = Simulator.values(model.parameters().withFixed(stated(values)), random);
        return new Study(model, simulate(model, marked, truth, random), truth);
    }

    public static Units simulate(Model model, Units marked, double[] truth, RandomStream random) {
        boolean[] surveyed = new boolean[model.schema().occasions().count()];
        Arrays.fill(surveyed, true);
        Simulator simulator = new Simulator(model, truth, surveyed);
        History[] histories = IntStream.range(0, marked.size())
                .mapToObj(row -> model.family().parse(simulator.history(marked, row, random), true))
                .toArray(History[]::new);
        return new Units(histories, marked.counts(), marked.lines(), marked.columns());
    }

    /** Every valid history in which all animals are released and all occasions surveyed. */
    public static List<History> allHistories(Family family, int occasions, int first) {
        List<History> all = new ArrayList<>();
        int length = family.notation().length(occasions);
        for (int bits = 1; bits < 1 << length; bits++) {
            String code = String.format("%" + length + "s", Integer.toBinaryString(bits))
                    .replace(' ', '0');
            try {
                History history = family.parse(code, true);
                if (history.first() == first) {
                    all.add(history);
                }
            } catch (InputException invalid) {
                assertThat(family.notation()).isEqualTo(Notation.LIVE_DEAD_PAIRS);
            }
        }
        return all;
    }

    /** The probability of a history by summing over every time of death and of leaving, with no recursion. */
    public static double naiveProbability(Family family, History history, double[][] values) {
        List<String> names = family.predictorNames();
        String code = history.code();
        int occasions = family.notation().occasions(code);
        int steps = history.released() ? family.intervals(occasions) : history.last();
        double total = 0;
        for (int death = history.first(); death <= steps; death++) {
            int lastMove = names.contains("fidelity") ? Math.min(death, occasions - 1) : history.first();
            for (int leaving = history.first(); leaving <= lastMove; leaving++) {
                double path = 1;
                for (int t = history.first(); t < steps; t++) {
                    path *= t < death ? values[0][t] : t == death ? 1 - values[0][t] : 1;
                    boolean present = t < death && (leaving == lastMove || t < leaving);
                    if (t < lastMove && t <= leaving) {
                        path *= t < leaving ? values[3][t] : 1 - values[3][t];
                    }
                    if (names.contains("p") && t + 1 < occasions) {
                        path *= observed(
                                code.charAt(family.notation().livePosition(t + 1)), present ? values[1][t] : 0);
                    }
                    if (names.contains("r")) {
                        path *= observed(code.charAt(2 * t + 1), t == death ? values[names.indexOf("r")][t] : 0);
                    }
                }
                total += path;
            }
        }
        return total;
    }

    private static double observed(char symbol, double probability) {
        return symbol == '1' ? probability : symbol == '0' ? 1 - probability : 1;
    }

    /** Compares a gradient with central differences. */
    public static void assertGradient(LogDensity density, double[] point, double tolerance) {
        assertGradient(density, point, 1e-5, tolerance);
    }

    public static void assertGradient(LogDensity density, double[] point, double step, double tolerance) {
        double[] gradient = new double[point.length];
        density.at(point, gradient);
        for (int i = 0; i < point.length; i++) {
            double[] moved = point.clone();
            moved[i] += step;
            double ahead = density.at(moved, null);
            moved[i] -= 2 * step;
            double difference = (ahead - density.at(moved, null)) / (2 * step);
            assertThat(gradient[i])
                    .as("coordinate %d", i)
                    .isCloseTo(difference, within(tolerance * (1 + Math.abs(difference))));
        }
    }

    /** Both are reliable, and agree within their Monte Carlo errors. */
    public static void assertSamePosterior(Parameters parameters, Fit one, Fit other) {
        assertThat(Finding.reliable(one.findings()) && Finding.reliable(other.findings()))
                .as("%s %s", one.findings(), other.findings())
                .isTrue();
        for (Quantity quantity : parameters.reported()) {
            Estimate a = one.estimate(quantity);
            Estimate b = other.estimate(quantity);
            assertThat(a.value())
                    .as(quantity.name())
                    .isCloseTo(
                            b.value(),
                            within(4
                                    * Math.hypot(
                                            a.precision().mcse(), b.precision().mcse())));
            // An sd from n effective draws has a relative error of about 1 / sqrt(2n), and twice that with heavy tails.
            assertThat(a.sd())
                    .as(quantity.name())
                    .isCloseTo(
                            b.sd(),
                            withinPercentage(400
                                    * Math.sqrt(1 / a.precision().ess()
                                            + 1 / b.precision().ess())));
        }
    }
}
