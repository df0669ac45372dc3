package murre.model.cjs;

import java.util.Arrays;
import murre.data.History;
import murre.math.Kernels;
import murre.model.Chance;
import murre.model.Frame;
import murre.model.Kernel;
import murre.model.Symbols;

/**
 * The probability of a history, by one recursion from the last occasion back: an animal alive at the start of a step
 * either dies, which its history allows only after its last capture, or survives and is seen or missed.
 *
 * @param capturesApart whether the capture terms up to the last capture are left to a {@link CjsTally}. What remains
 *     depends on a history only through its first and last capture.
 */
record CjsKernel(boolean capturesApart) implements Kernel {
    private static final Kernels KERNELS = Kernels.BEST;
    private static final int SURVIVAL = CormackJollySeber.SURVIVAL;
    private static final int CAPTURE = CormackJollySeber.CAPTURE;

    // Inputs; a Chance takes two.
    private static final int SIGHTING = 0;
    private static final int MAY_DIE = 2;

    // Spare rows.
    private static final int IF_ALIVE = 0;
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
    public History reduce(History history) {
        if (!capturesApart) {
            return history;
        }
        String code = ".".repeat(history.last() + 1) + history.code().substring(history.last() + 1);
        return new History(code, history.released(), history.first(), history.last());
    }

    @Override
    public void encode(History history, int step, double[] inputs) {
        Chance sighting = Symbols.followed(history, false, step)
                ? Chance.of(history.code().charAt(step + 1))
                : Chance.UNOBSERVED;
        sighting.encode(inputs, SIGHTING);
        inputs[MAY_DIE] = step >= history.last() ? 1 : 0;
    }

    @Override
    public void prepare(Frame frame) {
        if (!frame.varies(CAPTURE)) {
            sightings(frame);
        }
    }

    private static void sightings(Frame frame) {
        for (int t = 0; t < frame.steps(); t++) {
            Chance.evaluate(frame, t, SIGHTING, CAPTURE, frame.spare(t, IF_ALIVE));
        }
    }

    @Override
    public void probability(Frame frame, double[] out) {
        if (frame.varies(CAPTURE)) {
            sightings(frame);
        }
        System.arraycopy(frame.ones(), 0, out, 0, frame.lanes());
        for (int t = frame.steps() - 1; t >= 0 && frame.active(t) > 0; t--) {
            int n = frame.active(t);
            if (frame.wantsSlopes()) {
                System.arraycopy(out, 0, frame.spare(t, REST), 0, n);
            }
            KERNELS.survive(frame.value(SURVIVAL, t), frame.spare(t, IF_ALIVE), frame.input(t, MAY_DIE), out, n);
        }
    }

    @Override
    public boolean probabilityFromOdds(Frame frame, double factor, double[] out) {
        if (frame.varies(CAPTURE) || !frame.logistic(SURVIVAL)) {
            return false;
        }
        System.arraycopy(frame.ones(), 0, out, 0, frame.lanes());
        for (int t = frame.steps() - 1; t >= 0 && frame.active(t) > 0; t--) {
            KERNELS.surviveByOdds(
                    frame.odds(SURVIVAL, t),
                    factor,
                    frame.spare(t, IF_ALIVE),
                    frame.input(t, MAY_DIE),
                    out,
                    frame.active(t));
        }
        return true;
    }

    @Override
    public void slopes(Frame frame, double weight) {
        double[] reach = frame.carry(0);
        Arrays.fill(reach, 0, frame.lanes(), weight);
        for (int t = 0; t < frame.steps(); t++) {
            int n = frame.active(t);
            if (n > 0) {
                double[] rest = frame.spare(t, REST);
                KERNELS.surviveSlopes(
                        frame.value(SURVIVAL, t),
                        frame.spare(t, IF_ALIVE),
                        frame.input(t, MAY_DIE),
                        rest,
                        reach,
                        frame.slope(SURVIVAL, t),
                        n);
                Chance.addSlope(frame, t, SIGHTING, CAPTURE, rest);
            }
        }
    }
}
