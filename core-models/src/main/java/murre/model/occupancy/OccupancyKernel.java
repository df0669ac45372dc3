package murre.model.occupancy;

import java.util.Arrays;
import murre.data.History;
import murre.math.Kernels;
import murre.model.Chance;
import murre.model.Frame;
import murre.model.Kernel;
import murre.model.SiteFamily;

/**
 * The probability of a history, from the last season back. With D the probability of a season's visits at an occupied
 * site, and primes for the next season:
 *
 * <pre>
 * occupied = D · (φ occupied′ + (1 − φ) empty′)
 * empty    = (1 if nothing was detected, else 0) · (γ occupied′ + (1 − γ) empty′)
 * </pre>
 */
final class OccupancyKernel implements SiteFamily.Revealing {
    private static final Kernels KERNELS = Kernels.BEST;

    // Inputs; a Chance takes two. The last is read at a season's first visit.
    private static final int SIGHTING = 0;
    private static final int UNSEEN = 2;

    // Spare rows of every visit: its own factor, and the product of those from it to the season's end.
    private static final int FACTOR = 0;
    private static final int ONWARD = 1;

    // Spare rows of a season's first visit.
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
    public int inputs() {
        return 3;
    }

    @Override
    public int spares() {
        return 6;
    }

    @Override
    public void encode(History history, int step, double[] inputs) {
        Chance.of(history.code().charAt(step)).encode(inputs, SIGHTING);
        int season = Arrays.binarySearch(starts(history.code().length()), step);
        int seen = history.code().indexOf('1', step);
        inputs[UNSEEN] = season >= 0 && (seen < 0 || seen >= starts[season + 1]) ? 1 : 0;
    }

    @Override
    public void probability(Frame frame, double[] out) {
        int n = frame.lanes();
        int last = starts(frame.steps()).length - 2;
        for (int s = last; s >= 0; s--) {
            int first = starts[s];
            for (int t = starts[s + 1] - 1; t >= first; t--) {
                Chance.evaluate(frame, t, SIGHTING, family.detection(), frame.spare(t, FACTOR));
                KERNELS.multiply(frame.spare(t, FACTOR), onward(frame, s, t + 1), frame.spare(t, ONWARD), n);
            }
            double[] after = frame.spare(first, AFTER);
            double[] empty = frame.spare(first, EMPTY);
            if (s == last) {
                Arrays.fill(after, 0, n, 1);
                Arrays.fill(empty, 0, n, 1);
            } else {
                mix(frame, frame.value(Occupancy.PERSISTENCE, s), s + 1, after);
                mix(frame, frame.value(Occupancy.COLONISATION, s), s + 1, empty);
            }
            KERNELS.multiply(frame.spare(first, ONWARD), after, frame.spare(first, OCCUPIED), n);
            KERNELS.multiply(frame.input(first, UNSEEN), empty, empty, n);
        }
        mix(frame, frame.value(Occupancy.OCCUPIED, 0), 0, out);
    }

    private double[] onward(Frame frame, int season, int visit) {
        return visit == starts[season + 1] ? frame.ones() : frame.spare(visit, ONWARD);
    }

    /** The probability of all from a season on, at a site that is then occupied with a given chance. */
    private void mix(Frame frame, double[] chance, int season, double[] out) {
        System.arraycopy(frame.spare(starts[season], OCCUPIED), 0, out, 0, frame.lanes());
        KERNELS.survive(chance, frame.ones(), frame.spare(starts[season], EMPTY), out, frame.lanes());
    }

    @Override
    public void slopes(Frame frame, double weight) {
        int n = frame.lanes();
        double[] occupied = frame.carry(0);
        double[] empty = frame.carry(1);
        double[] work = frame.spare(0, WORK);
        Arrays.fill(occupied, 0, n, weight);
        Arrays.fill(empty, 0, n, 0);
        for (int s = 0; s < starts.length - 1; s++) {
            int first = starts[s];
            addChangeSlope(
                    frame,
                    s,
                    occupied,
                    frame.slope(s == 0 ? Occupancy.OCCUPIED : Occupancy.PERSISTENCE, Math.max(0, s - 1)));
            if (s > 0) {
                addChangeSlope(frame, s, empty, frame.slope(Occupancy.COLONISATION, s - 1));
            }
            change(frame, s, occupied, empty);
            for (int t = first; t < starts[s + 1]; t++) {
                KERNELS.multiply(occupied, frame.spare(first, AFTER), work, n);
                KERNELS.multiply(work, onward(frame, s, t + 1), work, n);
                Chance.addSlope(frame, t, SIGHTING, family.detection(), work);
                KERNELS.multiply(occupied, frame.spare(t, FACTOR), occupied, n);
            }
            KERNELS.multiply(empty, frame.input(first, UNSEEN), empty, n);
        }
    }

    private void addChangeSlope(Frame frame, int season, double[] reach, double[] slope) {
        double[] occupied = frame.spare(starts[season], OCCUPIED);
        double[] empty = frame.spare(starts[season], EMPTY);
        for (int i = 0, n = frame.lanes(); i < n; i++) {
            slope[i] += reach[i] * (occupied[i] - empty[i]);
        }
    }

    /** Carries the weights of the two states into a season. Before the first, all of the weight is in {@code occupied}. */
    private static void change(Frame frame, int season, double[] occupied, double[] empty) {
        double[] stays =
                season == 0 ? frame.value(Occupancy.OCCUPIED, 0) : frame.value(Occupancy.PERSISTENCE, season - 1);
        double[] comes = season == 0 ? stays : frame.value(Occupancy.COLONISATION, season - 1);
        for (int i = 0, n = frame.lanes(); i < n; i++) {
            double before = occupied[i];
            occupied[i] = before * stays[i] + empty[i] * comes[i];
            empty[i] = before * (1 - stays[i]) + empty[i] * (1 - comes[i]);
        }
    }

    @Override
    public void reveal(Frame frame, double[][] means, double[][] squares) {
        int n = frame.lanes();
        double[] occupied = frame.carry(0);
        double[] empty = frame.carry(1);
        Arrays.fill(occupied, 0, n, 1);
        Arrays.fill(empty, 0, n, 0);
        for (int s = 0; s < means.length; s++) {
            change(frame, s, occupied, empty);
            double[] ifOccupied = frame.spare(starts[s], OCCUPIED);
            double[] ifEmpty = frame.spare(starts[s], EMPTY);
            for (int i = 0; i < n; i++) {
                means[s][i] = occupied[i]
                        * ifOccupied[i]
                        / (occupied[i] * ifOccupied[i] + empty[i] * ifEmpty[i] + Kernels.TINY);
            }
            System.arraycopy(means[s], 0, squares[s], 0, n);
            KERNELS.multiply(occupied, frame.spare(starts[s], ONWARD), occupied, n);
            KERNELS.multiply(empty, frame.input(starts[s], UNSEEN), empty, n);
        }
    }
}
