package murre.math.linear;

import java.util.BitSet;

/**
 * An order in which to eliminate the coordinates of a sparse symmetric matrix. It takes the least connected one first, so the levels
 * of a random effect come before what they all share.
 *
 * @param later by step: the coordinates that are eliminated later and joined to this one, rising
 */
record Elimination(int[] order, int[][] later) {
    /** {@code joined} holds each coordinate's neighbours, and is used up. */
    static Elimination of(BitSet[] joined) {
        int size = joined.length;
        int[] order = new int[size];
        int[][] later = new int[size][];
        int[] degrees = new int[size];
        for (int i = 0; i < size; i++) {
            joined[i].clear(i);
            degrees[i] = joined[i].cardinality();
        }
        for (int turn = 0; turn < size; turn++) {
            int next = 0;
            for (int i = 1; i < size; i++) {
                next = degrees[i] < degrees[next] ? i : next;
            }
            order[turn] = next;
            later[turn] = joined[next].stream().toArray();
            degrees[next] = Integer.MAX_VALUE;
            for (int i : later[turn]) {
                joined[i].or(joined[next]);
                joined[i].clear(i);
                joined[i].clear(next);
                degrees[i] = joined[i].cardinality();
            }
        }
        return new Elimination(order, later);
    }
}
