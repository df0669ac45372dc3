package murre.analysis;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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

    /** {@code length} is the key for the number of occasions. */
    static SimulationSettings read(Section block, String length) {
        block.allowing(length, "marked", "values", "covariates");
        Section covariates = block.block("covariates");
        Map<String, List<String>> factors = new TreeMap<>();
        Map<String, Distribution> numerics = new TreeMap<>();
        for (String name : covariates.keys()) {
            if (!covariates.isList(name)) {
                numerics.put(name, covariates.text(name).orElseThrow().read(Distribution::parse));
            } else if (covariates.words(name).isEmpty()) {
                throw covariates.mistake(name, "has no levels.");
            } else {
                factors.put(name, covariates.words(name));
            }
        }
        return new SimulationSettings(
                block.count(length, 0, 2, History.MOST_OCCASIONS),
                block.numbers("marked", count -> count >= 0 && count == Math.rint(count), "a whole number of animals"),
                block.block("values").texts(),
                factors,
                numerics);
    }
}
