package murre.family.closed;

import java.util.Arrays;
import java.util.Optional;
import murre.data.History;
import murre.family.Kernel;
import murre.family.KernelBuffers;
import murre.math.Kernels;

/**
 * The probability of a history from its first session on. With Q the product over a session's visits, it goes from the last session back,
 * for an animal that is present and for one that is away:
 *
 * <pre>
 * present = Q · ((1 − φ) gone′ + φ ((1 − leave) present′ + leave · away′))
 * away    = uncaught · ((1 − φ) gone′ + φ ((1 − stay-away) present′ + stay-away · away′))
 * </pre>
 */
record SessionKernel(Sessions sessions, Emigration emigration) implements Kernel {
    private static final Kernels KERNELS = Kernels.BEST;

    // Scratch rows of a visit: what is seen at it, and the product up to and with it.
    private static final int SEEN = 0;
    private static final int PRODUCT = 1;

    // Those of a session, at its first visit. LATER is the factor after Q. Nothing is written to ZEROS, or read from
    // UNUSED.
    private static final int PRESENT = 2;
    private static final int AWAY = 3;
    private static final int LATER = 4;
    private static final int ZEROS = 5;
    private static final int UNUSED = 6;

    static final BufferCounts BUFFERS = new BufferCounts(Sessions.INPUTS, 7);

    @Override
    public BufferCounts bufferCounts() {
        return BUFFERS;
    }

    @Override
    public History reduce(History history) {
        return sessions.fromFirstSession(history);
    }

    @Override
    public void encode(History history, int step, double[] inputs) {
        sessions.encode(history, step, inputs);
    }

    @Override
    public Optional<Kernel> denominator() {
        return Optional.of(new CaptureChance(sessions));
    }

    @Override
    public void probability(KernelBuffers buffers, double[] out) {
        for (int s = sessions.count() - 1; s >= 0 && buffers.active(sessions.starts()[s]) > 0; s--) {
            int start = sessions.starts()[s];
            int n = buffers.active(start);
            double[] later = buffers.scratch(start, LATER);
            double[] away = buffers.scratch(start, AWAY);
            if (s == sessions.count() - 1) {
                Arrays.fill(later, 0, n, 1);
                Arrays.fill(away, 0, n, 1);
            } else {
                afterSession(buffers, s, false, later);
                afterSession(buffers, s, true, away);
            }
            KERNELS.multiply(buffers.input(start, Sessions.UNCAUGHT), away, away, n);
            KERNELS.multiply(visits(buffers, s), later, out, n);
            System.arraycopy(out, 0, buffers.scratch(start, PRESENT), 0, n);
        }
    }

    /** Returns Q. */
    private double[] visits(KernelBuffers buffers, int session) {
        int n = buffers.active(sessions.starts()[session]);
        double[] product = buffers.ones();
        for (int t = sessions.starts()[session]; t < sessions.starts()[session + 1]; t++) {
            double[] seen = buffers.scratch(t, SEEN);
            for (int b = 0; b < sessions.width(); b++) {
                KERNELS.multiplyAdd(
                        buffers.input(t, Sessions.SLOPES + b),
                        buffers.value(sessions.capture(), t * sessions.width() + b),
                        b == 0 ? buffers.input(t, Sessions.CONSTANT) : seen,
                        seen,
                        n);
            }
            KERNELS.multiply(product, seen, buffers.scratch(t, PRODUCT), n);
            product = buffers.scratch(t, PRODUCT);
        }
        return product;
    }

    /** The chance of being away at the next session, or the row of its derivatives. */
    private double[] emigrating(KernelBuffers buffers, int session, boolean away, boolean derivative) {
        int predictor = emigration.predictor(session, away);
        if (predictor < 0) {
            return buffers.scratch(0, derivative ? UNUSED : ZEROS);
        }
        int slot = emigration.slot(session, away);
        return derivative ? buffers.derivative(predictor, slot) : buffers.value(predictor, slot);
    }

    private void afterSession(KernelBuffers buffers, int session, boolean away, double[] out) {
        int next = sessions.starts()[session + 1];
        int n = buffers.active(sessions.starts()[session]);
        double[] leaving = emigrating(buffers, session, away, false);
        double[] presentNext = buffers.scratch(next, PRESENT);
        double[] awayNext = buffers.scratch(next, AWAY);
        for (int i = 0; i < n; i++) {
            out[i] = (1 - leaving[i]) * presentNext[i] + leaving[i] * awayNext[i];
        }
        KERNELS.survive(
                buffers.value(Emigration.SURVIVAL, session),
                buffers.ones(),
                buffers.input(next, Sessions.GONE),
                out,
                n);
    }

    @Override
    public void addDerivatives(KernelBuffers buffers, double weight) {
        double[] present = buffers.carry(0);
        double[] away = buffers.carry(1);
        Arrays.fill(present, 0, buffers.lanes(), weight);
        Arrays.fill(away, 0, buffers.lanes(), 0);
        for (int s = 0; s < sessions.count(); s++) {
            int start = sessions.starts()[s];
            int n = buffers.active(start);
            double[] reach = buffers.scratch(start, LATER);
            KERNELS.multiply(present, reach, reach, n);
            for (int t = sessions.starts()[s + 1] - 1; t >= start && n > 0; t--) {
                double[] bySeen = buffers.scratch(start, UNUSED);
                KERNELS.multiply(t == start ? buffers.ones() : buffers.scratch(t - 1, PRODUCT), reach, bySeen, n);
                for (int b = 0; b < sessions.width(); b++) {
                    double[] slope = buffers.derivative(sessions.capture(), t * sessions.width() + b);
                    KERNELS.multiplyAdd(buffers.input(t, Sessions.SLOPES + b), bySeen, slope, slope, n);
                }
                KERNELS.multiply(buffers.scratch(t, SEEN), reach, reach, n);
            }
            if (n > 0 && s < sessions.count() - 1) {
                KERNELS.multiply(buffers.scratch(sessions.starts()[s + 1] - 1, PRODUCT), present, present, n);
                KERNELS.multiply(buffers.input(start, Sessions.UNCAUGHT), away, away, n);
                moveOn(buffers, s, present, away);
            }
        }
    }

    /** Adds the derivatives by survival and emigration, and carries the weights of the two states to the next session. */
    private void moveOn(KernelBuffers buffers, int session, double[] present, double[] away) {
        int next = sessions.starts()[session + 1];
        int n = buffers.active(sessions.starts()[session]);
        double[] survival = buffers.value(Emigration.SURVIVAL, session);
        double[] bySurvival = buffers.derivative(Emigration.SURVIVAL, session);
        double[] leave = emigrating(buffers, session, false, false);
        double[] stay = emigrating(buffers, session, true, false);
        double[] byLeave = emigrating(buffers, session, false, true);
        double[] byStay = emigrating(buffers, session, true, true);
        double[] presentNext = buffers.scratch(next, PRESENT);
        double[] awayNext = buffers.scratch(next, AWAY);
        double[] gone = buffers.input(next, Sessions.GONE);
        for (int i = 0; i < n; i++) {
            double toAway = present[i] * leave[i] + away[i] * stay[i];
            double toPresent = present[i] * (1 - leave[i]) + away[i] * (1 - stay[i]);
            double gain = survival[i] * (awayNext[i] - presentNext[i]);
            bySurvival[i] += toPresent * (presentNext[i] - gone[i]) + toAway * (awayNext[i] - gone[i]);
            byLeave[i] += present[i] * gain;
            byStay[i] += away[i] * gain;
            present[i] = survival[i] * toPresent;
            away[i] = survival[i] * toAway;
        }
    }
}
