package murre.family.cjs;

import java.util.Arrays;
import murre.data.History;
import murre.family.HistoryCodes;
import murre.family.Kernel;
import murre.family.KernelBuffers;
import murre.family.ObservationTerm;
import murre.math.Kernels;

/**
 * The probability of a history, by one recursion from the last occasion back: an animal alive at the start of a step
 * either dies, which its history allows only after its last capture, or survives and is seen or missed.
 *
 * @param capturesApart whether the capture terms up to the last capture are left to a {@link CjsCounts}. What remains
 *     depends on a history only through its first and last capture.
 * @param slots those of {@code p} for each occasion. With two, the second is for an animal that was caught at the occasion before
 */
record CjsKernel(boolean capturesApart, int slots) implements Kernel {
    private static final Kernels KERNELS = Kernels.BEST;
    private static final int SURVIVAL = CormackJollySeber.SURVIVAL;
    private static final int CAPTURE = CormackJollySeber.CAPTURE;

    // Inputs. SIGHTING is an ObservationTerm, with a sign for each slot.
    private static final int MAY_DIE = 0;
    private static final int SIGHTING = 1;

    // Scratch rows.
    private static final int IF_ALIVE = 0;
    private static final int REST = 1;

    @Override
    public BufferCounts bufferCounts() {
        return new BufferCounts(2 + slots, 2);
    }

    @Override
    public History reduce(History history) {
        if (!capturesApart) {
            return history;
        }
        String code = ".".repeat(history.last() + 1) + history.code().substring(history.last() + 1);
        return new History(code, history.released(), history.first(), history.last());
    }

    @Override
    public void encode(History history, int step, double[] inputs) {
        ObservationTerm sighting = HistoryCodes.followed(history, step)
                ? ObservationTerm.of(history.code().charAt(step + 1))
                : ObservationTerm.UNOBSERVED;
        sighting.encode(inputs, SIGHTING);
        if (slots > 1 && history.code().charAt(step) == '1') {
            inputs[SIGHTING + 2] = inputs[SIGHTING + 1];
            inputs[SIGHTING + 1] = 0;
        }
        inputs[MAY_DIE] = step >= history.last() ? 1 : 0;
    }

    @Override
    public void prepare(KernelBuffers buffers) {
        if (!buffers.varies(CAPTURE)) {
            sightings(buffers);
        }
    }

    private void sightings(KernelBuffers buffers) {
        for (int t = 0; t < buffers.steps(); t++) {
            double[] ifAlive = buffers.scratch(t, IF_ALIVE);
            for (int slot = 0; slot < slots; slot++) {
                KERNELS.multiplyAdd(
                        buffers.input(t, SIGHTING + 1 + slot),
                        buffers.value(CAPTURE, t * slots + slot),
                        slot == 0 ? buffers.input(t, SIGHTING) : ifAlive,
                        ifAlive,
                        buffers.active(t));
            }
        }
    }

    @Override
    public void probability(KernelBuffers buffers, double[] out) {
        if (buffers.varies(CAPTURE)) {
            sightings(buffers);
        }
        System.arraycopy(buffers.ones(), 0, out, 0, buffers.lanes());
        for (int t = buffers.steps() - 1; t >= 0 && buffers.active(t) > 0; t--) {
            int n = buffers.active(t);
            if (buffers.wantsDerivatives()) {
                System.arraycopy(out, 0, buffers.scratch(t, REST), 0, n);
            }
            KERNELS.survive(
                    buffers.value(SURVIVAL, t), buffers.scratch(t, IF_ALIVE), buffers.input(t, MAY_DIE), out, n);
        }
    }

    @Override
    public boolean probabilityFromOdds(KernelBuffers buffers, double factor, double[] out) {
        if (buffers.varies(CAPTURE) || !buffers.logistic(SURVIVAL)) {
            return false;
        }
        System.arraycopy(buffers.ones(), 0, out, 0, buffers.lanes());
        for (int t = buffers.steps() - 1; t >= 0 && buffers.active(t) > 0; t--) {
            KERNELS.surviveByOdds(
                    buffers.odds(SURVIVAL, t),
                    factor,
                    buffers.scratch(t, IF_ALIVE),
                    buffers.input(t, MAY_DIE),
                    out,
                    buffers.active(t));
        }
        return true;
    }

    @Override
    public void addDerivatives(KernelBuffers buffers, double weight) {
        double[] reach = buffers.carry(0);
        Arrays.fill(reach, 0, buffers.lanes(), weight);
        for (int t = 0; t < buffers.steps(); t++) {
            int n = buffers.active(t);
            if (n > 0) {
                double[] rest = buffers.scratch(t, REST);
                KERNELS.surviveSlopes(
                        buffers.value(SURVIVAL, t),
                        buffers.scratch(t, IF_ALIVE),
                        buffers.input(t, MAY_DIE),
                        rest,
                        reach,
                        buffers.derivative(SURVIVAL, t),
                        n);
                for (int slot = 0; slot < slots; slot++) {
                    double[] slope = buffers.derivative(CAPTURE, t * slots + slot);
                    KERNELS.multiplyAdd(buffers.input(t, SIGHTING + 1 + slot), rest, slope, slope, n);
                }
            }
        }
    }
}
