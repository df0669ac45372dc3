package murre.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import murre.data.Words;
import murre.formula.design.Design;
import murre.formula.design.RandomEffect;
import murre.formula.design.Term;
import murre.math.Doubles;
import murre.parameter.Dependence;
import murre.parameter.Distribution;
import murre.parameter.Parameter;

/**
 * The parameters of a design's random effects.
 */
final class RandomEffectParameters {
    /** A rule of thumb: from this many levels on, the posterior of a random effect's sd is near normal. */
    private static final int MANY_LEVELS = 30;

    private static final double KNEE_OF_MANY = 0.1;
    private static final double KNEE_OF_FEW = 2;
    private static final double SCALE_PRIOR = 1.5;

    /** Further from 0 than so many sds, a slope and an intercept can hardly be told apart. */
    private static final double MOST_REMOTE = 15;

    /** A curve with several bends needs an sd of several units, so its prior has a long tail. */
    private static final Distribution SMOOTH_PRIOR = Distribution.of(Distribution.Kind.STUDENT_T, 3, 0, 2.5);

    /** An sd or a correlation, with its default prior. */
    record Spread(Parameter parameter, Distribution prior) {}

    final List<Spread> spreads = new ArrayList<>();

    /** The role of each random column, by its number in the design. */
    final Map<Integer, Parameter.RandomEffectLevel> levels = new HashMap<>();

    private final Design design;
    private final int[] numbers;
    private final int first;

    /** {@code numbers} has the parameter of each column, and {@code first} is the number that the first spread will have. */
    RandomEffectParameters(Design design, int[] numbers, int first) {
        this.design = design;
        this.numbers = numbers;
        this.first = first;
        for (RandomEffect effect : design.effects()) {
            List<Term> terms = effect.terms().stream().map(design.terms()::get).toList();
            if (terms.get(0).columns().isEmpty()
                    && !design.predictor().slots().isEmpty()
                    && !design.conditions().isEmpty()) {
                continue;
            }
            switch (effect.structure()) {
                case INDEPENDENT, CORRELATED -> addGrouped(terms);
                case SMOOTH -> {
                    int scale = add(new Spread(scale(predictor(), effect.name(), false, 1).parameter, SMOOTH_PRIOR));
                    terms.forEach(term -> term.columns()
                            .values()
                            .forEach(column ->
                                    levels.put(column, new Parameter.RandomEffectLevel(scale, Dependence.CURVE))));
                }
                case AUTOREGRESSIVE, RANDOM_WALK ->
                    addSeries(effect, List.copyOf(terms.get(0).columns().values()));
            }
        }
    }

    /** An sd for levels that multiply values of some size. With few levels its posterior has a long tail, so more of its range is on a log scale. */
    static Spread scale(String predictor, String group, boolean manyLevels, double size) {
        Parameter.Scale role = new Parameter.Scale((manyLevels ? KNEE_OF_MANY : KNEE_OF_FEW) / size);
        return new Spread(
                new Parameter(Parameter.Name.of(predictor + ".sd", group), role, null, 0.5 / size, size),
                Distribution.of(Distribution.Kind.HALF_NORMAL, SCALE_PRIOR / size));
    }

    private String predictor() {
        return design.predictor().name();
    }

    private int add(Spread spread) {
        spreads.add(spread);
        return first + spreads.size() - 1;
    }

    private int addCorrelation(String stem, String pair, double least) {
        Parameter parameter = new Parameter(
                Parameter.Name.of(predictor() + stem, pair),
                new Parameter.Correlation(least),
                null,
                least < 0 ? 0 : 0.3,
                1);
        return add(new Spread(parameter, Distribution.of(Distribution.Kind.UNIFORM, least, 1)));
    }

