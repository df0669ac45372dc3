package murre.family.recovery;

import java.util.Arrays;
import murre.data.History;
import murre.family.HistoryCodes;
import murre.family.Kernel;
import murre.family.KernelBuffers;
import murre.family.ObservationTerm;
import murre.math.Kernels;

/** The probability of a history, from the last interval back: an animal survives, or dies and is reported or not. */
record RecoveryKernel() implements Kernel {
    private static final Kernels KERNELS = Kernels.BEST;
    private static final int SURVIVAL = Recovery.SURVIVAL;
    private static final int REPORTING = Recovery.REPORTING;

    // Inputs; an ObservationTerm takes two.
    private static final int REPORT = 0;
    private static final int MAY_SURVIVE = 2;

    // Scratch rows.
    private static final int IF_DEAD = 0;
    private static final int REST = 1;

    @Override
    public BufferCounts bufferCounts() {
        return new BufferCounts(3, 2);
    }

    @Override
    public void encode(History history, int step, double[] inputs) {
        ObservationTerm report = HistoryCodes.report(history, step);
        report.encode(inputs, REPORT);
        inputs[MAY_SURVIVE] = report == ObservationTerm.HAPPENED ? 0 : 1;
    }

    @Override
    public void prepare(KernelBuffers buffers) {
        if (!buffers.varies(REPORTING)) {
            reports(buffers);
        }
    }

    private static void reports(KernelBuffers buffers) {
        for (int t = 0; t < buffers.steps(); t++) {
            ObservationTerm.evaluate(buffers, t, REPORT, REPORTING, buffers.scratch(t, IF_DEAD));
        }
    }

    @Override
    public void probability(KernelBuffers buffers, double[] out) {
        if (buffers.varies(REPORTING)) {
            reports(buffers);
        }
        System.arraycopy(buffers.ones(), 0, out, 0, buffers.lanes());
        for (int t = buffers.steps() - 1; t >= 0; t--) {
            if (buffers.wantsDerivatives()) {
                System.arraycopy(out, 0, buffers.scratch(t, REST), 0, buffers.active(t));
            }
            KERNELS.survive(
                    buffers.value(SURVIVAL, t),
                    buffers.input(t, MAY_SURVIVE),
                    buffers.scratch(t, IF_DEAD),
                    out,
                    buffers.active(t));
        }
    }

    @Override
    public void addDerivatives(KernelBuffers buffers, double weight) {
        double[] reach = buffers.carry(0);
        double[] dying = buffers.carry(1);
        Arrays.fill(reach, 0, buffers.lanes(), weight);
        for (int t = 0; t < buffers.steps(); t++) {
            int n = buffers.active(t);
            double[] survival = buffers.value(SURVIVAL, t);
            for (int i = 0; i < n; i++) {
                dying[i] = reach[i] * (1 - survival[i]);
            }
            ObservationTerm.addDerivative(buffers, t, REPORT, REPORTING, dying);
            KERNELS.surviveSlopes(
                    survival,
                    buffers.input(t, MAY_SURVIVE),
                    buffers.scratch(t, IF_DEAD),
                    buffers.scratch(t, REST),
                    reach,
                    buffers.derivative(SURVIVAL, t),
                    n);
        }
    }
}
