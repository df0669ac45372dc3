package murre.family.entry;

import java.util.Arrays;
import java.util.Optional;
import murre.data.History;
import murre.family.HistoryCodes;
import murre.family.Kernel;
import murre.family.KernelBuffers;
import murre.family.ObservationTerm;
import murre.family.Population;
import murre.math.Kernels;

/**
 * The probability of a history, or of being caught at all, from the first occasion on. With β the share that enters at an occasion,
 * the chance of being alive there with the history so far is
 *
 * <pre>alive′ = alive · seen · φ + β′</pre>
 *
 * where β′ counts only up to the first capture. The history's probability sums the deaths after the last capture. p* follows an
 * animal that is never seen, and sums alive · p.
 *
 * @param anyCapture whether it gives p*
 */
record EntryKernel(Entries entries, boolean anyCapture) implements Population.Counter {
    private static final Kernels KERNELS = Kernels.BEST;

    // Inputs; an ObservationTerm takes two. LOST is 1 at a loss on capture.
    private static final int SIGHTING = 0;
    private static final int SURVEYED = 2;
    private static final int MAY_ENTER = 3;
    private static final int MAY_DIE = 4;
    static final int LOST = 5;

    // Scratch rows after those of the entries. The last two are kept at the first step only.
    private static final int SHARE = Entries.OWN + 3;
    private static final int ALIVE = SHARE + 1;
    private static final int SEEN = SHARE + 2;
    private static final int SCALE = SHARE + 3;
    private static final int RESULT = SHARE + 4;

    @Override
    public BufferCounts bufferCounts() {
        return new BufferCounts(LOST + 1, RESULT + 1);
    }

    /** Every lane begins at the first occasion. To p* only the surveys matter, and to the totals any loss too. */
    @Override
    public History reduce(History history) {
        return anyCapture && history.released()
                ? new History(history.code().replace('1', '0'), true, 0, 0)
                : new History(history.code(), history.released(), 0, history.last());
    }

    @Override
    public void encode(History history, int step, double[] inputs) {
        char symbol = history.code().charAt(step);
        ObservationTerm.of(history.released() || step <= history.last() ? symbol : '.')
                .encode(inputs, SIGHTING);
        inputs[SURVEYED] = symbol == '.' ? 0 : 1;
        inputs[MAY_ENTER] = step <= HistoryCodes.nextEncounter(history.code(), 0) ? 1 : 0;
        inputs[MAY_DIE] = step >= history.last() ? 1 : 0;
        inputs[LOST] = !history.released() && step == history.last() ? 1 : 0;
    }

    @Override
    public Optional<Kernel> denominator() {
        return anyCapture ? Optional.empty() : Optional.of(new EntryKernel(entries, true));
    }

    private static boolean sharesVary(KernelBuffers buffers) {
        return buffers.varies(Entries.ENTRY) || buffers.varies(Entries.SURVIVAL);
    }

    @Override
    public void prepare(KernelBuffers buffers) {
        if (!sharesVary(buffers)) {
            shares(buffers);
        }
    }

    /** Writes each occasion's β. */
    private void shares(KernelBuffers buffers) {
        int n = buffers.lanes();
        double[] sum = buffers.carry(0);
        double[] scale = buffers.scratch(0, SCALE);
        Arrays.fill(buffers.scratch(0, Entries.WEIGHT), 0, n, 1);
        entries.weigh(buffers);
        Arrays.fill(sum, 0, n, 0);
        for (int t = 0; t < buffers.steps(); t++) {
            KERNELS.addScaled(1, buffers.scratch(t, Entries.WEIGHT), sum, n);
        }
        for (int i = 0; i < n; i++) {
            scale[i] = 1 / sum[i];
        }
        for (int t = 0; t < buffers.steps(); t++) {
            KERNELS.multiply(buffers.scratch(t, Entries.WEIGHT), scale, buffers.scratch(t, SHARE), n);
        }
    }

    private double[] mayEnter(KernelBuffers buffers, int t) {
        return anyCapture ? buffers.ones() : buffers.input(t, MAY_ENTER);
    }

    @Override
    public void probability(KernelBuffers buffers, double[] out) {
        int n = buffers.lanes();
        double[] going = buffers.carry(0);
        if (sharesVary(buffers)) {
            shares(buffers);
        }
        Arrays.fill(going, 0, n, 0);
        Arrays.fill(out, 0, n, 0);
        for (int t = 0; t < buffers.steps(); t++) {
            double[] alive = buffers.scratch(t, ALIVE);
            double[] seen = buffers.scratch(t, SEEN);
            KERNELS.multiplyAdd(buffers.scratch(t, SHARE), mayEnter(buffers, t), going, alive, n);
            if (anyCapture) {
                addCaptures(buffers, t, out);
            } else {
                ObservationTerm.evaluate(buffers, t, SIGHTING, Entries.CAPTURE, seen);
            }
            KERNELS.multiply(alive, seen, going, n);
            if (t < buffers.steps() - 1) {
                double[] survival = buffers.value(Entries.SURVIVAL, t);
                double[] mayDie = buffers.input(t, MAY_DIE);
                for (int i = 0; i < (anyCapture ? 0 : n); i++) {
                    out[i] += going[i] * (1 - survival[i]) * mayDie[i];
                }
                KERNELS.multiply(survival, going, going, n);
            }
        }
        KERNELS.addScaled(1, going, out, anyCapture ? 0 : n);
        System.arraycopy(out, 0, buffers.scratch(0, RESULT), 0, n);
    }

