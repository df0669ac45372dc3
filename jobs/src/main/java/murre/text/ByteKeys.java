package murre.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Numbers distinct runs of bytes from 0, in the order in which they are first met. A {@code HashMap} would need an object for each line of a file. */
public final class ByteKeys {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** A table of repeats has room for so many keys at first, and at most. */
    private static final int FIRST_REPEATS = 1 << 12;

    private static final int MOST_REPEATS = 1 << 16;

    private final int most;
    private final ByteWriter keys = new ByteWriter();

    /** Where each key begins, and then where the last one ends. */
    private int[] starts = new int[64];

    /** Each has a key's hash above its number plus 1, or is 0. At most half are taken. */
    private long[] slots;

    private int size;

    /** How many keys it may hold by now, which grows by one with each key that is found again. */
    private long earned;

    /** A table for any number of keys, with room for so many from the start. */
    public ByteKeys(int expected) {
        this(expected, Integer.MAX_VALUE, Integer.MAX_VALUE);
    }

    /** A table that spares work on repeated keys. It grows only while keys do repeat, since keeping the others costs more than it saves. */
    public static ByteKeys ofRepeats() {
        return new ByteKeys(0, FIRST_REPEATS, MOST_REPEATS);
    }

    private ByteKeys(int expected, int first, int most) {
        this.most = most;
        earned = first;
        slots = new long[4 * Integer.highestOneBit(Math.max(8, expected))];
    }

    public int size() {
        return size;
    }

    public static int hash(byte[] bytes, int from, int to) {
        long mixed = (long) to - from;
        for (int at = from; at < to; at += Long.BYTES) {
            mixed = (mixed ^ (mixed >>> 32) ^ word(bytes, at, to)) * 0x9E3779B97F4A7C15L;
        }
        return (int) (((mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L) >>> 32);
    }

    /** Up to eight bytes from a place on, with zeros in place of any past the end. */
    private static long word(byte[] bytes, int at, int end) {
        if (at + Long.BYTES <= bytes.length) {
            return (long) WORDS.get(bytes, at) & (-1L >>> (Byte.SIZE * Math.max(0, at + Long.BYTES - end)));
        }
        long word = 0;
        for (int i = end - 1; i >= at; i--) {
            word = word << Byte.SIZE | (bytes[i] & 0xff);
        }
        return word;
    }

    /** The number of a key, which is added if it is new; or −1 if there is no room for it. */
    public int number(byte[] bytes, int from, int to) {
        int hash = hash(bytes, from, to);
        int slot = hash & (slots.length - 1);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int number = (int) slots[slot] - 1;
            if ((int) (slots[slot] >> 32) == hash && matches(number, bytes, from, to)) {
                earned++;
                return number;
            }
        }
        if (size == Math.min(earned, most)) {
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
        boolean same = starts[number + 1] - shift == to;
        for (int at = from; same && at < to; at += Long.BYTES) {
            same = word(held, at + shift, to + shift) == word(bytes, at, to);
        }
        return same;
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
