package murre.family.occupancy;

import java.util.Arrays;
import murre.data.History;
import murre.family.HiddenNumber;
import murre.family.Kernel;
import murre.family.KernelBuffers;
import murre.family.ObservationTerm;
import murre.math.Kernels;

/**
 * The probability of a history, from the last season back. With D the probability of a season's visits at an occupied
 * site, and primes for the next season:
 *
 * <pre>
 * occupied = D · (φ occupied′ + (1 − φ) empty′)
 * empty    = (1 if nothing was detected, else 0) · (γ occupied′ + (1 − γ) empty′)
 * </pre>
 */
final class OccupancyKernel implements HiddenNumber.Moments {
    private static final Kernels KERNELS = Kernels.BEST;

    // Inputs; an ObservationTerm takes two. The last is read at a season's first visit.
    private static final int SIGHTING = 0;
    private static final int UNSEEN = 2;

    // Scratch rows of every visit: its own factor, and the product of those from it to the season's end.
    private static final int FACTOR = 0;
    private static final int ONWARD = 1;

    // Scratch rows of a season's first visit.
    private static final int AFTER = 2;
    private static final int OCCUPIED = 3;
    private static final int EMPTY = 4;
    private static final int WORK = 5;

    private final Occupancy family;
    private int[] starts = {0};

    OccupancyKernel(Occupancy family) {
        this.family = family;
    }

    @Override
    public Kernel forThread() {
        return new OccupancyKernel(family);
    }

    private int[] starts(int visits) {
        starts = starts[starts.length - 1] == visits ? starts : family.starts(visits);
        return starts;
    }

    @Override
    public BufferCounts bufferCounts() {
        return new BufferCounts(3, 6);
    }

    @Override
    public void encode(History history, int step, double[] inputs) {
        ObservationTerm.of(history.code().charAt(step)).encode(inputs, SIGHTING);
        int season = Arrays.binarySearch(starts(history.code().length()), step);
        int seen = history.code().indexOf('1', step);
        inputs[UNSEEN] = season >= 0 && (seen < 0 || seen >= starts[season + 1]) ? 1 : 0;
    }

    @Override
    public void probability(KernelBuffers buffers, double[] out) {
        int n = buffers.lanes();
        int last = starts(buffers.steps()).length - 2;
        for (int s = last; s >= 0; s--) {
            int first = starts[s];
            for (int t = starts[s + 1] - 1; t >= first; t--) {
                ObservationTerm.evaluate(buffers, t, SIGHTING, family.detection(), buffers.scratch(t, FACTOR));
                KERNELS.multiply(buffers.scratch(t, FACTOR), onward(buffers, s, t + 1), buffers.scratch(t, ONWARD), n);
            }
            double[] after = buffers.scratch(first, AFTER);
            double[] empty = buffers.scratch(first, EMPTY);
            if (s == last) {
                Arrays.fill(after, 0, n, 1);
                Arrays.fill(empty, 0, n, 1);
            } else {
                mix(buffers, buffers.value(Occupancy.PERSISTENCE, s), s + 1, after);
                mix(buffers, buffers.value(Occupancy.COLONISATION, s), s + 1, empty);
            }
            KERNELS.multiply(buffers.scratch(first, ONWARD), after, buffers.scratch(first, OCCUPIED), n);
            KERNELS.multiply(buffers.input(first, UNSEEN), empty, empty, n);
        }
        mix(buffers, buffers.value(Occupancy.OCCUPIED, 0), 0, out);
    }

    private double[] onward(KernelBuffers buffers, int season, int visit) {
        return visit == starts[season + 1] ? buffers.ones() : buffers.scratch(visit, ONWARD);
    }

    /** The probability of all from a season on, at a site that is then occupied with a given chance. */
    private void mix(KernelBuffers buffers, double[] chance, int season, double[] out) {
        System.arraycopy(buffers.scratch(starts[season], OCCUPIED), 0, out, 0, buffers.lanes());
        KERNELS.survive(chance, buffers.ones(), buffers.scratch(starts[season], EMPTY), out, buffers.lanes());
    }

    @Override
    public void addDerivatives(KernelBuffers buffers, double weight) {
        int n = buffers.lanes();
        double[] occupied = buffers.carry(0);
        double[] empty = buffers.carry(1);
        double[] work = buffers.scratch(0, WORK);
        Arrays.fill(occupied, 0, n, weight);
        Arrays.fill(empty, 0, n, 0);
        for (int s = 0; s < starts.length - 1; s++) {
            int first = starts[s];
            addChangeSlope(
                    buffers,
                    s,
                    occupied,
                    buffers.derivative(s == 0 ? Occupancy.OCCUPIED : Occupancy.PERSISTENCE, Math.max(0, s - 1)));
            if (s > 0) {
                addChangeSlope(buffers, s, empty, buffers.derivative(Occupancy.COLONISATION, s - 1));
            }
            change(buffers, s, occupied, empty);
            for (int t = first; t < starts[s + 1]; t++) {
                KERNELS.multiply(occupied, buffers.scratch(first, AFTER), work, n);
                KERNELS.multiply(work, onward(buffers, s, t + 1), work, n);
                ObservationTerm.addDerivative(buffers, t, SIGHTING, family.detection(), work);
                KERNELS.multiply(occupied, buffers.scratch(t, FACTOR), occupied, n);
            }
            KERNELS.multiply(empty, buffers.input(first, UNSEEN), empty, n);
        }
    }

    private void addChangeSlope(KernelBuffers buffers, int season, double[] reach, double[] slope) {
        double[] occupied = buffers.scratch(starts[season], OCCUPIED);
        double[] empty = buffers.scratch(starts[season], EMPTY);
        for (int i = 0, n = buffers.lanes(); i < n; i++) {
            slope[i] += reach[i] * (occupied[i] - empty[i]);
        }
    }

    /** Carries the weights of the two states into a season. Before the first, all of the weight is in {@code occupied}. */
    private static void change(KernelBuffers buffers, int season, double[] occupied, double[] empty) {
        double[] stays =
                season == 0 ? buffers.value(Occupancy.OCCUPIED, 0) : buffers.value(Occupancy.PERSISTENCE, season - 1);
        double[] comes = season == 0 ? stays : buffers.value(Occupancy.COLONISATION, season - 1);
        for (int i = 0, n = buffers.lanes(); i < n; i++) {
            double before = occupied[i];
            occupied[i] = before * stays[i] + empty[i] * comes[i];
            empty[i] = before * (1 - stays[i]) + empty[i] * (1 - comes[i]);
        }
    }

    @Override
    public void hiddenMoments(KernelBuffers buffers, double[][] means, double[][] squares) {
        int n = buffers.lanes();
        double[] occupied = buffers.carry(0);
        double[] empty = buffers.carry(1);
        Arrays.fill(occupied, 0, n, 1);
        Arrays.fill(empty, 0, n, 0);
        for (int s = 0; s < means.length; s++) {
            change(buffers, s, occupied, empty);
            double[] ifOccupied = buffers.scratch(starts[s], OCCUPIED);
            double[] ifEmpty = buffers.scratch(starts[s], EMPTY);
            for (int i = 0; i < n; i++) {
                means[s][i] = occupied[i]
                        * ifOccupied[i]
                        / (occupied[i] * ifOccupied[i] + empty[i] * ifEmpty[i] + Kernels.TINY);
            }
            System.arraycopy(means[s], 0, squares[s], 0, n);
            KERNELS.multiply(occupied, buffers.scratch(starts[s], ONWARD), occupied, n);
            KERNELS.multiply(empty, buffers.input(starts[s], UNSEEN), empty, n);
        }
    }
}
