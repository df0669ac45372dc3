package murre.parameter;

import java.io.Serializable;
import murre.math.Elementary;
import org.jspecify.annotations.Nullable;

/**
 * The levels of random effects, in coordinates that suit both weak and strong data.
 *
 * <p>If the data alone gave a level a normal likelihood with precision I and mean b / I, then given its standard
 * deviation σ it would be normal with mean σ²kb and variance σ²k, where k = 1 / (1 + σ²I). Its coordinate w is the
 * standard score under that approximation: level = σ²kb + σ√k·w. With I = 0 this is the non-centred form, and it tends
 * to the centred one as I grows. I and b change only the efficiency of a sampler, never its target.
 *
 * @param parameters the number of each level's parameter
 * @param scales the number of its standard deviation
 * @param precision I for each
 * @param pull b for each
 */
record RandomEffectTransform(int[] parameters, int[] scales, double[] precision, double[] pull)
        implements Serializable {
    /** Sets each level from its coordinate. The coordinates start at {@code from}. */
    void constrain(double[] point, int from, double[] values) {
        for (int j = 0; j < parameters.length; j++) {
            double sigma = values[scales[j]];
            double root = 1 / Math.sqrt(1 + sigma * sigma * precision[j]);
            values[parameters[j]] = sigma * root * (sigma * root * pull[j] + point[from + j]);
        }
    }

    void unconstrain(double[] values, double[] point, int from) {
        for (int j = 0; j < parameters.length; j++) {
            double sigma = values[scales[j]];
            double spread = sigma / Math.sqrt(1 + sigma * sigma * precision[j]);
            point[from + j] = spread > 0 ? values[parameters[j]] / spread - spread * pull[j] : 0;
        }
    }

    /**
     * The log density of the coordinates. With a gradient, it also carries {@code byValue} back to the coordinates and
     * to the standard deviations.
     */
    double logDensity(double[] point, int from, double[] values, double[] byValue, double @Nullable [] gradient) {
        double sum = 0;
        double product = 1;
        for (int j = 0; j < parameters.length; j++) {
            double sigma = values[scales[j]];
            double root = 1 / Math.sqrt(1 + sigma * sigma * precision[j]);
            double k = root * root;
            double w = point[from + j];
            double score = sigma * k * pull[j] + root * w;
            sum -= 0.5 * score * score;
            product *= root;
            if (product < 1e-200) {
                sum += Elementary.log(product);
                product = 1;
            }
            if (gradient != null) {
                double slope = byValue[parameters[j]];
                double shrinking = sigma * precision[j] * k;
                gradient[from + j] = root * (slope * sigma - score);
                byValue[scales[j]] += slope * k * (2 * sigma * k * pull[j] + root * w)
                        - score * (pull[j] * k * (2 * k - 1) - w * root * shrinking)
                        - shrinking;
            }
        }
        return sum + Elementary.log(product);
    }
}
