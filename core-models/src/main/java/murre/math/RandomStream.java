package murre.math;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Random numbers for one piece of work, derived from the run's seed and the work's logical identity, so that they do
 * not depend on cores, partitions or retries.
 */
public final class RandomStream {
    private final UniformRandomProvider bits;
    private final NormalizedGaussianSampler gaussian;
    private final ZigguratSampler.Exponential exponential;

    private RandomStream(UniformRandomProvider bits) {
        this.bits = bits;
        this.gaussian = ZigguratSampler.NormalizedGaussian.of(bits);
        this.exponential = ZigguratSampler.Exponential.of(bits);
    }

    /** The stream for a purpose, such as "chain", and the numbers that identify one instance of it. */
    public static RandomStream of(long seed, String purpose, long... identity) {
        SplitMix64 mixer = new SplitMix64(derive(seed, purpose, identity));
        return new RandomStream(new XoShiRo256PlusPlus(mixer.next(), mixer.next(), mixer.next(), mixer.next()));
    }

    /** A seed for a piece of work that needs several streams of its own. */
    public static long derive(long seed, String purpose, long... identity) {
        long state = mix(mix(seed) + purpose.hashCode());
        for (long part : identity) {
            state = mix(state + part);
        }
        return state;
    }

    private static long mix(long value) {
        return new SplitMix64(value).next();
    }

    /** Uniform on the open interval (0, 1). */
    public double uniform() {
        return ((bits.nextLong() >>> 12) + 0.5) * 0x1p-52;
    }

    /** Fills the first n elements with uniforms on (0, 1) of 32 bits each, at half the cost of {@link #uniform}. */
    public void uniforms(double[] out, int n) {
        for (int i = 0; i < n; i += 2) {
            long pair = bits.nextLong();
            out[Math.min(i + 1, n - 1)] = ((int) pair + 0.5) * 0x1p-32 + 0.5;
            out[i] = ((int) (pair >>> 32) + 0.5) * 0x1p-32 + 0.5;
        }
    }

    /** Uniform on 0 to bound − 1. */
    public long below(long bound) {
        return bits.nextLong(bound);
    }

    public double normal() {
        return gaussian.sample();
    }

    /** Exponential with mean 1. */
    public double exponential() {
        return exponential.sample();
    }

    /** Gamma with scale 1. */
    public double gamma(double shape) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(bits, shape, 1).sample();
    }

    public double poisson(double mean) {
        // Past the library's limit the normal approximation is exact to many digits.
        return mean > 1e9
                ? Math.rint(mean + Math.sqrt(mean) * normal())
                : mean > 0 ? PoissonSampler.of(bits, mean).sample() : 0;
    }

    /** Beta, by its mean and the sum of its shapes. */
    public double beta(double mean, double precision) {
        double hits = mean > 0 ? gamma(mean * precision) : 0;
        double total = hits + (mean < 1 ? gamma((1 - mean) * precision) : 0);
        // Both underflow when the shapes are tiny, and the variate is then 0 or 1.
        return total > 0 ? hits / total : uniform() < mean ? 1 : 0;
    }

    /** Binomial. A beta draw of the median of many trials' uniforms settles half of the trials at once. */
    public double binomial(double trials, double chance) {
        if (trials > 64) {
            double below = Math.ceil(trials / 2);
            double median = beta(below / (trials + 1), trials + 1);
            return median < chance
                    ? below + binomial(trials - below, (chance - median) / (1 - median))
                    : binomial(below - 1, chance / median);
        }
        int hits = 0;
        for (int i = 0; i < trials; i++) {
            hits += uniform() < chance ? 1 : 0;
        }
        return hits;
    }

    /** Draws an index with probability in proportion to its weight. */
    public int pick(double[] weights) {
        double left = uniform() * Arrays.stream(weights).sum();
        int chosen = 0;
        for (int i = 0; i < weights.length && left > 0; i++) {
            chosen = weights[i] > 0 ? i : chosen;
            left -= weights[i];
        }
        return chosen;
    }

    /** Chi-squared with at most 200 degrees of freedom. */
    public double chiSquared(int degrees) {
        double product = 1;
        for (int i = 1; i < degrees; i += 2) {
            product *= uniform();
        }
        double odd = degrees % 2 == 0 ? 0 : normal();
        return odd * odd - 2 * Elementary.log(product);
    }

    /** Whether a Metropolis-Hastings proposal with this log ratio is accepted. NaN is a rejection. */
    public boolean accepts(double logRatio) {
        return logRatio >= 0 || (logRatio > -Elementary.LIMIT && uniform() < Elementary.exp(logRatio));
    }

    /** A copy in random order. */
    public int[] shuffled(int[] items) {
        int[] shuffled = new int[items.length];
        for (int i = 0; i < items.length; i++) {
            int other = (int) below(i + 1L);
            shuffled[i] = shuffled[other];
            shuffled[other] = items[i];
        }
        return shuffled;
    }

    /** Draws without replacement from groups of the given sizes, and returns how many came from each. */
    public long[] hypergeometric(long[] sizes, long draws) {
        long total = Arrays.stream(sizes).sum();
        if (draws >= total) {
            return sizes.clone();
        }
        // Floyd's algorithm, whose work follows the number drawn and not the total.
        Set<Long> chosen = new HashSet<>();
        for (long last = total - draws; last < total; last++) {
            if (!chosen.add(below(last + 1))) {
                chosen.add(last);
            }
        }
        long[] taken = new long[sizes.length];
        int group = -1;
        long end = 0;
        for (long position : chosen.stream().mapToLong(Long::longValue).sorted().toArray()) {
            while (position >= end) {
                end += sizes[++group];
            }
            taken[group]++;
        }
        return taken;
    }
}
