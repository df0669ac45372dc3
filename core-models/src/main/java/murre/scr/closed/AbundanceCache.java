package murre.scr.closed;

import java.util.Arrays;

/**
 * Remembers the abundances at the last few parameter values. A chain asks for those of the point where it stands, which is
 * one of its last two proposals or the point that it asked about before, so they need not be computed again.
 */
final class AbundanceCache {
    private static final int RECENT = 2;

    private final double[][] keys;
    private final double[][] totals;
    private int next;

    /** Only the first {@code parameters} values identify a point; the rest are derived. */
    AbundanceCache(int parameters, int sessions) {
        keys = new double[RECENT + 1][parameters];
        totals = new double[RECENT + 1][2 * sessions];
        Arrays.stream(keys).forEach(key -> Arrays.fill(key, Double.NaN));
    }

    /** The row to fill in for these values. */
    double[] record(double[] values) {
        next = (next + 1) % RECENT;
        System.arraycopy(values, 0, keys[next], 0, keys[next].length);
        return totals[next];
    }

    boolean knows(double[] values) {
        return find(values) >= 0;
    }

    /** The row for known values, which is then kept until others are recalled. */
    double[] recall(double[] values) {
        int found = find(values);
        System.arraycopy(keys[found], 0, keys[RECENT], 0, keys[found].length);
        System.arraycopy(totals[found], 0, totals[RECENT], 0, totals[found].length);
        return totals[RECENT];
    }

    private int find(double[] values) {
        int found = RECENT;
        while (found >= 0 && !Arrays.equals(keys[found], 0, keys[found].length, values, 0, keys[found].length)) {
            found--;
        }
        return found;
    }
}
