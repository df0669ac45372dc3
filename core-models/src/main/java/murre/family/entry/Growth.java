package murre.family.entry;

import java.util.Arrays;
import murre.data.History;
import murre.data.InputException;
import murre.family.KernelBuffers;
import murre.family.Population;
import murre.math.Kernels;

/**
 * Entries that follow from the growth of the population. Over an interval it grows by λ, of which λ − φ are new, so the next occasion's
 * entries are (λ − φ) times the size so far.
 *
 * @param recruitment whether the predictor is recruitment, to which survival is added, and not growth itself
 * @param intervals their lengths
 */
record Growth(boolean recruitment, double[] intervals) implements Entries {
    private static final Kernels KERNELS = Kernels.BEST;

    /** Growth that equals survival may fall this far below it by rounding. */
    private static final double SLACK = 1 - 1e-12;

    // Scratch rows of an interval: growth per unit of time, growth over the interval, and the size at its start.
    private static final int RATE = OWN;
    private static final int GROWTH = OWN + 1;
    private static final int SIZE = OWN + 2;

    private static void power(double[] x, double exponent, double[] out, int n) {
        if (exponent == 1) {
            System.arraycopy(x, 0, out, 0, n);
        } else {
            KERNELS.log(x, out, n);
            KERNELS.exp(out, exponent, out, n);
        }
    }

    @Override
    public void weigh(KernelBuffers buffers) {
        int n = buffers.lanes();
        Arrays.fill(buffers.scratch(0, SIZE), 0, n, 1);
        for (int t = 0; t < intervals.length; t++) {
            double[] survival = buffers.value(SURVIVAL, t);
            double[] rate = buffers.scratch(t, RATE);
            double[] growth = buffers.scratch(t, GROWTH);
            double[] size = buffers.scratch(t, SIZE);
            double[] weight = buffers.scratch(t + 1, WEIGHT);
            Arrays.fill(rate, 0, n, 0);
            power(survival, 1 / intervals[t], rate, recruitment ? n : 0);
            KERNELS.addScaled(1, buffers.value(ENTRY, t), rate, n);
            power(rate, intervals[t], growth, n);
            for (int i = 0; i < n; i++) {
                weight[i] = (growth[i] - survival[i]) * size[i];
            }
            KERNELS.multiply(growth, size, buffers.scratch(t + 1, SIZE), n);
        }
    }

    @Override
    public void addDerivatives(KernelBuffers buffers) {
        int n = buffers.lanes();
        double[] bySize = buffers.carry(0);
        Arrays.fill(bySize, 0, n, 0);
        for (int t = intervals.length - 1; t >= 0; t--) {
            double[] survival = buffers.value(SURVIVAL, t);
            double[] stated = buffers.value(ENTRY, t);
            double[] bySurvival = buffers.derivative(SURVIVAL, t);
            double[] byStated = buffers.derivative(ENTRY, t);
            double[] rate = buffers.scratch(t, RATE);
            double[] growth = buffers.scratch(t, GROWTH);
            double[] size = buffers.scratch(t, SIZE);
            double[] byWeight = buffers.scratch(t + 1, BY_WEIGHT);
            for (int i = 0; i < n; i++) {
                double byLogRate = (byWeight[i] + bySize[i]) * size[i] * growth[i];
                double ofSurvival = recruitment ? (rate[i] - stated[i]) / (rate[i] * survival[i] + Kernels.TINY) : 0;
                byStated[i] += byLogRate * intervals[t] / rate[i];
                bySurvival[i] += byLogRate * ofSurvival - byWeight[i] * size[i];
                bySize[i] = byWeight[i] * (growth[i] - survival[i]) + bySize[i] * growth[i];
            }
        }
    }

    @Override
    public double[] weights(double[][] values) {
        double[] weights = new double[intervals.length + 1];
        weights[0] = 1;
        double size = 1;
        for (int t = 0; t < intervals.length; t++) {
            double survival = values[SURVIVAL][t];
            double growth = StrictMath.pow(
                    values[ENTRY][t] + (recruitment ? StrictMath.pow(survival, 1 / intervals[t]) : 0), intervals[t]);
            if (!recruitment && growth < survival * SLACK) {
                throw new InputException("lambda is below phi, which no population can have.");
            }
            weights[t + 1] = Math.max(0, growth - survival) * size;
            size *= growth;
        }
        return weights;
    }

    /** Counts, for each interval, the animals whose growth is below their survival. */
    record Shortfall(Growth growth) implements Population.Counter {
        private EntryKernel kernel() {
            return new EntryKernel(growth, true);
        }

        @Override
        public BufferCounts bufferCounts() {
            return kernel().bufferCounts();
        }

        @Override
        public History reduce(History history) {
            return kernel().reduce(history);
        }

        @Override
        public void encode(History history, int step, double[] inputs) {
            kernel().encode(history, step, inputs);
        }

        @Override
        public void prepare(KernelBuffers buffers) {
            kernel().prepare(buffers);
        }

        @Override
        public boolean count(KernelBuffers buffers, double[][] caught, double[][] members, double[][] removed) {
            growth.weigh(buffers);
            Arrays.fill(caught[0], 1);
            for (int t = 0; t < members.length; t++) {
                double[] survival = buffers.value(SURVIVAL, t);
                double[] over = buffers.scratch(t, GROWTH);
                for (int i = 0; i < buffers.lanes(); i++) {
                    members[t][i] = over[i] < survival[i] * SLACK ? 1 : 0;
                }
            }
            return false;
        }

        @Override
        public void probability(KernelBuffers buffers, double[] out) {
            kernel().probability(buffers, out);
        }

        @Override
        public void addDerivatives(KernelBuffers buffers, double weight) {
            kernel().addDerivatives(buffers, weight);
        }
    }
}
