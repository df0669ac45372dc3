package murre.math;

import java.util.Arrays;

/**
 * The probability of repeated counts with the abundance N summed out, its derivatives, and the moments of N given the
 * counts. N has mean λ and variance λ + spread · λ². A count is beta-binomial with mean N·p and shapes p / scatter and
 * (1 − p) / scatter. A spread or scatter of 0 gives the Poisson or the binomial. One thread may use an instance.
 */
public final class AbundanceSum {
    /** A series stops when all that is left of it is provably under this share of its sum. */
    private static final double TOLERANCE = 1e-13;

    private static final double HUGE = 1e150;
    private static final double LEAST_MISS_PROBABILITY = 1e-16;

    /** By visit, the inputs that the caller sets before {@link #logProbability}. */
    public final double[] detection;

    public final double[] detectionDispersion;

    /** By visit: the derivatives of the log probability, after a call that asks for them. */
    public final double[] byDetection;

    public final double[] byDetectionDispersion;

    private final int mostTerms;
    private double[] terms = new double[64];
    private double logScale;
    private double byMean;
    private double byAbundanceDispersion;
    private double mean;
    private double variance;

    /** A series of more than {@code mostTerms} is taken to give the counts no probability. */
    public AbundanceSum(int visits, int mostTerms) {
        this.mostTerms = mostTerms;
        detection = new double[visits];
        detectionDispersion = new double[visits];
        byDetection = new double[visits];
        byDetectionDispersion = new double[visits];
    }

    /** The log probability, or −∞ if the series is too long. {@code withSlopes} asks for the derivatives and the moments. */
    public double logProbability(SiteCounts site, double lambda, double spread, boolean withSlopes) {
        double[] ratios = site.ratios();
        double log = ratios == null
                ? series(site, lambda, spread, withSlopes)
                : finite(site, ratios, lambda, spread, withSlopes);
        byMean = (mean - lambda) / (lambda * (1 + spread * lambda));
        return log;
    }

    /** The derivative of the last log probability by λ. */
    public double byMean() {
        return byMean;
    }

    /** The derivative of the last log probability by the logarithm of the spread. */
    public double byAbundanceDispersion() {
        return byAbundanceDispersion;
    }

    /** The mean of N given the counts. */
    public double mean() {
        return mean;
    }

    /** The variance of N given the counts. */
    public double variance() {
        return variance;
    }

    private double missProbability(int visit) {
        return Math.max(LEAST_MISS_PROBABILITY, 1 - detection[visit]);
    }

    /** The exact finite sum over k of {@link SiteCounts}. Given k, N − k is Poisson or negative binomial. */
    private double finite(SiteCounts site, double[] ratios, double lambda, double spread, boolean withSlopes) {
        int[] counts = site.counts();
        int highest = site.highest();
        double missed = 1;
        double found = 0;
        double log = site.logLeading() - site.logFactorials();
        for (int j = 0; j < counts.length; j++) {
            if (counts[j] >= 0) {
                log += counts[j] == 0 ? 0 : counts[j] * Elementary.log(detection[j]);
                log += counts[j] == highest ? 0 : (highest - counts[j]) * Elementary.log(missProbability(j));
                found += missed * detection[j];
                missed *= missProbability(j);
            }
        }
        double x = lambda * found * spread;
        double rate = lambda * missed / (1 + x);
        log += (highest == 0 ? 0 : highest * Elementary.log(lambda / (1 + x)))
                + logRising(1, spread, highest)
                - lambda * found * logRatio(x);
        begin();
        double sum = 1;
        for (int j = 0; j < ratios.length; j++) {
            sum = append(j + 1, terms[j] * ratios[j] * rate * (1 + (highest + j) * spread), sum);
        }
        if (withSlopes) {
            double k = moments(highest, ratios.length + 1, sum, spread);
            double more = rate * (1 + spread * k);
            mean = k + more;
            variance = variance * (1 + rate * spread) * (1 + rate * spread) + more * (1 + rate * spread);
            byAbundanceDispersion += lambda * found * logRatio(x) - (lambda * found + k * x) / (1 + x);
            for (int j = 0; j < counts.length; j++) {
                byDetection[j] = counts[j] < 0 ? 0 : counts[j] / detection[j] - (mean - counts[j]) / missProbability(j);
            }
        }
        return log + logScale + (sum == 1 ? 0 : Elementary.log(sum));
    }

