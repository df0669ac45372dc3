package murre.parameter;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * The prior of the free levels of all random effects. Given the earlier ones each level is normal, and its <em>score</em> is its
 * distance from that mean in sds. So the scores are independent standard normals, and the levels are linear in them. An array of
 * scores holds them from some place {@code from} on. Nothing here allocates.
 */
public final class RandomEffects implements Serializable {
    /** A correlation may round to 1. */
    private static final double LEAST_REMAINDER = 1e-16;

    private final int[] parameters;
    private final int[] scales;
    private final Dependence[] dependences;

    /** For each level, the places among these levels of those that it depends on. */
    private final int[][] earlier;

    public RandomEffects(Parameters all) {
        parameters = all.randomEffectLevels();
        List<Parameter.RandomEffectLevel> roles = Arrays.stream(parameters)
                .mapToObj(i -> (Parameter.RandomEffectLevel) all.all().get(i).role())
                .toList();
        scales = roles.stream().mapToInt(Parameter.RandomEffectLevel::scale).toArray();
        dependences =
                roles.stream().map(Parameter.RandomEffectLevel::dependence).toArray(Dependence[]::new);
        earlier = Arrays.stream(dependences)
                .map(own -> Arrays.stream(own.earlier())
                        .map(i -> Arrays.binarySearch(parameters, i))
                        .toArray())
                .toArray(int[][]::new);
    }

    public int count() {
        return parameters.length;
    }

    /** The number of a level's parameter. */
    public int parameter(int level) {
        return parameters[level];
    }

    /** The number of the parameter that is its sd. */
    public int scale(int level) {
        return scales[level];
    }

    public Dependence.Kind kind(int level) {
        return dependences[level].kind();
    }

    /** Whether a level has mean 0 and its effect's sd, whatever the other levels and the correlations are. */
    boolean independent(int level) {
        return kind(level) == Dependence.Kind.NONE || kind(level) == Dependence.Kind.CURVE;
    }

    /** The levels that a level depends on. Read only. */
    public int[] earlier(int level) {
        return earlier[level];
    }

    /** A level's mean, given the values and the scores of the earlier ones. */
    public double mean(int level, double[] values, double[] scores, int from) {
        Dependence own = dependences[level];
        if (own.kind() != Dependence.Kind.CORRELATED) {
            return own.earlier().length == 0 ? 0 : carried(own, values) * values[own.earlier()[0]];
        }
        double sum = 0;
        for (int b = own.earlier().length - 1; b >= 0; b--) {
            double correlation = values[own.correlations()[b]];
            sum = correlation * scores[from + earlier[level][b]] + remainder(correlation) * sum;
        }
        return values[scales[level]] * sum;
    }

    /** A level's sd, given the earlier ones. */
    public double sd(int level, double[] values) {
        return values[scales[level]] * share(dependences[level], values);
    }

    private static double share(Dependence own, double[] values) {
        if (own.kind() == Dependence.Kind.RANDOM_WALK) {
            return Math.sqrt(own.steps());
        }
        if (own.kind() == Dependence.Kind.AUTOREGRESSIVE) {
            return remainder(carried(own, values));
        }
        double share = 1;
        for (int correlation : own.correlations()) {
            share *= remainder(values[correlation]);
        }
        return share;
    }

    /** How much of the level before carries over in a series. */
    private static double carried(Dependence own, double[] values) {
        return own.kind() == Dependence.Kind.RANDOM_WALK
                ? 1
                : StrictMath.pow(values[own.correlations()[0]], own.steps());
    }

    private static double remainder(double correlation) {
        return Math.sqrt(Math.max(LEAST_REMAINDER, 1 - correlation * correlation));
    }

    /** Adds the derivatives by a level's mean and sd to those by the parameters, the earlier levels and the earlier scores. */
    void pullBack(
            int level,
            double byMean,
            double bySd,
            double[] values,
            double[] scores,
            int from,
            double[] byValue,
            double[] byScore) {
        Dependence own = dependences[level];
        double sigma = values[scales[level]];
        double share = share(own, values);
        if (own.kind() == Dependence.Kind.CORRELATED) {
            double inner = bySd;
            for (int b = own.earlier().length - 1; b >= 0; b--) {
                double correlation = values[own.correlations()[b]];
                double remainder = remainder(correlation);
                double score = scores[from + earlier[level][b]];
                share /= remainder;
                byValue[own.correlations()[b]] += sigma * share * (byMean * score - correlation / remainder * inner);
                byScore[from + earlier[level][b]] += sigma * share * byMean * correlation;
                inner = byMean * correlation * score + remainder * inner;
            }
            byValue[scales[level]] += inner;
            return;
        }
        byValue[scales[level]] += bySd * share;
        if (own.earlier().length > 0) {
            byValue[own.earlier()[0]] += byMean * carried(own, values);
        }
        if (own.kind() == Dependence.Kind.AUTOREGRESSIVE) {
            double slope = own.steps() * StrictMath.pow(values[own.correlations()[0]], own.steps() - 1);
            byValue[own.correlations()[0]] +=
                    slope * (byMean * values[own.earlier()[0]] - bySd * sigma * carried(own, values) / share);
        }
    }

    /** Sets the levels among some values from their scores. */
    public void apply(double[] scores, double[] values) {
        for (int j = 0; j < parameters.length; j++) {
            values[parameters[j]] = mean(j, values, scores, 0) + sd(j, values) * scores[j];
        }
    }

    /**
     * The chain rule through {@link #apply}, at its result. The derivatives by the levels in {@code byValue} are added to those by the
     * sds and correlations there, and give those by the scores.
     */
    public void pullBack(double[] scores, double[] values, double[] byValue, double[] byScore) {
        Arrays.fill(byScore, 0);
        for (int j = parameters.length - 1; j >= 0; j--) {
            double slope = byValue[parameters[j]];
            byScore[j] += slope * sd(j, values);
            pullBack(j, slope, slope * scores[j], values, scores, 0, byValue, byScore);
        }
    }
}
