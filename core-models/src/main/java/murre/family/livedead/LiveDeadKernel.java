package murre.family.livedead;

import java.util.Arrays;
import murre.data.History;
import murre.family.HistoryCodes;
import murre.family.Kernel;
import murre.family.KernelBuffers;
import murre.family.ObservationTerm;
import murre.math.Kernels;

/**
 * The probability of a history, from the last interval back, for an animal in the study area and for one that has left:
 *
 * <pre>
 * away    = (1 − φ) report + φ · unseen · away′
 * present = (1 − φ) report + φ · (F · sighting · present′ + (1 − F) · unseen · away′)
 * </pre>
 *
 * Here unseen is 1 if the history allows the animal to be alive and away at the next occasion, else 0.
 */
record LiveDeadKernel() implements Kernel {
    private static final Kernels KERNELS = Kernels.BEST;
    private static final int SURVIVAL = LiveDead.SURVIVAL;

    // Inputs; an ObservationTerm takes two.
    private static final int REPORT = 0;
    private static final int SIGHTING = 2;
    private static final int UNSEEN = 4;

    // Scratch rows.
    private static final int IF_DEAD = 0;
    private static final int IF_PRESENT = 1;
    private static final int PRESENT_NEXT = 2;
    private static final int AWAY_NEXT = 3;
    private static final int MIXED = 4;

    @Override
    public BufferCounts bufferCounts() {
        return new BufferCounts(5, 5);
    }

    @Override
    public void encode(History history, int step, double[] inputs) {
        ObservationTerm report = HistoryCodes.report(history, step);
        ObservationTerm sighting = ObservationTerm.UNOBSERVED;
        if (report == ObservationTerm.HAPPENED) {
            sighting = ObservationTerm.RULED_OUT;
        } else if (LiveDead.mayOutlive(history, step)
                && 2 * step + 2 < history.code().length()) {
            sighting = ObservationTerm.of(history.code().charAt(2 * step + 2));
        }
        report.encode(inputs, REPORT);
        sighting.encode(inputs, SIGHTING);
        inputs[UNSEEN] = sighting == ObservationTerm.HAPPENED || sighting == ObservationTerm.RULED_OUT ? 0 : 1;
    }

    @Override
    public void probability(KernelBuffers buffers, double[] present) {
        double[] away = buffers.carry(0);
        System.arraycopy(buffers.ones(), 0, present, 0, buffers.lanes());
        System.arraycopy(buffers.ones(), 0, away, 0, buffers.lanes());
        for (int t = buffers.steps() - 1; t >= 0; t--) {
            int n = buffers.active(t);
            double[] unseen = buffers.input(t, UNSEEN);
            double[] ifDead = buffers.scratch(t, IF_DEAD);
            ObservationTerm.evaluate(buffers, t, REPORT, LiveDead.REPORTING, ifDead);
            System.arraycopy(present, 0, buffers.scratch(t, PRESENT_NEXT), 0, n);
            System.arraycopy(away, 0, buffers.scratch(t, AWAY_NEXT), 0, n);
            if (t == buffers.steps() - 1) {
                // No occasion follows the last interval, so it does not matter where the animal is.
                System.arraycopy(unseen, 0, present, 0, n);
            } else {
                double[] sighting = buffers.scratch(t, IF_PRESENT);
                double[] fidelity = buffers.value(LiveDead.FIDELITY, t);
                ObservationTerm.evaluate(buffers, t, SIGHTING, LiveDead.CAPTURE, sighting);
                for (int i = 0; i < n; i++) {
                    present[i] = fidelity[i] * sighting[i] * present[i] + (1 - fidelity[i]) * unseen[i] * away[i];
                }
            }
            System.arraycopy(present, 0, buffers.scratch(t, MIXED), 0, n);
            KERNELS.survive(buffers.value(SURVIVAL, t), buffers.ones(), ifDead, present, n);
            KERNELS.survive(buffers.value(SURVIVAL, t), unseen, ifDead, away, n);
        }
    }

    @Override
    public void addDerivatives(KernelBuffers buffers, double weight) {
        double[] present = buffers.carry(0);
        double[] away = buffers.carry(1);
        Arrays.fill(present, 0, buffers.lanes(), weight);
        Arrays.fill(away, 0, buffers.lanes(), 0);
        for (int t = 0; t < buffers.steps(); t++) {
            int n = buffers.active(t);
            double[] survival = buffers.value(SURVIVAL, t);
            double[] slope = buffers.derivative(SURVIVAL, t);
            double[] ifDead = buffers.scratch(t, IF_DEAD);
            double[] unseen = buffers.input(t, UNSEEN);
            double[] awayNext = buffers.scratch(t, AWAY_NEXT);
            double[] mixed = buffers.scratch(t, MIXED);
            for (int i = 0; i < n; i++) {
                slope[i] += present[i] * (mixed[i] - ifDead[i]) + away[i] * (unseen[i] * awayNext[i] - ifDead[i]);
                mixed[i] = (present[i] + away[i]) * (1 - survival[i]);
            }
            ObservationTerm.addDerivative(buffers, t, REPORT, LiveDead.REPORTING, mixed);
            if (t < buffers.steps() - 1) {
                moveOn(buffers, t, present, away);
            }
        }
    }

    /** Adds the derivatives by fidelity and capture, and carries the weights of the two states to the next step. */
    private static void moveOn(KernelBuffers buffers, int t, double[] present, double[] away) {
        double[] survival = buffers.value(SURVIVAL, t);
        double[] fidelity = buffers.value(LiveDead.FIDELITY, t);
        double[] slope = buffers.derivative(LiveDead.FIDELITY, t);
        double[] unseen = buffers.input(t, UNSEEN);
        double[] sighting = buffers.scratch(t, IF_PRESENT);
        double[] presentNext = buffers.scratch(t, PRESENT_NEXT);
        double[] awayNext = buffers.scratch(t, AWAY_NEXT);
        int n = buffers.active(t);
        for (int i = 0; i < n; i++) {
            double alive = present[i] * survival[i];
            slope[i] += alive * (sighting[i] * presentNext[i] - unseen[i] * awayNext[i]);
            presentNext[i] *= alive * fidelity[i];
            present[i] = alive * fidelity[i] * sighting[i];
            away[i] = (away[i] * survival[i] + alive * (1 - fidelity[i])) * unseen[i];
        }
        ObservationTerm.addDerivative(buffers, t, SIGHTING, LiveDead.CAPTURE, presentNext);
    }
}
