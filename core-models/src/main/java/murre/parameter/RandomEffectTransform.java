package murre.parameter;

import java.util.Arrays;
import murre.math.Elementary;
import org.jspecify.annotations.Nullable;

/**
 * The levels of random effects, in coordinates that suit both weak and strong data.
 *
 * <p>Given the earlier levels, a level's prior has a mean m and an sd σ. If the data alone gave it a normal likelihood with
 * precision I and mean b / I, then it would be normal with mean m + σ²k(b − Im) and variance σ²k, where k = 1 / (1 + σ²I). Its
 * coordinate w is the standard score under that approximation. With I = 0 this is the non-centred form, and it tends to the centred
 * one as I grows. I and b change only the efficiency of a sampler, never its target.
 *
 * @param precision I for each level
 * @param pull b for each
 */
record RandomEffectTransform(RandomEffects prior, double[] precision, double[] pull) implements LevelCoordinates {
    @Override
    public void constrain(double[] point, int from, double[] values, double[] scores) {
        for (int j = 0; j < pull.length; j++) {
            double mean = prior.mean(j, values, scores, from);
            double sigma = prior.sd(j, values);
            double root = 1 / Math.sqrt(1 + sigma * sigma * precision[j]);
            double widened = sigma * root * (pull[j] - precision[j] * mean) + point[from + j];
            scores[from + j] = root * widened;
            values[prior.parameter(j)] = mean + sigma * root * widened;
        }
    }

    @Override
    public void unconstrain(double[] values, double[] point, int from) {
        double[] scores = new double[pull.length];
        for (int j = 0; j < pull.length; j++) {
            double mean = prior.mean(j, values, scores, 0);
            double sigma = prior.sd(j, values);
            double spread = sigma / Math.sqrt(1 + sigma * sigma * precision[j]);
            double gap = values[prior.parameter(j)] - mean;
            scores[j] = sigma > 0 ? gap / sigma : 0;
            point[from + j] = spread > 0 ? gap / spread - spread * (pull[j] - precision[j] * mean) : 0;
        }
    }

    @Override
    public double logDensity(
            double[] point,
            int from,
            double[] values,
            double[] byValue,
            double @Nullable [] gradient,
            double[] scores) {
        double sum = 0;
        double product = 1;
        for (int j = 0; j < pull.length; j++) {
            double sigma = prior.sd(j, values);
            double root = 1 / Math.sqrt(1 + sigma * sigma * precision[j]);
            double score = sigma * (root * root) * (pull[j] - precision[j] * prior.mean(j, values, scores, from))
                    + root * point[from + j];
            scores[from + j] = score;
            sum -= 0.5 * score * score;
            product *= root;
            if (product < 1e-200) {
                sum += Elementary.log(product);
                product = 1;
            }
        }
        if (gradient != null) {
            Arrays.fill(gradient, from, from + pull.length, 0);
            for (int j = pull.length - 1; j >= 0; j--) {
                pullBack(j, point[from + j], from, values, scores, byValue, gradient);
            }
        }
        return sum + Elementary.log(product);
    }

    /** Until its turn, a coordinate's place in the gradient holds what the later levels add to the derivative by its score. */
    private void pullBack(
            int j, double w, int from, double[] values, double[] scores, double[] byValue, double[] gradient) {
        double sigma = prior.sd(j, values);
        double root = 1 / Math.sqrt(1 + sigma * sigma * precision[j]);
        double k = root * root;
        double shrinking = sigma * precision[j] * k;
        double left = pull[j] - precision[j] * prior.mean(j, values, scores, from);
        double slope = byValue[prior.parameter(j)];
        double byScore = gradient[from + j] - scores[from + j];
        gradient[from + j] = root * (slope * sigma + byScore);
        double bySd = slope * k * (2 * sigma * k * left + root * w)
                + byScore * (left * k * (2 * k - 1) - w * root * shrinking)
                - shrinking;
        prior.pullBack(j, slope * k - byScore * shrinking, bySd, values, scores, from, byValue, gradient);
    }
}
