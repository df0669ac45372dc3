package murre.scr.open;

import java.util.Arrays;
import murre.math.Elementary;
import murre.parameter.Link;
import murre.parameter.Quantity;
import murre.scr.AnimalClasses;

/**
 * Survival, recruitment and dispersal at some values of the parameters, and their gradient. Over an interval of length Δ a
 * share φ^Δ survives and the population grows by (φ + f)^Δ; the difference are the recruits. Numbers of animals are expected
 * ones, for each animal that is expected in the first session.
 */
final class Turnover {
    /** Growth that equals survival may fall this far below it by rounding. */
    private static final double SLACK = 1e-12;

    /** By class and interval. */
    final double[][] survival;

    /** By class and session: the animals, and those of them that are new. In the first session all are. */
    final double[][] size;

    final double[][] recruits;

    /** By the numbers in {@link Demography#moves}. */
    final double[] distance;

    // The derivatives of the log likelihood, for the caller to add to.
    final double[][] bySurvival;
    final double[][] byRecruits;
    final double[] byLogDistance;

    private final Demography demography;
    private final AnimalClasses.Shares model;
    private final double[] shares;
    private final double[] byLogShare;

    Turnover(OpenModel model) {
        demography = model.demography;
        this.model = model.survey().shares();
        shares = new double[this.model.count()];
        byLogShare = new double[shares.length];
        int steps = demography.intervals.length;
        survival = new double[shares.length][steps];
        bySurvival = new double[shares.length][steps];
        size = new double[shares.length][steps + 1];
        recruits = new double[shares.length][steps + 1];
        byRecruits = new double[shares.length][steps + 1];
        distance = new double[Math.max(1, demography.distances.size())];
        byLogDistance = new double[distance.length];
    }

    void evaluate(double[] values) {
        model.evaluate(values, shares);
        for (int c = 0; c < shares.length; c++) {
            size[c][0] = shares[c];
            recruits[c][0] = shares[c];
            for (int t = 0; t < survival[c].length; t++) {
                survival[c][t] = Elementary.exp(demography.intervals[t] * logSurvival(c, t, values));
                size[c][t + 1] =
                        size[c][t] * Elementary.exp(demography.intervals[t] * Elementary.log(growthRate(c, t, values)));
                recruits[c][t + 1] = size[c][t + 1] - size[c][t] * survival[c][t];
            }
            Arrays.fill(bySurvival[c], 0);
            Arrays.fill(byRecruits[c], 0);
        }
        for (int k = 0; k < demography.distances.size(); k++) {
            distance[k] = Elementary.exp(demography.distances.get(k).predictor(values));
        }
        Arrays.fill(byLogDistance, 0);
    }

    /** Per unit of time. */
    private double logSurvival(int c, int t, double[] values) {
        Quantity row = demography.survival[c][t];
        return row.link() == Link.LOGIT
                ? -Elementary.softplus(-row.predictor(values))
                : -Elementary.exp(-row.predictor(values));
    }

    private double growthRate(int c, int t, double[] values) {
        return Elementary.exp(demography.gain[c][t].predictor(values))
                + (demography.growth ? 0 : Elementary.exp(logSurvival(c, t, values)));
    }

    /** The mean distance that a class moves in an interval. */
    double distance(int c, int t) {
        return distance[demography.moves[c][t]];
    }

    /** The sum over the classes of {@link #size} or {@link #recruits}. */
    static double total(double[][] byClass, int session) {
        double total = 0;
        for (double[] own : byClass) {
            total += own[session];
        }
        return total;
    }

    /** The first interval over which some class would need negative recruitment, or −1. */
    int impossibleInterval() {
        for (int t = 0; t < demography.intervals.length; t++) {
            for (int c = 0; c < shares.length; c++) {
                if (recruits[c][t + 1] < -SLACK * size[c][t]) {
                    return t;
                }
            }
        }
        return -1;
    }

    /** Carries the derivatives back to the parameters. */
    void addGradient(double[] values, double[] gradient) {
        for (int c = 0; c < shares.length; c++) {
            double bySize = 0;
            for (int t = survival[c].length - 1; t >= 0; t--) {
                double interval = demography.intervals[t];
                double byLogGrowth = (bySize + byRecruits[c][t + 1]) * size[c][t + 1];
                bySize = byLogGrowth / size[c][t] - byRecruits[c][t + 1] * survival[c][t];
                double logSurvival = logSurvival(c, t, values);
                double surviving = demography.growth ? 0 : Elementary.exp(logSurvival) / growthRate(c, t, values);
                demography.gain[c][t].addGradient(interval * byLogGrowth * (1 - surviving), gradient);
                double byLogSurvival = interval
                        * ((bySurvival[c][t] - byRecruits[c][t + 1] * size[c][t]) * survival[c][t]
                                + byLogGrowth * surviving);
                Quantity row = demography.survival[c][t];
                row.addGradient(
                        byLogSurvival
                                * (row.link() == Link.LOGIT
                                        ? Elementary.logistic(-row.predictor(values))
                                        : -logSurvival),
                        gradient);
            }
            byLogShare[c] = (bySize + byRecruits[c][0]) * shares[c];
        }
        model.addGradient(shares, byLogShare, gradient);
        for (int k = 0; k < demography.distances.size(); k++) {
            demography.distances.get(k).addGradient(byLogDistance[k], gradient);
        }
    }
}