    private void addGrouped(List<Term> terms) {
        // An intercept is the effect where the covariates are 0, so it varies more the further that is from the data.
        double far = Math.sqrt(1
                + terms.stream()
                        .mapToDouble(term -> remoteness(term) * remoteness(term))
                        .sum());
        int[] scales = terms.stream()
                .mapToInt(term -> {
                    Parameter usual = scale(
                                    predictor(), term.fullName(), term.columns().size() >= MANY_LEVELS, size(term))
                            .parameter;
                    Parameter sd = new Parameter(
                            usual.name(),
                            usual.role(),
                            null,
                            usual.start() / Math.hypot(1, remoteness(term)),
                            usual.columnScale());
                    return add(new Spread(
                            sd,
                            Distribution.of(
                                    Distribution.Kind.HALF_NORMAL,
                                    SCALE_PRIOR * (term.categorical() ? far : 1 / size(term)))));
                })
                .toArray();
        for (int a = 0; a < terms.size(); a++) {
            List<Term> before = terms.subList(0, a);
            Term term = terms.get(a);
            int[] correlations = IntStream.range(0, a)
                    .map(b -> addCorrelation(
                            b == 0 ? ".cor" : ".partial", terms.get(b).fullName() + "," + term.fullName(), -1))
                    .toArray();
            int scale = scales[a];
            term.columns().forEach((group, column) -> {
                int[] earlier = before.stream()
                        .mapToInt(
                                other -> numbers[requireNonNull(other.columns().get(group))])
                        .toArray();
                levels.put(
                        column,
                        new Parameter.RandomEffectLevel(
                                scale,
                                before.isEmpty()
                                        ? Dependence.NONE
                                        : new Dependence(Dependence.Kind.CORRELATED, earlier, correlations, 0)));
            });
        }
    }

    /** How many sds the mean of what a slope multiplies lies from 0; and 0 for an intercept. */
    private double remoteness(Term term) {
        double mean = term.columns().values().stream()
                .findFirst()
                .map(column -> design.columns().get(column).mean())
                .orElse(0.0);
        if (Math.abs(mean) > MOST_REMOTE * size(term)) {
            throw design.formula()
                    .mistake("the random slope " + term.fullName() + " would turn about 0, far from its values near "
                            + Words.rounded(mean, 4) + ". Centre it, with scale() or as in I(year - 2005).");
        }
        return mean / size(term);
    }

    /** The sd of what a slope multiplies, and 1 for an intercept. */
    private double size(Term term) {
        double sd = term.columns().values().stream()
                .findFirst()
                .map(column -> design.columns().get(column).sd())
                .orElse(0.0);
        if (!term.categorical() && !(sd > 0)) {
            throw design.formula()
                    .mistake("the random slope " + term.fullName()
                            + " multiplies something that does not vary. Take it out.");
        }
        return term.categorical() ? 1 : sd;
    }

    /** A negative correlation has no fractional power, so it is allowed only where all steps are whole. */
    private void addSeries(RandomEffect effect, List<Integer> columns) {
        List<Double> positions = effect.positions();
        double[] gaps = Doubles.tabulate(positions.size() - 1, i -> positions.get(i + 1) - positions.get(i));
        double[] steps = Doubles.map(gaps, gap -> Math.rint(1e6 * gap / Doubles.min(gaps)) / 1e6);
        int scale = add(scale(predictor(), effect.name(), columns.size() >= MANY_LEVELS, 1));
        boolean walk = effect.structure() == RandomEffect.Structure.RANDOM_WALK;
        int[] correlation = walk
                ? new int[0]
                : new int[] {
                    addCorrelation(
                            ".cor",
                            effect.name(),
                            Arrays.stream(steps).allMatch(step -> step == Math.rint(step)) ? -1 : 0)
                };
        for (int i = 0; i < columns.size(); i++) {
            int[] earlier = i == 0 ? new int[0] : new int[] {numbers[columns.get(i - 1)]};
            Dependence dependence = walk
                    ? new Dependence(Dependence.Kind.RANDOM_WALK, earlier, correlation, steps[i])
                    : i == 0
                            ? Dependence.NONE
                            : new Dependence(Dependence.Kind.AUTOREGRESSIVE, earlier, correlation, steps[i - 1]);
            levels.put(columns.get(i), new Parameter.RandomEffectLevel(scale, dependence));
        }
    }
}
