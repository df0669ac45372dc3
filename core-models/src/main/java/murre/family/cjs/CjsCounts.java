package murre.family.cjs;

import java.util.Arrays;
import murre.data.History;
import murre.family.KernelBuffers;
import murre.family.ObservationTerm;
import murre.family.SufficientStatistics;
import murre.math.Kernels;

/**
 * The likelihood from counts: Σ seen · log p + missed · log(1 − p) + survived · log φ + lost · log χ, where χ is the
 * probability of never being seen again. One pass back in time gives χ for every last occasion.
 *
 * @param withSurvival whether to include the last two terms, which holds when survival has no individual effect
 */
record CjsCounts(boolean withSurvival) implements SufficientStatistics {
    private static final Kernels KERNELS = Kernels.BEST;
    private static final int SURVIVAL = CormackJollySeber.SURVIVAL;
    private static final int CAPTURE = CormackJollySeber.CAPTURE;

    // Inputs. Misses are counted negative, as they enter the derivative; an ObservationTerm takes two.
    private static final int SEEN = 0;
    private static final int MINUS_MISSED = 1;
    private static final int SURVIVED = 2;
    private static final int LOST = 3;
    private static final int UNSEEN = 4;

    // Scratch rows.
    private static final int IF_ALIVE = 0;
    private static final int REST = 1;
    private static final int NEVER_SEEN = 2;

    @Override
    public BufferCounts bufferCounts() {
        return new BufferCounts(6, 3);
    }

    @Override
    public boolean reads(int predictor) {
        return withSurvival || predictor == CAPTURE;
    }

    @Override
    public String pool(History history) {
        return withSurvival && history.code().indexOf('.') >= 0 ? history.code().replace('1', '0') : "";
    }

    @Override
    public void add(History history, double count, double[][] inputs) {
        for (int t = history.first(); t < inputs.length; t++) {
            char symbol = history.code().charAt(t + 1);
            if (t < history.last()) {
                inputs[t][SEEN] += symbol == '1' ? count : 0;
                inputs[t][MINUS_MISSED] -= symbol == '0' ? count : 0;
                inputs[t][SURVIVED] += count;
            } else if (t == history.last() && history.released()) {
                inputs[t][LOST] += count;
            }
            (symbol == '.' ? ObservationTerm.UNOBSERVED : ObservationTerm.DID_NOT_HAPPEN).encode(inputs[t], UNSEEN);
        }
    }

    @Override
    public double logLikelihood(KernelBuffers buffers) {
        double sum = 0;
        double[] missing = buffers.carry(1);
        for (int t = 0; t < buffers.steps(); t++) {
            int n = buffers.active(t);
            double[] capture = buffers.value(CAPTURE, t);
            System.arraycopy(buffers.ones(), 0, missing, 0, n);
            KERNELS.addScaled(-1, capture, missing, n);
            sum += term(buffers, t, SEEN, capture, buffers.derivative(CAPTURE, t));
            sum -= term(buffers, t, MINUS_MISSED, missing, buffers.derivative(CAPTURE, t));
            if (withSurvival) {
                sum += term(buffers, t, SURVIVED, buffers.value(SURVIVAL, t), buffers.derivative(SURVIVAL, t));
            }
        }
        return withSurvival ? sum + losses(buffers) : sum;
    }

    /** Returns Σ count · log probability, and adds count / probability to the slope. */
    private static double term(KernelBuffers buffers, int step, int counts, double[] probability, double[] slope) {
        int n = buffers.active(step);
        double[] logs = buffers.carry(0);
        KERNELS.log(probability, logs, KernelBuffers.padded(n));
        if (buffers.wantsDerivatives()) {
            KERNELS.addRatio(buffers.input(step, counts), probability, slope, n);
        }
        return KERNELS.dot(buffers.input(step, counts), logs, n);
    }

    private static double losses(KernelBuffers buffers) {
        double[] later = buffers.ones();
        for (int t = buffers.steps() - 1; t >= 0; t--) {
            int n = buffers.active(t);
            double[] neverSeen = buffers.scratch(t, NEVER_SEEN);
            System.arraycopy(later, 0, neverSeen, 0, n);
            System.arraycopy(later, 0, buffers.scratch(t, REST), 0, n);
            ObservationTerm.evaluate(buffers, t, UNSEEN, CAPTURE, buffers.scratch(t, IF_ALIVE));
            KERNELS.survive(buffers.value(SURVIVAL, t), buffers.scratch(t, IF_ALIVE), buffers.ones(), neverSeen, n);
            later = neverSeen;
        }
        double sum = 0;
        double[] reach = buffers.carry(1);
        Arrays.fill(reach, 0);
        for (int t = 0; t < buffers.steps(); t++) {
            sum += term(buffers, t, LOST, buffers.scratch(t, NEVER_SEEN), reach);
            if (buffers.wantsDerivatives()) {
                double[] rest = buffers.scratch(t, REST);
                KERNELS.surviveSlopes(
                        buffers.value(SURVIVAL, t),
                        buffers.scratch(t, IF_ALIVE),
                        buffers.ones(),
                        rest,
                        reach,
                        buffers.derivative(SURVIVAL, t),
                        buffers.active(t));
                ObservationTerm.addDerivative(buffers, t, UNSEEN, CAPTURE, rest);
            }
        }
        return sum;
    }
}
