package murre.family.nmixture;

import java.util.Arrays;
import murre.data.History;
import murre.family.HiddenNumber;
import murre.family.Kernel;
import murre.family.KernelBuffers;
import murre.math.AbundanceSum;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.math.SiteCounts;

/**
 * The probability of a site's counts, lane by lane. It could underflow, so it is given relative to an offset: its own
 * value or, under a site effect, that of Poisson counts whose means are the counts themselves.
 */
final class CountKernel implements HiddenNumber.Moments {
    /** A series is cut off at this many times the highest count, where detection would be under half a percent. */
    private static final int MOST_PER_COUNTED = 200;

    private static final int SATURATED = 0;

    // Scratch rows of every visit, and then of the first.
    private static final int BY_DETECTION = 0;
    private static final int BY_PRECISION = 1;
    private static final int BY_ABUNDANCE = 2;
    private static final int BY_SIZE = 3;
    private static final int MEAN = 4;
    private static final int SQUARE = 5;
    private static final int RELATIVE = 6;

    private final NMixture family;
    private AbundanceSum sum = new AbundanceSum(0, 0);
    private boolean varies;

    CountKernel(NMixture family) {
        this.family = family;
    }

    @Override
    public Kernel forThread() {
        return new CountKernel(family);
    }

    @Override
    public BufferCounts bufferCounts() {
        return new BufferCounts(1, 7);
    }

    @Override
    public void encode(History history, int step, double[] inputs) {
        int count = history.code().charAt(step) - '0';
        inputs[SATURATED] = count > 0 ? count * Elementary.log(count) - count - SiteCounts.logFactorial(count) : 0;
    }

    @Override
    public Object attachment(History history) {
        return SiteCounts.of(history.code().chars().map(symbol -> symbol - '0').toArray(), !family.betaBinomial());
    }

    @Override
    public void prepare(KernelBuffers buffers) {
        if (sum.detection.length != buffers.steps()) {
            sum = new AbundanceSum(buffers.steps(), MOST_PER_COUNTED * (family.highest() + 10));
        }
        varies = false;
        for (int k = 0; k <= family.precision() - (family.betaBinomial() ? 0 : 1); k++) {
            varies |= buffers.varies(k);
        }
        Arrays.fill(buffers.offsets(), 0);
        for (int t = 0; varies && t < buffers.steps(); t++) {
            Kernels.BEST.addScaled(1, buffers.input(t, SATURATED), buffers.offsets(), buffers.lanes());
        }
    }

    @Override
    public void probability(KernelBuffers buffers, double[] out) {
        for (int i = 0; i < buffers.lanes(); i++) {
            double log = lane(buffers, i);
            buffers.offsets()[i] = varies ? buffers.offsets()[i] : log;
            out[i] = !varies ? 1 : log > buffers.offsets()[i] - 700 ? Elementary.exp(log - buffers.offsets()[i]) : 0;
        }
        System.arraycopy(out, 0, buffers.scratch(0, RELATIVE), 0, buffers.lanes());
    }

    private double lane(KernelBuffers buffers, int i) {
        for (int t = 0; t < buffers.steps(); t++) {
            sum.detection[t] = buffers.value(NMixture.DETECTION, t)[i];
            sum.detectionDispersion[t] = family.betaBinomial() ? 1 / buffers.value(family.precision(), t)[i] : 0;
        }
        double spread = family.negativeBinomial() ? 1 / buffers.value(NMixture.SIZE, 0)[i] : 0;
        double log = sum.logProbability(
                (SiteCounts) buffers.attachment(i),
                buffers.value(NMixture.ABUNDANCE, 0)[i],
                spread,
                buffers.wantsDerivatives());
        if (buffers.wantsDerivatives()) {
            boolean possible = log > Double.NEGATIVE_INFINITY;
            for (int t = 0; t < buffers.steps(); t++) {
                buffers.scratch(t, BY_DETECTION)[i] = possible ? sum.byDetection[t] : 0;
                buffers.scratch(t, BY_PRECISION)[i] = possible
                        ? -sum.byDetectionDispersion[t] * sum.detectionDispersion[t] * sum.detectionDispersion[t]
                        : 0;
            }
            buffers.scratch(0, BY_ABUNDANCE)[i] = possible ? sum.byMean() : 0;
            buffers.scratch(0, BY_SIZE)[i] = possible ? -sum.byAbundanceDispersion() * spread : 0;
            buffers.scratch(0, MEAN)[i] = possible ? sum.mean() : 0;
            buffers.scratch(0, SQUARE)[i] = possible ? sum.variance() + sum.mean() * sum.mean() : 0;
        }
        return log;
    }

    @Override
    public void addDerivatives(KernelBuffers buffers, double weight) {
        double[] reach = buffers.carry(0);
        Arrays.fill(reach, 0);
        Kernels.BEST.addScaled(weight, buffers.scratch(0, RELATIVE), reach, buffers.lanes());
        add(buffers, NMixture.ABUNDANCE, 0, BY_ABUNDANCE);
        if (family.negativeBinomial()) {
            add(buffers, NMixture.SIZE, 0, BY_SIZE);
        }
        for (int t = 0; t < buffers.steps(); t++) {
            add(buffers, NMixture.DETECTION, t, BY_DETECTION);
            if (family.betaBinomial()) {
                add(buffers, family.precision(), t, BY_PRECISION);
            }
        }
    }

    private static void add(KernelBuffers buffers, int predictor, int visit, int scratch) {
        double[] slope = buffers.derivative(predictor, visit);
        Kernels.BEST.multiplyAdd(buffers.carry(0), buffers.scratch(visit, scratch), slope, slope, buffers.lanes());
    }

    @Override
    public void hiddenMoments(KernelBuffers buffers, double[][] means, double[][] squares) {
        System.arraycopy(buffers.scratch(0, MEAN), 0, means[0], 0, buffers.lanes());
        System.arraycopy(buffers.scratch(0, SQUARE), 0, squares[0], 0, buffers.lanes());
    }
}
