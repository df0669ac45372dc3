package murre.scr.closed;

import java.util.Arrays;
import murre.scr.closed.SpatialLikelihood.Abundances;

/**
 * Remembers the abundances at the last few parameter values. A chain asks for those of the point where it stands, which is
 * one of its last two proposals or the point that it asked about before, so they need not be computed again.
 */
final class AbundanceCache {
    private static final int RECENT = 2;

    private final double[][] keys;
    private final Abundances[] entries;
    private int next;

    /** Only the first {@code parameters} values identify a point; the rest are derived. */
    AbundanceCache(int parameters, int sessions) {
        keys = new double[RECENT + 1][parameters];
        entries = new Abundances[RECENT + 1];
        Arrays.setAll(entries, i -> new Abundances(new double[sessions], new double[sessions]));
        Arrays.stream(keys).forEach(key -> Arrays.fill(key, Double.NaN));
    }

    /** The entry to fill in for these values. */
    Abundances record(double[] values) {
        next = (next + 1) % RECENT;
        System.arraycopy(values, 0, keys[next], 0, keys[next].length);
        return entries[next];
    }

    boolean knows(double[] values) {
        return find(values) >= 0;
    }

    /** The entry for known values, which is then kept until others are recalled. */
    Abundances recall(double[] values) {
        int found = find(values);
        System.arraycopy(keys[found], 0, keys[RECENT], 0, keys[found].length);
        int sessions = entries[found].total().length;
        System.arraycopy(entries[found].undetected(), 0, entries[RECENT].undetected(), 0, sessions);
        System.arraycopy(entries[found].total(), 0, entries[RECENT].total(), 0, sessions);
        return entries[RECENT];
    }

    private int find(double[] values) {
        int found = RECENT;
        while (found >= 0 && !Arrays.equals(keys[found], 0, keys[found].length, values, 0, keys[found].length)) {
            found--;
        }
        return found;
    }
}
