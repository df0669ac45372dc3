package murre.inference.marginal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import murre.data.Words;
import murre.inference.Finding;
import murre.inference.FullLikelihood;
import murre.parameter.Dependence;
import murre.parameter.Parameters;
import murre.parameter.RandomEffects;

/** Says where a maximum of the marginal likelihood misleads. The limits are rules of thumb. */
final class MarginalChecks {
    /** With fewer levels an sd is too uncertain to take as known. A correlated series needs twice as many. */
    private static final int FEW_LEVELS = 10;

    /** Over this many levels, a small error in each adds up. */
    private static final int MANY_LEVELS = 30;

    /** Below this many units for each level, and this precision from the data, a level's distribution is far from normal. */
    private static final double FEW_UNITS = 10;

    private static final double LITTLE_PRECISION = 1;
    private static final double NOTABLE_SD = 0.3;

    private MarginalChecks() {}

    /** {@code precisions} holds that of each level's score at the maximum, given all the others. */
    static List<Finding> findings(
            FullLikelihood<?> joint, RandomEffects effects, double[] values, double[] precisions) {
        Parameters parameters = joint.parameters();
        Map<Integer, List<Integer>> byScale = IntStream.range(0, effects.count())
                .filter(j -> effects.kind(j) != Dependence.Kind.CURVE)
                .boxed()
                .collect(Collectors.groupingBy(effects::scale, TreeMap::new, Collectors.toList()));
        List<Finding> findings = new ArrayList<>();
        List<String> uncertain = new ArrayList<>();
        byScale.forEach((scale, levels) -> {
            boolean series = effects.kind(levels.get(levels.size() - 1)) == Dependence.Kind.AUTOREGRESSIVE;
            if (levels.size() < (series ? 2 : 1) * FEW_LEVELS
                    && !parameters.fixed().containsKey(scale)) {
                uncertain.add(parameters.name(scale));
            }
            double sd = values[scale] * parameters.all().get(scale).columnScale();
            long sparse = levels.stream()
                    .filter(j -> precisions[j] - 1 < LITTLE_PRECISION * sd * sd)
                    .count();
            if (levels.size() >= MANY_LEVELS
                    && joint.units() < FEW_UNITS * levels.size()
                    && 2 * sparse > levels.size()
                    && sd > NOTABLE_SD) {
                findings.add(
                        Finding.warning(
                                "Most of the " + Words.count(levels.size()) + " levels behind " + parameters.name(scale)
                                        + " have very few data. The Laplace approximation is then rough, and can put that sd well off. method = mcmc needs no approximation."));
            }
        });
        if (!uncertain.isEmpty()) {
            findings.add(
                    Finding.warning(
                            "There are few levels behind " + Words.list(uncertain)
                                    + ". A maximum then tends to put an sd too low, and the intervals of the intercept, and of any covariate that varies only between the levels, are too narrow. method = mcmc allows for that."));
        }
        return findings;
    }
}