    /** The sum over N from the highest count up, until the rest is negligible. */
    private double series(SiteCounts site, double lambda, double spread, boolean withSlopes) {
        int[] counts = site.counts();
        int highest = site.highest();
        double x = lambda * spread;
        double rate = lambda / (1 + x);
        double log = site.logLeading()
                - site.logFactorials()
                + highest * Elementary.log(rate)
                + logRising(1, spread, highest)
                - lambda * logRatio(x);
        double binomialMisses = 1;
        for (int j = 0; j < counts.length; j++) {
            if (counts[j] >= 0) {
                log += logRising(detection[j], detectionDispersion[j], counts[j])
                        + logRising(missProbability(j), detectionDispersion[j], highest - counts[j])
                        - logRising(1, detectionDispersion[j], highest);
                binomialMisses *= detectionDispersion[j] == 0 ? missProbability(j) : 1;
            }
        }
        begin();
        double sum = 1;
        int length = 1;
        for (boolean open = true; open; length++) {
            int n = highest + length - 1;
            double ways = 1;
            double misses = 1;
            for (int j = 0; j < counts.length; j++) {
                if (counts[j] >= 0) {
                    ways *= (n + 1.0) / (n + 1 - counts[j]);
                    misses *= (missProbability(j) + (n - counts[j]) * detectionDispersion[j])
                            / (1 + n * detectionDispersion[j]);
                }
            }
            double growth = (1 + n * spread) / (n + 1);
            sum = append(length, terms[length - 1] * rate * growth * ways * misses, sum);
            // No later ratio of terms exceeds this one: the ways only fall, and the growth tends steadily to the
            // spread.
            double bound = rate * Math.max(growth, spread) * ways * binomialMisses;
            open = !(bound < 1 && terms[length] * bound < TOLERANCE * sum * (1 - bound));
            if (length >= mostTerms || Double.isNaN(sum)) {
                return Double.NEGATIVE_INFINITY;
            }
        }
        if (withSlopes) {
            mean = moments(highest, length, sum, spread);
            byAbundanceDispersion += lambda * logRatio(x) - (lambda + mean * x) / (1 + x);
            detectionSlopes(counts, highest, length);
        }
        return log + logScale + Elementary.log(sum);
    }

    private void begin() {
        terms[0] = 1;
        logScale = 0;
    }

    /** Stores a term and returns the new sum, first scaling all down if they grow too large. */
    private double append(int at, double term, double sum) {
        terms = at < terms.length ? terms : Arrays.copyOf(terms, 2 * at);
        terms[at] = term;
        if (!(term > HUGE)) {
            return sum + term;
        }
        for (int i = at; i >= 0 && terms[i] > 0; i--) {
            terms[i] /= term;
        }
        logScale += Elementary.log(term);
        return sum / term + 1;
    }

    /**
     * Returns the mean index of the terms. Sets its variance, and the mean derivative of Π (1 + i · spread) below it by
     * log spread. Replaces each term by the share of the sum that lies beyond it.
     */
    private double moments(int from, int length, double sum, double spread) {
        double beyond = 0;
        double first = 0;
        double second = 0;
        byAbundanceDispersion = 0;
        for (int j = length - 1; j >= 0; j--) {
            double share = terms[j] / sum;
            terms[j] = beyond;
            beyond += share;
            first += share * j;
            second += share * j * j;
        }
        for (int i = 1; spread > 0 && i < from + length - 1; i++) {
            byAbundanceDispersion += (i < from ? 1 : terms[i - from]) * i * spread / (1 + i * spread);
        }
        variance = second - first * first;
        return from + first;
    }

    private void detectionSlopes(int[] counts, int highest, int length) {
        for (int j = 0; j < counts.length; j++) {
            double slope = 0;
            double byLog = 0;
            for (int n = 0; counts[j] >= 0 && n < highest + length - 1; n++) {
                double reached = n < highest ? 1 : terms[n - highest];
                int i = n < counts[j] ? n : n - counts[j];
                double share =
                        reached / ((n < counts[j] ? detection[j] : missProbability(j)) + i * detectionDispersion[j]);
                slope += n < counts[j] ? share : -share;
                byLog += i * share - reached * n / (1 + n * detectionDispersion[j]);
            }
            byDetection[j] = slope;
            byDetectionDispersion[j] = byLog;
        }
    }

    /** Returns Σ log(start + i · step) for i from 0 to n − 1. Unlike a difference of log-gammas it is exact for tiny steps. */
    public static double logRising(double start, double step, int n) {
        if (step == 0 || n == 0) {
            return start == 1 || n == 0 ? 0 : n * Elementary.log(start);
        }
        double log = 0;
        double product = 1;
        for (int i = 0; i < n; i++) {
            product *= start + i * step;
            if (product > 1e100 || product < 1e-100) {
                log += Elementary.log(product);
                product = 1;
            }
        }
        return log + Elementary.log(product);
    }

    /** Returns log(1 + x) / x. */
    private static double logRatio(double x) {
        return x < 1e-4 ? 1 - x * (0.5 - x * (1.0 / 3 - x / 4)) : Elementary.log(1 + x) / x;
    }
}
