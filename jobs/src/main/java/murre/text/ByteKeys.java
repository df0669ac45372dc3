package murre.text;

import java.util.Arrays;

/** Numbers distinct runs of bytes from 0, in the order in which they are first met. A {@code HashMap} would need an object for each line of a file. */
public final class ByteKeys {
    private final int most;
    private final ByteWriter keys = new ByteWriter();

    /** Where each key begins, and then where the last one ends. */
    private int[] starts = new int[64];

    /** Each has a key's hash above its number plus 1, or is 0. At most half are taken. */
    private long[] slots;

    private int size;

    /** A table with room for so many keys from the start, which holds no more than {@code most}. */
    public ByteKeys(int expected, int most) {
        this.most = most;
        slots = new long[4 * Integer.highestOneBit(Math.max(8, expected))];
    }

    public int size() {
        return size;
    }

    public static int hash(byte[] bytes, int from, int to) {
        long mixed = 0;
        for (int i = from; i < to; i++) {
            mixed = 257 * mixed + bytes[i];
        }
        return (int) (((mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L) >>> 32);
    }

    /** The number of a key, which is added if it is new; or −1 if there is no room for it. */
    public int number(byte[] bytes, int from, int to) {
        int hash = hash(bytes, from, to);
        int slot = hash & (slots.length - 1);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int number = (int) slots[slot] - 1;
            if ((int) (slots[slot] >> 32) == hash && matches(number, bytes, from, to)) {
                return number;
            }
        }
        if (size == most) {
            return -1;
        }
        slots[slot] = (long) hash << 32 | ++size;
        if (size == starts.length) {
            starts = Arrays.copyOf(starts, 2 * size);
        }
        starts[size] = keys.raw(bytes, from, to).size();
        if (2 * size > slots.length) {
            grow();
        }
        return size - 1;
    }

    /** For keys so short, a loop is quicker than {@code Arrays.equals}. */
    private boolean matches(int number, byte[] bytes, int from, int to) {
        byte[] held = keys.array();
        int shift = starts[number] - from;
        int at = starts[number + 1] - shift == to ? from : to + 1;
        while (at < to && held[at + shift] == bytes[at]) {
            at++;
        }
        return at == to;
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
            int slot = (int) (entry >> 32) & (slots.length - 1);
            while (entry != 0 && slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] |= entry;
        }
    }
}