    /** A population that falls faster than it dies has negative entries. The absolute value keeps p* from reaching 0 by them. */
    private static void addCaptures(KernelBuffers buffers, int t, double[] out) {
        int n = buffers.lanes();
        double[] alive = buffers.scratch(t, ALIVE);
        double[] seen = buffers.scratch(t, SEEN);
        KERNELS.multiply(buffers.input(t, SURVEYED), buffers.value(Entries.CAPTURE, t), seen, n);
        for (int i = 0; i < n; i++) {
            out[i] += Math.abs(alive[i]) * seen[i];
        }
        for (int i = 0; i < n; i++) {
            seen[i] = 1 - seen[i];
        }
    }

    @Override
    public void addDerivatives(KernelBuffers buffers, double weight) {
        int n = buffers.lanes();
        // The derivative by the chance of being alive: after an occasion's sighting, and then before it.
        double[] reach = buffers.carry(0);
        double[] work = buffers.carry(1);
        double[] scale = buffers.scratch(0, SCALE);
        double[] result = buffers.scratch(0, RESULT);
        Arrays.fill(reach, 0, n, anyCapture ? 0 : weight);
        for (int t = buffers.steps() - 1; t >= 0; t--) {
            double[] alive = buffers.scratch(t, ALIVE);
            double[] seen = buffers.scratch(t, SEEN);
            if (t < buffers.steps() - 1) {
                KERNELS.multiply(alive, seen, work, n);
                backOverInterval(buffers, t, anyCapture ? 0 : weight, work, reach);
            }
            if (anyCapture) {
                backOverCaptures(buffers, t, weight, reach);
            } else {
                KERNELS.multiply(alive, reach, work, n);
                ObservationTerm.addDerivative(buffers, t, SIGHTING, Entries.CAPTURE, work);
                KERNELS.multiply(seen, reach, reach, n);
            }
            double[] byWeight = buffers.scratch(t, Entries.BY_WEIGHT);
            KERNELS.multiply(mayEnter(buffers, t), reach, byWeight, n);
            KERNELS.addScaled(-weight, result, byWeight, n);
            KERNELS.multiply(scale, byWeight, byWeight, n);
        }
        entries.addDerivatives(buffers);
    }

    private static void backOverInterval(KernelBuffers buffers, int t, double ofDeath, double[] going, double[] reach) {
        int n = buffers.lanes();
        double[] survival = buffers.value(Entries.SURVIVAL, t);
        double[] slope = buffers.derivative(Entries.SURVIVAL, t);
        double[] mayDie = buffers.input(t, MAY_DIE);
        for (int i = 0; i < n; i++) {
            slope[i] += going[i] * (reach[i] - ofDeath * mayDie[i]);
        }
        for (int i = 0; i < n; i++) {
            reach[i] = (1 - survival[i]) * ofDeath * mayDie[i] + survival[i] * reach[i];
        }
    }

    private static void backOverCaptures(KernelBuffers buffers, int t, double weight, double[] reach) {
        int n = buffers.lanes();
        double[] alive = buffers.scratch(t, ALIVE);
        double[] seen = buffers.scratch(t, SEEN);
        double[] surveyed = buffers.input(t, SURVEYED);
        double[] capture = buffers.value(Entries.CAPTURE, t);
        double[] slope = buffers.derivative(Entries.CAPTURE, t);
        for (int i = 0; i < n; i++) {
            double signed = alive[i] < 0 ? -weight : weight;
            slope[i] += surveyed[i] * alive[i] * (signed - reach[i]);
            reach[i] = signed * surveyed[i] * capture[i] + seen[i] * reach[i];
        }
    }

    /** The totals are the superpopulation, and then the animals alive at each occasion. */
    @Override
    public boolean count(KernelBuffers buffers, double[][] caught, double[][] members, double[][] removed) {
        int n = buffers.lanes();
        probability(buffers, caught[0]);
        Arrays.fill(members[0], 0, n, 1);
        System.arraycopy(buffers.scratch(0, SHARE), 0, members[1], 0, n);
        double losses = 0;
        for (int t = 1; t < buffers.steps(); t++) {
            KERNELS.multiplyAdd(
                    members[t], buffers.value(Entries.SURVIVAL, t - 1), buffers.scratch(t, SHARE), members[t + 1], n);
            losses += KERNELS.dot(buffers.input(t - 1, LOST), buffers.ones(), n);
        }
        for (int k = 0; losses > 0 && k < removed.length; k++) {
            Arrays.fill(removed[k], 0, n, 0);
            if (k > 1) {
                KERNELS.addScaled(1, removed[k - 1], removed[k], n);
                KERNELS.addScaled(1, buffers.input(k - 2, LOST), removed[k], n);
                KERNELS.multiply(buffers.value(Entries.SURVIVAL, k - 2), removed[k], removed[k], n);
            }
        }
        return losses > 0;
    }
}
