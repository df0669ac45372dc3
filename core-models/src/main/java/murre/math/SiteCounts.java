package murre.math;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;

/**
 * The counts at one site, with all that depends on them alone.
 *
 * <p>The product over the visits of N! / (N − y)! is a polynomial in N. Written as Σ c(k) · N! / (N − k)!, with k from
 * the highest count to the sum of the counts, it turns the sum over every abundance into a short and exact one, because
 * the factorial moments of the Poisson and the negative binomial are known (Dennis, Morgan and Ridout 2015).
 *
 * @param counts negative for a missed visit
 * @param logFactorials Σ log y!
 * @param logLeading log c(k) at the highest count
 * @param ratios c(k + 1) / c(k) from there on; null if they are not wanted or would be too many
 */
public record SiteCounts(
        int[] counts, int highest, double logFactorials, double logLeading, double @Nullable [] ratios) {
    /** The work of finding the ratios grows as the square of their number. */
    private static final int MOST_RATIOS = 1500;

    /** {@code expand} is whether to find the ratios, which serve binomial detection alone. */
    public static SiteCounts of(int[] counts, boolean expand) {
        int[] seen = Arrays.stream(counts).filter(count -> count > 0).sorted().toArray();
        int highest = seen.length == 0 ? 0 : seen[seen.length - 1];
        int extra = Arrays.stream(seen).sum() - highest;
        double logFactorials =
                Arrays.stream(seen).mapToDouble(SiteCounts::logFactorial).sum();
        DoubleStream logWays = Arrays.stream(seen).mapToDouble(y -> logFactorial(highest) - logFactorial(highest - y));
        double logLeading = logWays.sum() - logFactorial(highest);
        if (!expand || extra > MOST_RATIOS) {
            return new SiteCounts(counts, highest, logFactorials, logLeading, null);
        }
        double[] ratios = new double[extra];
        int degree = 0;
        for (int visit = 0; visit < seen.length - 1; visit++) {
            for (int i = 0; i < seen[visit]; i++) {
                // Multiplying by N − i gives c′(k) = c(k − 1) + (k − i) c(k), and every term of that is positive.
                double before = highest - i;
                for (int j = 0; j < degree; j++) {
                    double next = 1 / ratios[j] + (highest + j + 1 - i);
                    ratios[j] *= next / before;
                    before = next;
                }
                ratios[degree++] = 1 / before;
            }
        }
        return new SiteCounts(counts, highest, logFactorials, logLeading, ratios);
    }

    /** Returns log n!. */
    public static double logFactorial(int n) {
        return n < 2 ? 0 : Gamma.logGamma(n + 1.0);
    }
}
