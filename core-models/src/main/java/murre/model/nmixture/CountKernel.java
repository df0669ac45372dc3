package murre.model.nmixture;

import java.util.Arrays;
import murre.data.History;
import murre.math.AbundanceSum;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.math.Tallies;
import murre.model.Frame;
import murre.model.Kernel;
import murre.model.SiteFamily;

/**
 * The probability of a site's counts, lane by lane. It could underflow, so it is given relative to an offset: its own
 * value or, under a site effect, that of Poisson counts whose means are the counts themselves.
 */
final class CountKernel implements SiteFamily.Revealing {
    /** A series is cut off at this many times the highest count, where detection would be under half a percent. */
    private static final int MOST_PER_COUNTED = 200;

    private static final int SATURATED = 0;

    // Spare rows of every visit, and then of the first.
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
    public int inputs() {
        return 1;
    }

    @Override
    public int spares() {
        return 7;
    }

    @Override
    public void encode(History history, int step, double[] inputs) {
        int count = history.code().charAt(step) - '0';
        inputs[SATURATED] = count > 0 ? count * Elementary.log(count) - count - Tallies.logFactorial(count) : 0;
    }

    @Override
    public Object attachment(History history) {
        return Tallies.of(history.code().chars().map(symbol -> symbol - '0').toArray(), !family.betaBinomial());
    }

    @Override
    public void prepare(Frame frame) {
        if (sum.detection.length != frame.steps()) {
            sum = new AbundanceSum(frame.steps(), MOST_PER_COUNTED * (family.highest() + 10));
        }
        varies = false;
        for (int k = 0; k <= family.precision() - (family.betaBinomial() ? 0 : 1); k++) {
            varies |= frame.varies(k);
        }
        Arrays.fill(frame.offsets(), 0);
        for (int t = 0; varies && t < frame.steps(); t++) {
            Kernels.BEST.addScaled(1, frame.input(t, SATURATED), frame.offsets(), frame.lanes());
        }
    }

    @Override
    public void probability(Frame frame, double[] out) {
        for (int i = 0; i < frame.lanes(); i++) {
            double log = lane(frame, i);
            frame.offsets()[i] = varies ? frame.offsets()[i] : log;
            out[i] = !varies ? 1 : log > frame.offsets()[i] - 700 ? Elementary.exp(log - frame.offsets()[i]) : 0;
        }
        System.arraycopy(out, 0, frame.spare(0, RELATIVE), 0, frame.lanes());
    }

    private double lane(Frame frame, int i) {
        for (int t = 0; t < frame.steps(); t++) {
            sum.detection[t] = frame.value(NMixture.DETECTION, t)[i];
            sum.scatter[t] = family.betaBinomial() ? 1 / frame.value(family.precision(), t)[i] : 0;
        }
        double spread = family.negativeBinomial() ? 1 / frame.value(NMixture.SIZE, 0)[i] : 0;
        double log = sum.logProbability(
                (Tallies) frame.attachment(i), frame.value(NMixture.ABUNDANCE, 0)[i], spread, frame.wantsSlopes());
        if (frame.wantsSlopes()) {
            boolean possible = log > Double.NEGATIVE_INFINITY;
            for (int t = 0; t < frame.steps(); t++) {
                frame.spare(t, BY_DETECTION)[i] = possible ? sum.byDetection[t] : 0;
                frame.spare(t, BY_PRECISION)[i] = possible ? -sum.byScatter[t] * sum.scatter[t] * sum.scatter[t] : 0;
            }
            frame.spare(0, BY_ABUNDANCE)[i] = possible ? sum.byMean() : 0;
            frame.spare(0, BY_SIZE)[i] = possible ? -sum.bySpread() * spread : 0;
            frame.spare(0, MEAN)[i] = possible ? sum.mean() : 0;
            frame.spare(0, SQUARE)[i] = possible ? sum.variance() + sum.mean() * sum.mean() : 0;
        }
        return log;
    }

    @Override
    public void slopes(Frame frame, double weight) {
        double[] reach = frame.carry(0);
        Arrays.fill(reach, 0);
        Kernels.BEST.addScaled(weight, frame.spare(0, RELATIVE), reach, frame.lanes());
        add(frame, NMixture.ABUNDANCE, 0, BY_ABUNDANCE);
        if (family.negativeBinomial()) {
            add(frame, NMixture.SIZE, 0, BY_SIZE);
        }
        for (int t = 0; t < frame.steps(); t++) {
            add(frame, NMixture.DETECTION, t, BY_DETECTION);
            if (family.betaBinomial()) {
                add(frame, family.precision(), t, BY_PRECISION);
            }
        }
    }

    private static void add(Frame frame, int predictor, int visit, int spare) {
        double[] slope = frame.slope(predictor, visit);
        Kernels.BEST.multiplyAdd(frame.carry(0), frame.spare(visit, spare), slope, slope, frame.lanes());
    }

    @Override
    public void reveal(Frame frame, double[][] means, double[][] squares) {
        System.arraycopy(frame.spare(0, MEAN), 0, means[0], 0, frame.lanes());
        System.arraycopy(frame.spare(0, SQUARE), 0, squares[0], 0, frame.lanes());
    }
}
