package murre.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import murre.data.InputException;

/** Compressed files: how to tell them, and how much they hold. */
public final class Packed {
    private Packed() {}

    /** Whether a file's first bytes show it to be gzip. */
    public static boolean isGzip(byte[] start) {
        return start.length > 1 && start[0] == 0x1f && start[1] == (byte) 0x8b;
    }

    /** Whether a file's first bytes show it to be a zip archive, as a workbook is. */
    public static boolean isZip(byte[] start) {
        return start.length > 3 && start[0] == 'P' && start[1] == 'K' && start[2] == 3;
    }

    /** Whether they show the container of Excel's .xls format, which also holds a workbook with a password. */
    public static boolean isOldWorkbook(byte[] start) {
        return start.length > 3 && ByteBuffer.wrap(start).getInt() == 0xd0cf11e0;
    }

    public static boolean isParquet(byte[] start) {
        return start.length > 3 && new String(start, 0, 4, StandardCharsets.ISO_8859_1).equals("PAR1");
    }

    /** Counts the bytes of a stream without keeping them, and stops once they pass a limit. */
    public static long size(InputStream in, long limit) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        for (int read = 0; read >= 0 && size <= limit; read = in.read(buffer)) {
            size += read;
        }
        return size;
    }

    /** The contents of a gzip file. They are measured first, so that a huge one is refused without the memory to hold it. */
    static byte[] gunzip(String name, byte[] bytes) {
        try (InputStream first = new GZIPInputStream(new ByteArrayInputStream(bytes));
                InputStream second = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            if (size(first, TextFile.MOST_BYTES) > TextFile.MOST_BYTES) {
                throw tooLarge(name);
            }
            return second.readAllBytes();
        } catch (IOException e) {
            throw new InputException(name + " is a damaged gzip file: " + e.getMessage() + ".");
        }
    }

    static InputException tooLarge(String name) {
        return new InputException(name + " unpacks to more than " + (TextFile.MOST_BYTES >> 20)
                + " MB, which is the limit. Only a table of"
                + " histories or encounters may be larger, as CSV or Parquet.");
    }
}
