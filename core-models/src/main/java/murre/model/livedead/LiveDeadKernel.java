package murre.model.livedead;

import java.util.Arrays;
import murre.data.History;
import murre.math.Kernels;
import murre.model.Chance;
import murre.model.Frame;
import murre.model.Kernel;
import murre.model.Symbols;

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

    // Inputs; a Chance takes two.
    private static final int REPORT = 0;
    private static final int SIGHTING = 2;
    private static final int UNSEEN = 4;

    // Spare rows.
    private static final int IF_DEAD = 0;
    private static final int IF_PRESENT = 1;
    private static final int PRESENT_NEXT = 2;
    private static final int AWAY_NEXT = 3;
    private static final int MIXED = 4;

    @Override
    public int inputs() {
        return 5;
    }

    @Override
    public int spares() {
        return 5;
    }

    @Override
    public void encode(History history, int step, double[] inputs) {
        Chance report = Symbols.report(history, step);
        Chance sighting = Chance.UNOBSERVED;
        if (report == Chance.HAPPENED) {
            sighting = Chance.RULED_OUT;
        } else if (LiveDead.mayOutlive(history, step)
                && 2 * step + 2 < history.code().length()) {
            sighting = Chance.of(history.code().charAt(2 * step + 2));
        }
        report.encode(inputs, REPORT);
        sighting.encode(inputs, SIGHTING);
        inputs[UNSEEN] = sighting == Chance.HAPPENED || sighting == Chance.RULED_OUT ? 0 : 1;
    }

    @Override
    public void probability(Frame frame, double[] present) {
        double[] away = frame.carry(0);
        System.arraycopy(frame.ones(), 0, present, 0, frame.lanes());
        System.arraycopy(frame.ones(), 0, away, 0, frame.lanes());
        for (int t = frame.steps() - 1; t >= 0; t--) {
            int n = frame.active(t);
            double[] unseen = frame.input(t, UNSEEN);
            double[] ifDead = frame.spare(t, IF_DEAD);
            Chance.evaluate(frame, t, REPORT, LiveDead.REPORTING, ifDead);
            System.arraycopy(present, 0, frame.spare(t, PRESENT_NEXT), 0, n);
            System.arraycopy(away, 0, frame.spare(t, AWAY_NEXT), 0, n);
            if (t == frame.steps() - 1) {
                // No occasion follows the last interval, so it does not matter where the animal is.
                System.arraycopy(unseen, 0, present, 0, n);
            } else {
                double[] sighting = frame.spare(t, IF_PRESENT);
                double[] fidelity = frame.value(LiveDead.FIDELITY, t);
                Chance.evaluate(frame, t, SIGHTING, LiveDead.CAPTURE, sighting);
                for (int i = 0; i < n; i++) {
                    present[i] = fidelity[i] * sighting[i] * present[i] + (1 - fidelity[i]) * unseen[i] * away[i];
                }
            }
            System.arraycopy(present, 0, frame.spare(t, MIXED), 0, n);
            KERNELS.survive(frame.value(SURVIVAL, t), frame.ones(), ifDead, present, n);
            KERNELS.survive(frame.value(SURVIVAL, t), unseen, ifDead, away, n);
        }
    }

    @Override
    public void slopes(Frame frame, double weight) {
        double[] present = frame.carry(0);
        double[] away = frame.carry(1);
        Arrays.fill(present, 0, frame.lanes(), weight);
        Arrays.fill(away, 0, frame.lanes(), 0);
        for (int t = 0; t < frame.steps(); t++) {
            int n = frame.active(t);
            double[] survival = frame.value(SURVIVAL, t);
            double[] slope = frame.slope(SURVIVAL, t);
            double[] ifDead = frame.spare(t, IF_DEAD);
            double[] unseen = frame.input(t, UNSEEN);
            double[] awayNext = frame.spare(t, AWAY_NEXT);
            double[] mixed = frame.spare(t, MIXED);
            for (int i = 0; i < n; i++) {
                slope[i] += present[i] * (mixed[i] - ifDead[i]) + away[i] * (unseen[i] * awayNext[i] - ifDead[i]);
                mixed[i] = (present[i] + away[i]) * (1 - survival[i]);
            }
            Chance.addSlope(frame, t, REPORT, LiveDead.REPORTING, mixed);
            if (t < frame.steps() - 1) {
                moveOn(frame, t, present, away);
            }
        }
    }

    /** Adds the derivatives by fidelity and capture, and carries the weights of the two states to the next step. */
    private static void moveOn(Frame frame, int t, double[] present, double[] away) {
        double[] survival = frame.value(SURVIVAL, t);
        double[] fidelity = frame.value(LiveDead.FIDELITY, t);
        double[] slope = frame.slope(LiveDead.FIDELITY, t);
        double[] unseen = frame.input(t, UNSEEN);
        double[] sighting = frame.spare(t, IF_PRESENT);
        double[] presentNext = frame.spare(t, PRESENT_NEXT);
        double[] awayNext = frame.spare(t, AWAY_NEXT);
        int n = frame.active(t);
        for (int i = 0; i < n; i++) {
            double alive = present[i] * survival[i];
            slope[i] += alive * (sighting[i] * presentNext[i] - unseen[i] * awayNext[i]);
            presentNext[i] *= alive * fidelity[i];
            present[i] = alive * fidelity[i] * sighting[i];
            away[i] = (away[i] * survival[i] + alive * (1 - fidelity[i])) * unseen[i];
        }
        Chance.addSlope(frame, t, SIGHTING, LiveDead.CAPTURE, presentNext);
    }
}
