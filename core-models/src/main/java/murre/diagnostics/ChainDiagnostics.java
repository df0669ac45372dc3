package murre.diagnostics;

import java.util.Arrays;
import java.util.stream.IntStream;
import murre.math.Doubles;
import murre.math.Kernels;
import org.apache.commons.math3.special.Erf;

/**
 * Rank-normalised R-hat, effective sample sizes and Monte Carlo errors, as defined by Vehtari, Gelman, Simpson, Carpenter
 * and Bürkner (2021) and computed by R's posterior package. Draws come chain after chain. A constant gives NaN.
 */
public final class ChainDiagnostics {
    private final int chains;
    private final int length;
    private final double[] normalScores;

    /** Diagnostics for {@code chains} chains of {@code length} draws each. */
    public ChainDiagnostics(int chains, int length) {
        this.chains = chains;
        this.length = length;
        normalScores = new double[2 * chains * (length / 2)];
        for (int i = 0; i < (normalScores.length + 1) / 2; i++) {
            normalScores[i] = normalScore(i);
            normalScores[normalScores.length - 1 - i] = -normalScores[i];
        }
    }

    /** What decides whether chains may stop. */
    public record Mixing(double bulkEss, double spreadEss, double rhat) {}

    /** The effective sample sizes of the bulk and of the distance from the median, and the larger of the R-hats for location and for spread. */
    public Mixing mixing(double[] draws) {
        int[] order = Sample.order(draws);
        double median = (draws[order[(draws.length - 1) / 2]] + draws[order[draws.length / 2]]) / 2;
        double[] kept = withoutMiddles(draws);
        order = kept.length == draws.length ? order : Sample.order(kept);
        double[][] bulk = halves(rankNormalised(kept, order));
        double[] folded = Doubles.map(kept, x -> Math.abs(x - median));
        double[][] spread = halves(rankNormalised(folded, fromMiddle(folded, order)));
        return new Mixing(ess(bulk), ess(spread), Math.max(rhat(bulk), rhat(spread)));
    }

    /** The smaller effective sample size of the 5% and the 95% quantile. */
    public double tailEss(double[] draws, double[] sorted) {
        double least = Double.POSITIVE_INFINITY;
        for (double probability : new double[] {0.05, 0.95}) {
            double quantile = Sample.quantile(sorted, probability);
            least = Math.min(least, meanEss(Doubles.map(draws, x -> x <= quantile ? 1 : 0)));
        }
        return least;
    }

    /** The effective sample size of the mean, which gives its Monte Carlo standard error. */
    public double meanEss(double[] draws) {
        return ess(halves(withoutMiddles(draws)));
    }

    /** Drops the middle draw of each chain of odd length, so that it splits into equal halves. */
    private double[] withoutMiddles(double[] draws) {
        IntStream kept = IntStream.range(0, draws.length).filter(i -> i % length != length / 2);
        return length % 2 == 0 ? draws : kept.mapToDouble(i -> draws[i]).toArray();
    }

    private double[][] halves(double[] kept) {
        int half = length / 2;
        return Doubles.rows(2 * chains, c -> Arrays.copyOfRange(kept, c * half, (c + 1) * half));
    }

    /** The order of distances from the middle, by merging the two ends of the order of the draws. */
    private static int[] fromMiddle(double[] folded, int[] order) {
        int[] merged = new int[order.length];
        int low = 0;
        int high = order.length - 1;
        for (int rank = merged.length - 1; rank >= 0; rank--) {
            merged[rank] = folded[order[low]] > folded[order[high]] ? order[low++] : order[high--];
        }
        return merged;
    }

    private double[] rankNormalised(double[] x, int[] order) {
        double[] scores = new double[x.length];
        for (int from = 0; from < x.length; ) {
            int to = from + 1;
            while (to < x.length && x[order[to]] == x[order[from]]) {
                to++;
            }
            double score = (to - from) % 2 == 1 ? normalScores[(from + to) / 2] : normalScore((from + to - 1) / 2.0);
            while (from < to) {
                scores[order[from++]] = score;
            }
        }
        return scores;
    }

    /** Blom's score for a rank counted from 0. */
    private double normalScore(double rank) {
        return Math.sqrt(2) * Erf.erfInv(2 * (rank + 0.625) / (normalScores.length + 0.25) - 1);
    }

    private static double rhat(double[][] halves) {
        int n = halves[0].length;
        double within = Sample.mean(Doubles.map(halves, Sample::variance));
        double between = n * Sample.variance(Doubles.map(halves, Sample::mean));
        return Math.sqrt((between / within + n - 1) / n);
    }

    /** Sums autocorrelations in pairs while those stay positive, and never lets them rise (Geyer 1992). */
    private static double ess(double[][] halves) {
        int n = halves[0].length;
        double[] means = Doubles.map(halves, Sample::mean);
        double[][] centred = Doubles.rows(halves.length, c -> Doubles.map(halves[c], x -> x - means[c]));
        double[] shifted = new double[n];
        double spread = autocovariance(centred, 0, shifted);
        double within = spread * n / (n - 1);
        double total = spread + Sample.variance(means);
        if (n < 3 || !(total > 0)) {
            return Double.NaN;
        }
        double even = 1;
        double pair = even + 1 - (within - autocovariance(centred, 1, shifted)) / total;
        double ceiling = Double.POSITIVE_INFINITY;
        double sum = 0;
        for (int lag = 2; lag < n - 3 && pair > 0; lag += 2) {
            ceiling = Math.min(ceiling, pair);
            sum += ceiling;
            even = 1 - (within - autocovariance(centred, lag, shifted)) / total;
            pair = even + 1 - (within - autocovariance(centred, lag + 1, shifted)) / total;
        }
        double draws = (double) n * halves.length;
        return draws / Math.max(2 * sum - 1 + (even > 0 || pair >= 0 ? even : 0), 1 / StrictMath.log10(draws));
    }

    /** Lag by lag, since well-mixed chains need only a few and a Fourier transform would compute them all. */
    private static double autocovariance(double[][] centred, int lag, double[] shifted) {
        int n = shifted.length;
        double sum = 0;
        for (double[] chain : centred) {
            System.arraycopy(chain, lag, shifted, 0, n - lag);
            sum += Kernels.BEST.dot(chain, shifted, n - lag);
        }
        return sum / n / centred.length;
    }
}
