package murre.source.open;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.zip.GZIPInputStream;
import murre.data.InputException;
import murre.source.Lines;
import murre.table.Fields;
import murre.text.ByteWriter;
import murre.text.Decoding;
import murre.text.TextFile;

/**
 * The lines of a file that begin within some of its bytes. Hadoop's own reader knows no UTF-16, and holds a line of any
 * length in memory.
 *
 * @param charset the name of UTF-16 in one byte order, or of UTF-8
 * @param decoding says how to read a line that is not valid UTF-8
 * @param end one past its last byte; a gzip file is one range
 */
record LineRange(
        int file, DataFiles.DataFile bytes, String charset, Decoding decoding, boolean gzip, long start, long end)
        implements Serializable {
    Reader open() throws IOException {
        return new Reader(this);
    }

    /** The same file from one byte to another. */
    LineRange between(long from, long to) {
        return new LineRange(file, bytes, charset, decoding, gzip, from, to);
    }

    /** The lines from the start of a range on, one at a time. They go on past its end, since a row may. None follows an overlong one. */
    static final class Reader implements Iterator<String>, AutoCloseable {
        private final InputStream in;
        private final Charset charset;
        private final Decoding decoding;
        private final int unit;
        private final long end;
        private final byte[] buffer = new byte[1 << 16];

        /** Longer than any line that is allowed, so that a line which is cut here is still refused. */
        private final byte[] line = new byte[4 * Fields.LONGEST_LINE + 8];

        private int at;
        private int filled;
        private long position;
        private int length;
        private boolean ascii;
        private boolean legacy;
        private boolean overlong;
        private boolean oddQuotes;

        private Reader(LineRange range) throws IOException {
            charset = Charset.forName(range.charset);
            unit = charset.equals(StandardCharsets.UTF_8) ? 1 : 2;
            decoding = range.decoding;
            end = range.end;
            position = Math.max(0, range.start - unit);
            InputStream raw = range.bytes.open(position);
            in = range.gzip ? new GZIPInputStream(raw, buffer.length) : raw;
            if (range.start > 0) {
                advance();
            }
            oddQuotes = false;
        }

        /** The next character's code unit, without taking it; −1 at the end. */
        private int peek() {
            if (at + unit > filled) {
                try {
                    filled = in.readNBytes(buffer, 0, buffer.length);
                } catch (IOException e) {
                    throw new InputException(
                            "a file is damaged, or cannot be read to its end: " + e.getMessage() + ".");
                }
                at = 0;
            }
            if (at + unit > filled) {
                return -1;
            }
            int first = buffer[at] & 0xff;
            return unit == 1
                    ? first
                    : charset.equals(StandardCharsets.UTF_16LE)
                            ? first | (buffer[at + 1] & 0xff) << 8
                            : first << 8 | (buffer[at + 1] & 0xff);
        }

        private void advance() {
            length = 0;
            ascii = true;
            boolean odd = false;
            int symbol = peek();
            for (; symbol >= 0 && symbol != '\n' && symbol != '\r'; symbol = peek()) {
                if (length == line.length) {
                    overlong = true;
                    return;
                }
                odd ^= symbol == '"';
                for (int i = 0; i < unit; i++) {
                    line[length++] = buffer[at + i];
                }
                ascii &= symbol >= ' ' ? symbol < 128 : symbol == '\t';
                at += unit;
                position += unit;
            }
            oddQuotes |= odd;
            at += symbol >= 0 ? unit : 0;
            position += unit;
            if (symbol == '\r' && peek() == '\n') {
                at += unit;
                position += unit;
            }
        }

        /** Counts the lines that are left in the range, without decoding them. */
        long count() {
            long count = 0;
            for (; position < end && hasNext(); count++) {
                if (plainLength() < 0) {
                    advance();
                }
            }
            return count;
        }

        /** Passes the next line and gives its length, if it lies whole in the buffer and is ASCII with its quotes in pairs; else gives −1. */
        private int plainLength() {
            boolean odd = false;
            for (int i = at; unit == 1 && i < filled - 1; i++) {
                byte symbol = buffer[i];
                if (symbol > '"') {
                    continue;
                }
                odd ^= symbol == '"';
                if (symbol < ' ' && symbol != '\t') {
                    if (odd || (symbol != '\n' && symbol != '\r')) {
                        return -1;
                    }
                    int plain = i - at;
                    int whole = plain + (symbol == '\r' && buffer[i + 1] == '\n' ? 2 : 1);
                    at += whole;
                    position += whole;
                    return plain;
                }
            }
            return -1;
        }

        /** Adds the next line to a chunk if it needs no decoding, as nearly all do; and says whether it did. */
        boolean copyPlain(long number, ByteWriter chunk) {
            int from = at;
            int plain = plainLength();
            if (plain >= 0) {
                Lines.write(number, buffer, from, from + plain, chunk);
            }
            return plain >= 0;
        }

        @Override
        public boolean hasNext() {
            return !overlong && peek() >= 0;
        }

        @Override
        public String next() {
            advance();
            legacy = false;
            if (ascii) {
                return new String(line, 0, length, charset);
            }
            try {
                return TextFile.clean(charset.newDecoder()
                        .decode(ByteBuffer.wrap(line, 0, length))
                        .toString());
            } catch (CharacterCodingException e) {
                legacy = unit == 1 && decoding.encoding().isEmpty();
                return TextFile.clean(new String(line, 0, length, unit == 1 ? decoding.fallback() : charset));
            }
        }

        /** Whether the last line was cut short, because it is far beyond the limit. */
        boolean overlong() {
            return overlong;
        }

        /** Whether any line so far has an odd number of quotes, and so may go on in the next. */
        boolean oddQuotes() {
            return oddQuotes;
        }

        /** Whether the last line was read as Windows-1252. */
        boolean legacy() {
            return legacy;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
