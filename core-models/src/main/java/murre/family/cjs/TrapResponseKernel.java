package murre.family.cjs;

import java.util.Arrays;
import murre.data.History;
import murre.family.HistoryCodes;
import murre.family.Kernel;
import murre.family.KernelBuffers;
import murre.math.Kernels;

/**
 * {@link CjsKernel}'s recursion where capture depends on capture at the occasion before. A history shows that for every occasion, so
 * there is no hidden state.
 */
record TrapResponseKernel() implements Kernel {
    private static final int SURVIVAL = CormackJollySeber.SURVIVAL;
    private static final int CAPTURE = CormackJollySeber.CAPTURE;

    // Inputs. What is seen of a live animal has the probability: constant + slope × p if missed before + slope × p if
    // caught before.
    private static final int CONSTANT = 0;
    private static final int SLOPES = 1;
    private static final int MAY_DIE = 3;

    // Scratch rows.
    private static final int IF_ALIVE = 0;
    private static final int REST = 1;

    @Override
    public BufferCounts bufferCounts() {
        return new BufferCounts(4, 2);
    }

    @Override
    public void encode(History history, int step, double[] inputs) {
        char symbol = HistoryCodes.followed(history, step) ? history.code().charAt(step + 1) : '.';
        inputs[CONSTANT] = symbol == '1' ? 0 : 1;
        inputs[SLOPES + (history.code().charAt(step) == '1' ? 1 : 0)] = symbol == '1' ? 1 : symbol == '0' ? -1 : 0;
        inputs[MAY_DIE] = step >= history.last() ? 1 : 0;
    }

    @Override
    public void probability(KernelBuffers buffers, double[] out) {
        Arrays.fill(out, 0, buffers.lanes(), 1);
        for (int t = buffers.steps() - 1; t >= 0 && buffers.active(t) > 0; t--) {
            int n = buffers.active(t);
            double[] ifAlive = buffers.scratch(t, IF_ALIVE);
            System.arraycopy(buffers.input(t, CONSTANT), 0, ifAlive, 0, n);
            for (int before = 0; before < 2; before++) {
                double[] slope = buffers.input(t, SLOPES + before);
                double[] capture = buffers.value(CAPTURE, 2 * t + before);
                for (int i = 0; i < n; i++) {
                    ifAlive[i] += slope[i] * capture[i];
                }
            }
            System.arraycopy(out, 0, buffers.scratch(t, REST), 0, n);
            Kernels.BEST.survive(buffers.value(SURVIVAL, t), ifAlive, buffers.input(t, MAY_DIE), out, n);
        }
    }

    @Override
    public void addDerivatives(KernelBuffers buffers, double weight) {
        double[] reach = buffers.carry(0);
        Arrays.fill(reach, 0, buffers.lanes(), weight);
        for (int t = 0; t < buffers.steps(); t++) {
            int n = buffers.active(t);
            // The call turns this row into the derivative by what is seen of a live animal.
            double[] rest = buffers.scratch(t, REST);
            Kernels.BEST.surviveSlopes(
                    buffers.value(SURVIVAL, t),
                    buffers.scratch(t, IF_ALIVE),
                    buffers.input(t, MAY_DIE),
                    rest,
                    reach,
                    buffers.derivative(SURVIVAL, t),
                    n);
            for (int before = 0; before < 2; before++) {
                double[] slope = buffers.input(t, SLOPES + before);
                double[] derivative = buffers.derivative(CAPTURE, 2 * t + before);
                for (int i = 0; i < n; i++) {
                    derivative[i] += slope[i] * rest[i];
                }
            }
        }
    }
}
