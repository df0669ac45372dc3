package murre.model.recovery;

import java.util.Arrays;
import murre.data.History;
import murre.math.Kernels;
import murre.model.Chance;
import murre.model.Frame;
import murre.model.Kernel;
import murre.model.Symbols;

/** The probability of a history, from the last interval back: an animal survives, or dies and is reported or not. */
record RecoveryKernel() implements Kernel {
    private static final Kernels KERNELS = Kernels.BEST;
    private static final int SURVIVAL = Recovery.SURVIVAL;
    private static final int REPORTING = Recovery.REPORTING;

    // Inputs; a Chance takes two.
    private static final int REPORT = 0;
    private static final int MAY_SURVIVE = 2;

    // Spare rows.
    private static final int IF_DEAD = 0;
    private static final int REST = 1;

    @Override
    public int inputs() {
        return 3;
    }

    @Override
    public int spares() {
        return 2;
    }

    @Override
    public void encode(History history, int step, double[] inputs) {
        Chance report = Symbols.report(history, step);
        report.encode(inputs, REPORT);
        inputs[MAY_SURVIVE] = report == Chance.HAPPENED ? 0 : 1;
    }

    @Override
    public void prepare(Frame frame) {
        if (!frame.varies(REPORTING)) {
            reports(frame);
        }
    }

    private static void reports(Frame frame) {
        for (int t = 0; t < frame.steps(); t++) {
            Chance.evaluate(frame, t, REPORT, REPORTING, frame.spare(t, IF_DEAD));
        }
    }

    @Override
    public void probability(Frame frame, double[] out) {
        if (frame.varies(REPORTING)) {
            reports(frame);
        }
        System.arraycopy(frame.ones(), 0, out, 0, frame.lanes());
        for (int t = frame.steps() - 1; t >= 0; t--) {
            if (frame.wantsSlopes()) {
                System.arraycopy(out, 0, frame.spare(t, REST), 0, frame.active(t));
            }
            KERNELS.survive(
                    frame.value(SURVIVAL, t),
                    frame.input(t, MAY_SURVIVE),
                    frame.spare(t, IF_DEAD),
                    out,
                    frame.active(t));
        }
    }

    @Override
    public void slopes(Frame frame, double weight) {
        double[] reach = frame.carry(0);
        double[] dying = frame.carry(1);
        Arrays.fill(reach, 0, frame.lanes(), weight);
        for (int t = 0; t < frame.steps(); t++) {
            int n = frame.active(t);
            double[] survival = frame.value(SURVIVAL, t);
            for (int i = 0; i < n; i++) {
                dying[i] = reach[i] * (1 - survival[i]);
            }
            Chance.addSlope(frame, t, REPORT, REPORTING, dying);
            KERNELS.surviveSlopes(
                    survival,
                    frame.input(t, MAY_SURVIVE),
                    frame.spare(t, IF_DEAD),
                    frame.spare(t, REST),
                    reach,
                    frame.slope(SURVIVAL, t),
                    n);
        }
    }
}
