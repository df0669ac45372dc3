package murre.model.cjs;

import java.util.Arrays;
import murre.data.History;
import murre.math.Kernels;
import murre.model.Chance;
import murre.model.Frame;
import murre.model.Tally;

/**
 * The likelihood from counts: Σ seen · log p + missed · log(1 − p) + survived · log φ + lost · log χ, where χ is the
 * probability of never being seen again. One pass back in time gives χ for every last occasion.
 *
 * @param withSurvival whether to include the last two terms, which holds when survival has no individual effect
 */
record CjsTally(boolean withSurvival) implements Tally {
    private static final Kernels KERNELS = Kernels.BEST;
    private static final int SURVIVAL = CormackJollySeber.SURVIVAL;
    private static final int CAPTURE = CormackJollySeber.CAPTURE;

    // Inputs. Misses are counted negative, as they enter the derivative; a Chance takes two.
    private static final int SEEN = 0;
    private static final int MINUS_MISSED = 1;
    private static final int SURVIVED = 2;
    private static final int LOST = 3;
    private static final int UNSEEN = 4;

    // Spare rows.
    private static final int IF_ALIVE = 0;
    private static final int REST = 1;
    private static final int NEVER_SEEN = 2;

    @Override
    public int inputs() {
        return 6;
    }

    @Override
    public int spares() {
        return 3;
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
            (symbol == '.' ? Chance.UNOBSERVED : Chance.DID_NOT_HAPPEN).encode(inputs[t], UNSEEN);
        }
    }

    @Override
    public double logLikelihood(Frame frame) {
        double sum = 0;
        double[] missing = frame.carry(1);
        for (int t = 0; t < frame.steps(); t++) {
            int n = frame.active(t);
            double[] capture = frame.value(CAPTURE, t);
            System.arraycopy(frame.ones(), 0, missing, 0, n);
            KERNELS.addScaled(-1, capture, missing, n);
            sum += term(frame, t, SEEN, capture, frame.slope(CAPTURE, t));
            sum -= term(frame, t, MINUS_MISSED, missing, frame.slope(CAPTURE, t));
            if (withSurvival) {
                sum += term(frame, t, SURVIVED, frame.value(SURVIVAL, t), frame.slope(SURVIVAL, t));
            }
        }
        return withSurvival ? sum + losses(frame) : sum;
    }

    /** Returns Σ count · log probability, and adds count / probability to the slope. */
    private static double term(Frame frame, int step, int counts, double[] probability, double[] slope) {
        int n = frame.active(step);
        double[] logs = frame.carry(0);
        KERNELS.log(probability, logs, Frame.padded(n));
        if (frame.wantsSlopes()) {
            KERNELS.addRatio(frame.input(step, counts), probability, slope, n);
        }
        return KERNELS.dot(frame.input(step, counts), logs, n);
    }

    private static double losses(Frame frame) {
        double[] later = frame.ones();
        for (int t = frame.steps() - 1; t >= 0; t--) {
            int n = frame.active(t);
            double[] neverSeen = frame.spare(t, NEVER_SEEN);
            System.arraycopy(later, 0, neverSeen, 0, n);
            System.arraycopy(later, 0, frame.spare(t, REST), 0, n);
            Chance.evaluate(frame, t, UNSEEN, CAPTURE, frame.spare(t, IF_ALIVE));
            KERNELS.survive(frame.value(SURVIVAL, t), frame.spare(t, IF_ALIVE), frame.ones(), neverSeen, n);
            later = neverSeen;
        }
        double sum = 0;
        double[] reach = frame.carry(1);
        Arrays.fill(reach, 0);
        for (int t = 0; t < frame.steps(); t++) {
            sum += term(frame, t, LOST, frame.spare(t, NEVER_SEEN), reach);
            if (frame.wantsSlopes()) {
                double[] rest = frame.spare(t, REST);
                KERNELS.surviveSlopes(
                        frame.value(SURVIVAL, t),
                        frame.spare(t, IF_ALIVE),
                        frame.ones(),
                        rest,
                        reach,
                        frame.slope(SURVIVAL, t),
                        frame.active(t));
                Chance.addSlope(frame, t, UNSEEN, CAPTURE, rest);
            }
        }
        return sum;
    }
}
