package murre.text;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Reads what a {@link ByteWriter} wrote. */
public final class ByteReader {
    private final byte[] bytes;
    private final ByteBuffer words;
    private int position;

    public ByteReader(byte[] bytes) {
        this.bytes = bytes;
        words = ByteBuffer.wrap(bytes);
    }

    public boolean hasMore() {
        return position < bytes.length;
    }

    public int position() {
        return position;
    }

    public void seek(int to) {
        position = to;
    }

    public long number() {
        byte next = bytes[position++];
        return next >= 0 ? next : longer(next);
    }

    private long longer(byte first) {
        long number = first & 0x7f;
        int at = position;
        byte next = first;
        for (int shift = 7; next < 0; shift += 7) {
            next = bytes[at++];
            number |= (long) (next & 0x7f) << shift;
        }
        position = at;
        return number;
    }

    /** Reads what {@link ByteWriter#line} wrote. */
    public long line() {
        position += Long.BYTES;
        return words.getLong(position - Long.BYTES);
    }

    public double real() {
        return Double.longBitsToDouble(Long.reverse(number()));
    }

    /** Passes a field, and gives the place of its first byte. The field ends at the new {@link #position}. */
    public int skipField() {
        int length = (int) number();
        position += length;
        return position - length;
    }

    public String text() {
        int from = skipField();
        return new String(bytes, from, position - from, StandardCharsets.UTF_8);
    }
}
