package murre.family.closed;

import java.util.Arrays;
import murre.data.History;
import murre.family.HistoryCodes;
import murre.family.KernelBuffers;
import murre.family.Population;
import murre.math.Kernels;

/** p*, the chance that an animal which is present is caught in a session: as a kernel, in the session of its first capture. */
record CaptureChance(Sessions sessions) implements Population.Counter {
    private static final Kernels KERNELS = Kernels.BEST;

    // Scratch rows: the chance of a miss at a visit, that of a miss at all before it, and a session's p*.
    private static final int MISS = 0;
    private static final int MISSED = 1;
    private static final int CAUGHT = 2;

    @Override
    public BufferCounts bufferCounts() {
        return SessionKernel.BUFFERS;
    }

    @Override
    public boolean reads(int predictor) {
        return predictor == sessions.capture();
    }

    /** Only the sessions with a capture matter, so each such capture moves to the session's first survey. */
    @Override
    public History reduce(History history) {
        char[] code = history.code().replace('1', '0').toCharArray();
        for (int s = 0; s < sessions.count(); s++) {
            if (sessions.caught(history.code(), s)) {
                code[new String(code).indexOf('0', sessions.starts()[s])] = '1';
            }
        }
        return sessions.fromFirstSession(HistoryCodes.marked(new String(code), true));
    }

    @Override
    public void encode(History history, int step, double[] inputs) {
        sessions.encode(history, step, inputs);
    }

    /** A sum over the visit of first capture, which unlike 1 − Π (1 − p) stays exact when p is small. */
    private void inSession(KernelBuffers buffers, int session, double[] caught) {
        int start = sessions.starts()[session];
        int n = buffers.active(start);
        Arrays.fill(caught, 0, n, 0);
        Arrays.fill(buffers.scratch(start, MISSED), 0, n, 1);
        for (int t = start; t < sessions.starts()[session + 1]; t++) {
            double[] miss = buffers.scratch(t, MISS);
            double[] missed = buffers.scratch(t, MISSED);
            KERNELS.multiply(
                    buffers.input(t, Sessions.SURVEYED),
                    buffers.value(sessions.capture(), t * sessions.width()),
                    miss,
                    n);
            KERNELS.multiplyAdd(miss, missed, caught, caught, n);
            for (int i = 0; i < n; i++) {
                miss[i] = 1 - miss[i];
            }
            if (t + 1 < sessions.starts()[session + 1]) {
                KERNELS.multiply(miss, missed, buffers.scratch(t + 1, MISSED), n);
            }
        }
    }

    /** The lanes that began before a session. */
    private int earlier(KernelBuffers buffers, int session) {
        return session == 0 ? 0 : buffers.active(sessions.starts()[session - 1]);
    }

    @Override
    public void probability(KernelBuffers buffers, double[] out) {
        for (int s = 0; s < sessions.count(); s++) {
            int old = earlier(buffers, s);
            int all = buffers.active(sessions.starts()[s]);
            if (all > old) {
                inSession(buffers, s, buffers.scratch(0, CAUGHT));
                System.arraycopy(buffers.scratch(0, CAUGHT), old, out, old, all - old);
            }
        }
    }

    @Override
    public void addDerivatives(KernelBuffers buffers, double weight) {
        double[] later = buffers.carry(0);
        double[] others = buffers.carry(1);
        for (int s = 0; s < sessions.count(); s++) {
            int old = earlier(buffers, s);
            int all = buffers.active(sessions.starts()[s]);
            Arrays.fill(later, 0, old, 0);
            Arrays.fill(later, old, all, weight);
            for (int t = sessions.starts()[s + 1] - 1; t >= sessions.starts()[s] && all > old; t--) {
                double[] slope = buffers.derivative(sessions.capture(), t * sessions.width());
                KERNELS.multiply(buffers.scratch(t, MISSED), later, others, all);
                KERNELS.multiplyAdd(buffers.input(t, Sessions.SURVEYED), others, slope, slope, all);
                KERNELS.multiply(buffers.scratch(t, MISS), later, later, all);
            }
        }
    }

    /** An animal counts in each session in which it was caught. In the others its p* is set to 1, and nothing is drawn for it. */
    @Override
    public boolean count(KernelBuffers buffers, double[][] caught, double[][] members, double[][] removed) {
        for (int s = 0; s < sessions.count(); s++) {
            int n = buffers.active(sessions.starts()[s]);
            double[] uncaught = buffers.input(sessions.starts()[s], Sessions.UNCAUGHT);
            double[] chance = caught[s];
            double[] member = members[s];
            inSession(buffers, s, chance);
            for (int i = 0; i < n; i++) {
                member[i] = 1 - uncaught[i];
            }
            KERNELS.multiplyAdd(member, chance, uncaught, chance, n);
            Arrays.fill(member, n, buffers.lanes(), 0);
            Arrays.fill(chance, n, buffers.lanes(), 1);
        }
        return false;
    }
}
