package murre.parameter;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import murre.data.LocatedText;
import murre.data.Words;
import murre.math.Indices;
import murre.math.linear.ColumnBasis;

/**
 * All parameters of a model. An array of parameter values follows the order of {@code all}.
 *
 * @param priors by parameter number; deviations and offsets have none
 * @param fixed the values of those that are not estimated, by parameter number
 * @param groups the coefficients of each formula
 * @param shares the probabilities under multinomial logits that the summary reports
 */
public record Parameters(
        List<Parameter> all,
        Map<Integer, Prior> priors,
        Map<Integer, Double> fixed,
        List<Group> groups,
        List<Quantity> shares)
        implements Serializable {
    /** A probability fixed at 0 or 1 puts its coefficient here, where the inverse logit is 1 to the last bit. */
    public static final double CERTAIN = 40;

    /** The name of a parameter that is always 1. */
    public static final String ONE = "(offset)";

    /**
     * Coefficients whose columns may be correlated.
     */
    public record Group(int[] members, ColumnBasis columns) implements Serializable {
        /** The group of only those parameters that pass a test. */
        public Group only(IntPredicate member) {
            int[] kept = Indices.which(members.length, j -> member.test(members[j]));
            return new Group(Arrays.stream(kept).map(j -> members[j]).toArray(), columns.only(kept));
        }

        /** The least share of a column's mean square that the earlier columns leave, among columns that they do not span. */
        public double independence() {
            return IntStream.range(0, members.length)
                    .filter(j -> !columns.aliased(j))
                    .mapToDouble(j -> columns.rows()[j][j] / columns.length(j))
                    .map(share -> share * share)
                    .min()
                    .orElse(1);
        }
    }

    /** Each set of estimated coefficients whose columns add up to zero, so that no data could tell them apart. */
    public List<int[]> aliases() {
        List<int[]> sets = new ArrayList<>();
        for (Group whole : groups) {
            Group free = whole.only(i -> !fixed.containsKey(i));
            for (int[] set : free.columns.aliases()) {
                sets.add(Arrays.stream(set).map(j -> free.members[j]).toArray());
            }
        }
        return sets;
    }

    /** The number of parameters, fixed ones included. */
    public int size() {
        return all.size();
    }

    /** The numbers of the parameters that are estimated. */
    public int[] free() {
        IntPredicate estimated = i -> !fixed.containsKey(i) && !isDerived(i);
        return Indices.which(size(), estimated);
    }

    /** Whether a parameter only follows from the others. */
    public boolean isDerived(int parameter) {
        return all.get(parameter).role() instanceof Parameter.Derived;
    }

    /** The numbers of the levels of random effects that are estimated. */
    public int[] randomEffectLevels() {
        return Arrays.stream(free())
                .filter(i -> all.get(i).role() instanceof Parameter.RandomEffectLevel)
                .toArray();
    }

    /** The sds and correlations of the random effects whose levels are estimated, among some values, by parameter number. */
    public Map<Integer, Double> randomEffectSpreads(double[] values) {
        Map<Integer, Double> spreads = new TreeMap<>();
        for (int i : randomEffectLevels()) {
            Parameter.RandomEffectLevel level =
                    (Parameter.RandomEffectLevel) all.get(i).role();
            IntStream.concat(
                            IntStream.of(level.scale()),
                            Arrays.stream(level.dependence().correlations()))
                    .forEach(own -> spreads.put(own, values[own]));
        }
        return spreads;
    }

    /** The priors of the parameters that are estimated, by parameter number. */
    public SortedMap<Integer, Prior> activePriors() {
        SortedMap<Integer, Prior> active = new TreeMap<>(priors);
        active.keySet().removeAll(fixed.keySet());
        return active;
    }

    /** The limits that a parameter's prior sets, where it could otherwise go further. */
    public double[] priorLimits(int parameter) {
        Bounds own = all.get(parameter).bounds();
        Prior prior = priors.get(parameter);
        Bounds set = prior == null ? own : prior.bounds();
        DoubleStream limits = DoubleStream.of(set.low(), set.high());
        return limits.filter(limit -> limit > own.low() && limit < own.high()).toArray();
    }

    public String name(int parameter) {
        return all.get(parameter).name().full();
    }

    /** The names of all parameters. An offset could share its name with a coefficient, so it is named {@link #ONE}. */
    public List<String> names() {
        IntFunction<String> name = i -> all.get(i).role() instanceof Parameter.Offset ? ONE : name(i);
        return Indices.list(size(), name);
    }

    /** The rows of the summary: each estimated parameter, those that have a natural scale, then the derived ones. */
    public List<Quantity> reported() {
        List<Quantity> rows = new ArrayList<>();
        List<Quantity> naturals = new ArrayList<>();
        for (int i : free()) {
            rows.add(Quantity.of(name(i), i, Link.IDENTITY));
            Parameter.Natural natural = all.get(i).natural();
            if (natural != null && natural.reported()) {
                naturals.add(Quantity.of(natural.name().full(), i, natural.link()));
            }
        }
        rows.addAll(naturals);
        shares.stream()
                .filter(share -> Arrays.stream(share.parameters()).anyMatch(i -> !fixed.containsKey(i)))
                .forEach(rows::add);
        IntStream.range(0, size())
                .filter(this::isDerived)
                .forEach(i -> rows.add(Quantity.of(name(i), i, Link.IDENTITY)));
        return rows;
    }

    /** A copy with the user's priors in place of the defaults. */
    public Parameters withPriors(Map<String, LocatedText> stated) {
        Map<Integer, Prior> chosen = new TreeMap<>(priors);
        ParameterKeys.resolve(all, stated).forEach((i, match) -> {
            if (all.get(i).role() instanceof Parameter.RandomEffectLevel deviation) {
                throw match.mistake(name(i) + " is a level of a random effect, so its prior is normal. Give a"
                        + " prior for \"" + name(deviation.scale()) + "\" instead.");
            }
            Prior prior = new Prior(match.value().read(Distribution::parse), Quantity.of("", i, match.link()), 0, true);
            Bounds bounds = prior.bounds().intersect(all.get(i).bounds());
            if (!(bounds.low() < bounds.high())) {
                throw match.mistake(match.quoted() + " allows no value that " + match.key() + " can take.");
            }
            chosen.put(i, prior);
        });
        return new Parameters(all, chosen, fixed, groups, shares);
    }

    /** A copy with more parameters fixed, by name and on the scale of that name. */
    public Parameters withFixed(Map<String, LocatedText> stated) {
        Map<Integer, Double> values = new TreeMap<>();
        Map<Integer, ParameterKeys.Match> matches = ParameterKeys.resolve(all, stated);
        matches.forEach((i, match) -> {
            double natural = Words.parse(match.value().text());
            double value = match.link().apply(natural);
            Bounds bounds = all.get(i).bounds();
            if (!match.link().covers(natural) || !(value >= bounds.low() && value <= bounds.high())) {
                throw match.mistake(match.quoted() + " is not a value that " + match.key() + " can take.");
            }
            values.put(i, finite(value));
        });
        Parameters result = fixing(values);
        for (int i = 0; i < size(); i++) {
            int[] earlier = all.get(i).role() instanceof Parameter.RandomEffectLevel level
                    ? level.dependence().earlier()
                    : new int[0];
            for (int other : earlier) {
                if (result.fixed.containsKey(i) != result.fixed.containsKey(other)) {
                    throw requireNonNull(matches.getOrDefault(i, matches.get(other)))
                            .mistake(
                                    name(i) + " and " + name(other)
                                            + " are correlated, so both must be fixed or neither. To fix one year's or one group's value, use a condition, as in \"p[time == 5]\".");
                }
            }
        }
        return result;
    }

    /** A value on the scale of a link, with {@link #CERTAIN} in place of infinity. */
    public static double finite(double value) {
        return Double.isInfinite(value) ? Math.copySign(CERTAIN, value) : value;
    }

    /** A copy with more parameters fixed, by number. */
    public Parameters fixing(Map<Integer, Double> values) {
        Map<Integer, Double> more = new TreeMap<>(fixed);
        more.putAll(values);
        return new Parameters(all, priors, more, groups, shares);
    }
}
