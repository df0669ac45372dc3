package murre.text;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Packs numbers and text into a growing array, for a {@link ByteReader}. It is the inner loop of reading. */
public final class ByteWriter {
    private byte[] bytes;
    private ByteBuffer words;
    private int size;

    public ByteWriter() {
        this(256);
    }

    /** With room for so many bytes from the start. */
    public ByteWriter(int expected) {
        bytes = new byte[expected];
        words = ByteBuffer.wrap(bytes);
    }

    private void reserve(int more) {
        if (bytes.length - size < more) {
            grow(Math.addExact(size, more));
        }
    }

    private void grow(int needed) {
        bytes = Arrays.copyOf(bytes, Math.max(needed, 2 * bytes.length));
        words = ByteBuffer.wrap(bytes);
    }

    /** A whole number, seven bits at a time. A negative one takes ten bytes. */
    public ByteWriter number(long number) {
        reserve(10);
        long rest = number;
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            bytes[size++] = (byte) (rest | 0x80);
        }
        bytes[size++] = (byte) rest;
        return this;
    }

    /** The number of a line, which has its file in the high bits, and so is quicker written whole. */
    public ByteWriter line(long number) {
        reserve(Long.BYTES);
        words.putLong(size, number);
        size += Long.BYTES;
        return this;
    }

    /** Reversed, a whole number's bits are few. */
    public ByteWriter real(double number) {
        return number(Long.reverse(Double.doubleToRawLongBits(number)));
    }

    /** Some bytes, after their length. */
    public ByteWriter field(byte[] source, int from, int to) {
        return number(to - from).raw(source, from, to);
    }

    public ByteWriter field(String text) {
        byte[] source = text.getBytes(StandardCharsets.UTF_8);
        return field(source, 0, source.length);
    }

    /** Some bytes as they are. */
    public ByteWriter raw(byte[] source, int from, int to) {
        reserve(to - from);
        System.arraycopy(source, from, bytes, size, to - from);
        size += to - from;
        return this;
    }

    /** One character of ASCII. */
    public ByteWriter raw(char symbol) {
        reserve(1);
        bytes[size++] = (byte) symbol;
        return this;
    }

    public int size() {
        return size;
    }

    /** The array itself, of which {@link #size} bytes are written. A later write may replace it. */
    public byte[] array() {
        return bytes;
    }

    public void clear() {
        size = 0;
    }

    /** A copy of what was written, after which this is empty. */
    public byte[] take() {
        byte[] written = Arrays.copyOf(bytes, size);
        clear();
        return written;
    }
}
