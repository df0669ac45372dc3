package murre.scr;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import murre.data.Column;
import murre.data.Words;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.model.ParameterList;
import murre.parameter.Parameter;

/**
 * The classes of animal that the formulas tell apart, and their shares. The shares sum to 1 within each <em>stratum</em>.
 * There is one stratum, unless the likelihood is {@link Traits#conditional}. Then each distinct set of covariates is one.
 */
public final class AnimalClasses implements Serializable {
    private final Traits traits;
    private final List<Map<String, String>> within;
    private final List<Map<String, String>> all = new ArrayList<>();
    private final double[] weights;

    public AnimalClasses(Traits traits, List<Animal> animals) {
        this.traits = traits;
        Map<String, List<String>> shared = traits.levels();
        Map<Map<String, String>, Integer> strata = new LinkedHashMap<>();
        if (traits.conditional()) {
            shared.keySet().removeAll(traits.factors().keySet());
            animals.forEach(animal -> strata.merge(animal.traits(), 1, Integer::sum));
        } else {
            strata.put(Map.of(), 1);
        }
        within = combinations(shared);
        strata.keySet().forEach(stratum -> within.forEach(levels -> all.add(joined(stratum, levels))));
        weights = strata.values().stream()
                .flatMap(count -> Collections.nCopies(within.size(), count).stream())
                .mapToDouble(Integer::doubleValue)
                .toArray();
    }

    /** Every combination of some factors, the first varying fastest. With no factors there is one, empty. */
    private static List<Map<String, String>> combinations(Map<String, List<String>> factors) {
        List<Map<String, String>> found = List.of(Map.of());
        for (Map.Entry<String, List<String>> factor : factors.entrySet()) {
            List<Map<String, String>> earlier = found;
            found = factor.getValue().stream()
                    .flatMap(level -> earlier.stream().map(some -> joined(some, Map.of(factor.getKey(), level))))
                    .toList();
        }
        return found;
    }

    private static Map<String, String> joined(Map<String, String> some, Map<String, String> more) {
        Map<String, String> both = new LinkedHashMap<>(some);
        both.putAll(more);
        return both;
    }

    public int count() {
        return all.size();
    }

    /** The number of classes in each stratum. Class c is in stratum c / this. */
    public int perStratum() {
        return within.size();
    }

    /** The factors that a capture would show of an animal in a class. */
    public Map<String, String> observed(int animalClass) {
        return traits.ofFactors(all.get(animalClass));
    }

    /** The classes that an animal with some known values may be in. */
    public IntStream allowed(Map<String, String> known) {
        return IntStream.range(0, all.size()).filter(c -> all.get(c).entrySet().containsAll(known.entrySet()));
    }

    /** The classes, as entries on which formulas can be evaluated. */
    public CrossTable.Axis axis(Collection<String> wanted) {
        Map<String, Column> columns = new TreeMap<>();
        for (String name : all.get(0).keySet()) {
            String[] values = all.stream().map(one -> one.get(name)).toArray(String[]::new);
            columns.put(
                    name,
                    traits.numeric().contains(name)
                            ? new Column.Numbers(Doubles.map(values, Words::parse))
                            : new Column.Labels(values));
        }
        columns.keySet().retainAll(wanted);
        return CrossTable.Axis.weighted(weights, CrossTable.steady(columns));
    }

    /** Adds a parameter for the share of each class of a stratum but the first. */
    public Shares addShares(ParameterList parameters) {
        Shares shares = new Shares(parameters.size(), within.size());
        for (Map<String, String> levels : within.subList(1, within.size())) {
            String full = levels.entrySet().stream()
                    .map(level -> level.getKey() + "[" + level.getValue() + "]")
                    .collect(Collectors.joining(":"));
            parameters.addLogOdds(new Parameter.Name("share." + full, "share." + String.join(":", levels.keySet())));
        }
        return shares;
    }

    /**
     * The shares of the classes in a stratum.
     *
     * @param first the number of the parameter that is the log odds of the second class against the first
     */
    public record Shares(int first, int count) implements Serializable {
        public void evaluate(double[] values, double[] out) {
            double total = 0;
            for (int c = 0; c < count; c++) {
                out[c] = c == 0 ? 1 : Elementary.exp(values[first + c - 1]);
                total += out[c];
            }
            for (int c = 0; c < count; c++) {
                out[c] /= total;
            }
        }

        /** Carries derivatives by the log of each share back to the parameters. */
        public void addGradient(double[] shares, double[] byLogShare, double[] gradient) {
            double total = 0;
            for (double slope : byLogShare) {
                total += slope;
            }
            for (int c = 1; c < count; c++) {
                gradient[first + c - 1] += byLogShare[c] - shares[c] * total;
            }
        }
    }
}
