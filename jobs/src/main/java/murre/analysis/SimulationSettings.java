package murre.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import murre.data.History;
import murre.data.Stated;
import murre.parameter.Distribution;

/**
 * The {@code simulate} block.
 *
 * @param marked the number of animals newly marked at each occasion, or one number for all occasions
 * @param values the parameters' values, keyed as priors are
 * @param factors for each factor, the levels that it takes with equal probability
 * @param numerics for each numeric covariate, its distribution
 */
public record SimulationSettings(
        int occasions,
        double[] marked,
        Map<String, Stated> values,
        Map<String, List<String>> factors,
        Map<String, Distribution> numerics) {

    /** For animals. {@code length} is the key for the number of occasions. */
    static SimulationSettings read(Section block, String length) {
        block.allowing(length, "marked", "values", "covariates");
        return read(
                block,
                block.count(length, 0, 2, History.MOST_OCCASIONS),
                block.numbers("marked", count -> count >= 0 && count == Math.rint(count), "a whole number of animals"));
    }

    /** For sites, which all enter at the first visit. */
    static SimulationSettings readSites(Section block) {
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
                occasions, marked, block.block("values").texts(), new LinkedHashMap<>(), new LinkedHashMap<>());
        settings.add(block.block("covariates"), List.of(""));
        return settings;
    }

    /** Adds a column for each covariate and each suffix. */
    private void add(Section covariates, List<String> suffixes) {
        for (String name : covariates.keys()) {
            if (!covariates.isList(name)) {
                Distribution distribution = covariates.text(name).orElseThrow().read(Distribution::parse);
                suffixes.forEach(suffix -> numerics.put(name + suffix, distribution));
            } else if (covariates.words(name).isEmpty()) {
                throw covariates.mistake(name, "has no levels.");
            } else {
                suffixes.forEach(suffix -> factors.put(name + suffix, covariates.words(name)));
            }
        }
    }
}
