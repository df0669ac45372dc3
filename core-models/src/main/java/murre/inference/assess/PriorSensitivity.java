package murre.inference.assess;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import murre.data.Words;
import murre.diagnostics.Sample;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.math.Doubles;
import murre.math.Kernels;
import murre.parameter.Parameters;
import murre.parameter.Prior;

/**
 * How far the priors decide each parameter, by power-scaling (Kallioinen et al. 2024). Raising a prior to the power α changes any
 * posterior expectation at the rate of its covariance with the log prior, so the draws suffice.
 */
public final class PriorSensitivity {
    /** A prior decides a parameter if it gives this share of its precision. */
    private static final double DECISIVE_SHARE = 0.5;

    /**
     * A prior also decides a parameter if it moves the mean by this many sds. A default prior may move it twice as far, as
     * any does on the logit scale near 1.
     */
    private static final double DECISIVE_SHIFT = 0.5;

    private PriorSensitivity() {}

    /**
     * The rates of change with log α. For a normal likelihood and prior they are exact.
     *
     * @param share the rate for the log precision, which is the prior's share in it
     * @param shift the rate for the mean, in sds
     */
    record Pull(double share, double shift) {
        static Pull of(double[] x, double[] logPrior) {
            double mean = Sample.mean(x);
            double sd = Math.sqrt(Sample.variance(x));
            double typical = Sample.mean(logPrior);
            double share = 0;
            double shift = 0;
            for (int k = 0; k < x.length && sd > 0; k++) {
                double score = (x[k] - mean) / sd;
                share -= score * score * (logPrior[k] - typical) / x.length;
                shift += score * (logPrior[k] - typical) / x.length;
            }
            return new Pull(share, Math.abs(shift));
        }

        /** The larger of the share and the shift, each over its threshold: above 1, the prior is decisive. */
        double strength(boolean stated) {
            return Math.max(share / DECISIVE_SHARE, shift / DECISIVE_SHIFT / (stated ? 1 : 2));
        }
    }

    /** A warning that names the parameters that their priors decide, if there are any. */
    public static List<Finding> findings(Parameters parameters, Draws all) {
        double[][] draws = all.thinned(Draws.QUICK_DRAWS);
        SortedMap<Integer, Pull> decided = new TreeMap<>();
        double[] together = new double[draws.length];
        parameters.activePriors().forEach((i, prior) -> {
            double[] logs = Doubles.map(draws, prior::logDensity);
            Pull pull = own(prior, draws, logs);
            if (pull.strength(prior.stated()) > 1) {
                decided.put(i, pull);
                Kernels.BEST.addScaled(1, logs, together, logs.length);
            }
        });
        if (decided.isEmpty()) {
            return List.of();
        }
        Map.Entry<Integer, Pull> worst = Collections.max(
                decided.entrySet(),
                Comparator.comparingDouble(entry -> entry.getValue().strength(true)));
        // Three Monte Carlo errors at a few hundred effective draws, as a strength.
        double doubt = 0.4 * Math.sqrt(Sample.variance(together));
        for (int i : parameters.activePriors().keySet()) {
            Pull pull = Pull.of(Doubles.map(draws, values -> values[i]), together);
            if (pull.strength(false) > 1 + doubt) {
                decided.putIfAbsent(i, pull);
            }
        }
        Pull pull = worst.getValue();
        String names =
                Words.list(decided.keySet().stream().map(parameters::name).toList());
        String effect = pull.share / DECISIVE_SHARE > pull.shift / DECISIVE_SHIFT
                ? " gives about " + Math.min(100, 5 * Math.round(20 * pull.share)) + "% of its precision"
                : " moves its mean by at least " + Words.rounded(pull.shift, 2) + " sds";
        return List.of(
                Finding.warning(
                        "The priors decide " + names + " as much as the data do, or more. The prior of "
                                + parameters.name(worst.getKey()) + effect
                                + ". Other priors would give other answers, so make sure that these are meant, or simplify the model."));
    }

    /** No power changes a uniform density, so a prior with two limits is also judged by how far the draws fill the room between them. */
    static Pull own(Prior prior, double[][] draws, double[] logs) {
        Pull pull = Pull.of(Doubles.map(draws, prior.on()::predictor), logs);
        double room = prior.distribution().high() - prior.distribution().low();
        double filled = 12 * Sample.variance(Doubles.map(draws, prior::valueAt)) / (room * room);
        return new Pull(Math.max(pull.share, filled), pull.shift);
    }
}
