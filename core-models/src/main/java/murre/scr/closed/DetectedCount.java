package murre.scr.closed;

import java.util.List;
import murre.math.Elementary;
import murre.scr.detection.Survey;

/**
 * The terms of a session's log likelihood that hold the expected number detected. With one stratum that is A, and they are
 * −A. With several, A is what it would be if all animals were of one stratum, and with sums over the n detected animals
 * they are
 *
 * <pre>
 * −Σ log A  +  k (log x − x + 1)  +  n log n − n,    where x = 1 / Σ A⁻¹ and k = (Σ A⁻¹)² / Σ A⁻².
 * </pre>
 *
 * The first term conditions each animal on its covariates. The second peaks where density is the Horvitz-Thompson
 * estimate, and gives it that estimate's Poisson variance. Where every A is the same, all three sum to −A.
 */
final class DetectedCount {
    /** By stratum: A, for the caller to fill in, and then minus the derivative by it. */
    final double[] detectable;

    final double[] slopes;

    private final List<Survey.Stratum> strata;
    private final int detected;
    private double expected;

    DetectedCount(List<Survey.Stratum> strata) {
        this.strata = strata;
        detectable = new double[strata.size()];
        slopes = new double[strata.size()];
        detected = strata.stream().mapToInt(Survey.Stratum::detected).sum();
    }

    int detected() {
        return detected;
    }

    /** After {@link #logLikelihood}: the expected number detected, over all strata. */
    double expected() {
        return expected;
    }

    double logLikelihood() {
        if (slopes.length == 1) {
            slopes[0] = 1;
            expected = detectable[0];
            return -expected;
        }
        double first = 0;
        double second = 0;
        double sum = detected * (Elementary.log(detected) - 1);
        for (int s = 0; s < slopes.length; s++) {
            first += strata.get(s).detected() / detectable[s];
            second += strata.get(s).detected() / (detectable[s] * detectable[s]);
            sum -= detectable[s] > 0 ? strata.get(s).detected() * Elementary.log(detectable[s]) : Double.NaN;
        }
        double shortfall = 1 - Elementary.log(first) - 1 / first;
        for (int s = 0; s < slopes.length; s++) {
            double inverse = 1 / detectable[s];
            double byInverse =
                    detectable[s] + (1 - first + 2 * shortfall * first * (1 - first * inverse / second)) / second;
            slopes[s] = strata.get(s).detected() * inverse * inverse * byInverse;
        }
        expected = detected / first;
        return sum + first * first / second * shortfall;
    }
}
