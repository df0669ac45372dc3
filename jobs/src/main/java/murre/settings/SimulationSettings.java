package murre.settings;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import murre.data.History;
import murre.data.LocatedText;
import murre.data.Words;
import murre.formula.design.Design;
import murre.math.Doubles;
import murre.parameter.Distribution;
import org.apache.commons.math3.special.Erf;

/**
 * The {@code simulate} block.
 *
 * @param marked the number of animals newly marked at each occasion, or one number for all occasions; in a population, those that join it
 * @param values the parameters' values, keyed as priors are
 * @param factors for each factor, its levels
 * @param shares for each factor whose levels are not equally likely, their cumulative probabilities
 * @param numerics for each numeric covariate, its distribution
 */
public record SimulationSettings(
        int occasions,
        double[] marked,
        Map<String, LocatedText> values,
        Map<String, List<String>> factors,
        Map<String, double[]> shares,
        Map<String, Distribution> numerics) {
    private static final Pattern LEVELS =
            Pattern.compile("levels\\s*\\(\\s*(\\d{1,9})\\s*(?:,\\s*([^\\s,()]+)\\s*)?\\)");
    private static final int WIDEST_SPREAD = 5;

    /** Reads the block for marked animals. {@code length} is the key that gives the number of occasions. */
    public static SimulationSettings read(Section block, String length) {
        return read(block, length, "marked");
    }

    /** Reads the block for a population, not all of whose animals are caught. */
    public static SimulationSettings readPopulation(Section block) {
        return read(block, "occasions", "population");
    }

    private static SimulationSettings read(Section block, String length, String animals) {
        block.allowing(length, animals, "values", "covariates");
        return read(
                block,
                block.count(length, 0, 2, History.MOST_OCCASIONS),
                block.numbers(animals, count -> count >= 0 && count == Math.rint(count), "a whole number of animals"));
    }

    /** Reads the block for sites, which all enter at the first visit. */
    public static SimulationSettings readSites(Section block) {
        block.allowing("visits", "sites", "values", "covariates", "visit-covariates");
        int sites = block.count("sites", 0, 1, Integer.MAX_VALUE);
        SimulationSettings settings = read(
                block,
                block.count("visits", 0, 1, History.MOST_OCCASIONS),
                sites == 0 ? new double[0] : new double[] {sites});
        settings.add(
                block.block("visit-covariates"),
                IntStream.rangeClosed(1, settings.occasions)
                        .mapToObj(visit -> "." + visit)
                        .toList());
        return settings;
    }

    private static SimulationSettings read(Section block, int occasions, double[] marked) {
        SimulationSettings settings = new SimulationSettings(
                occasions,
                marked,
                block.block("values").texts(),
                new LinkedHashMap<>(),
                new HashMap<>(),
                new LinkedHashMap<>());
        settings.add(block.block("covariates"), List.of(""));
        return settings;
    }

    /** Numbered levels, smallest first, whose sizes are the quantiles of a log-normal distribution. */
    private void addLevels(String name, LocatedText stated, List<String> suffixes) {
        Matcher form = LEVELS.matcher(stated.text().strip());
        int count = form.matches() ? Integer.parseInt(form.group(1)) : 0;
        double spread = count == 0 || form.group(2) == null ? 0 : Words.parse(form.group(2));
        if (count < 1 || count > Design.MOST_SETTINGS || !(spread >= 0 && spread <= WIDEST_SPREAD)) {
            throw stated.mistake(Words.quote(stated.text()) + " should be like \"levels(300, 1.5)\": from 1 to "
                    + Words.count(Design.MOST_SETTINGS) + " levels, and then the sd of their log sizes, from 0 to "
                    + WIDEST_SPREAD + ".");
        }
        double[] sizes = Doubles.tabulate(
                count, level -> StrictMath.exp(spread * Math.sqrt(2) * Erf.erfInv((2 * level + 1.0) / count - 1)));
        double total = Arrays.stream(sizes).sum();
        double[] cumulative = new double[count];
        Arrays.setAll(cumulative, level -> sizes[level] / total + (level == 0 ? 0 : cumulative[level - 1]));
        String format = "%s%0" + Integer.toString(count).length() + "d";
        List<String> levels = IntStream.rangeClosed(1, count)
                .mapToObj(level -> String.format(Locale.ROOT, format, name, level))
                .toList();
        for (String suffix : suffixes) {
            factors.put(name + suffix, levels);
            shares.put(name + suffix, cumulative);
        }
    }

    /** Adds a column for each covariate and each suffix. */
    private void add(Section covariates, List<String> suffixes) {
        for (String name : covariates.keys()) {
            if (!covariates.isList(name)) {
                LocatedText stated = covariates.text(name).orElseThrow();
                if (stated.text().strip().startsWith("levels")) {
                    addLevels(name, stated, suffixes);
                } else {
                    Distribution distribution = stated.read(Distribution::parse);
                    suffixes.forEach(suffix -> numerics.put(name + suffix, distribution));
                }
            } else if (covariates.words(name).isEmpty()) {
                throw covariates.mistake(name, "has no levels.");
            } else {
                suffixes.forEach(suffix -> factors.put(name + suffix, covariates.words(name)));
            }
        }
    }
}
