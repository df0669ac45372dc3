package murre.html;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Writes a picture with a palette as PNG. ImageIO would need the desktop libraries, which a cluster's Java may lack. */
public final class Png {
    private Png() {}

    /** A data URL. Each row is a zero, and then its pixels' places in the palette, of which the first is transparent. */
    public static String url(byte[][] rows, int[] palette) {
        try {
            ByteArrayOutputStream pixels = new ByteArrayOutputStream();
            try (OutputStream packed = new DeflaterOutputStream(pixels)) {
                for (byte[] row : rows) {
                    packed.write(row);
                }
            }
            ByteBuffer colours = ByteBuffer.allocate(3 * palette.length);
            Arrays.stream(palette)
                    .forEach(colour -> colours.put((byte) (colour >> 16)).putShort((short) colour));
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            DataOutputStream out = new DataOutputStream(file);
            out.writeLong(0x89504E470D0A1A0AL);
            ByteBuffer header =
                    ByteBuffer.allocate(13).putInt(rows[0].length - 1).putInt(rows.length);
            // Eight bits for each pixel, which is a place in the palette.
            chunk(out, "IHDR", header.put((byte) 8).put((byte) 3).array());
            chunk(out, "PLTE", colours.array());
            chunk(out, "tRNS", new byte[1]);
            chunk(out, "IDAT", pixels.toByteArray());
            chunk(out, "IEND", new byte[0]);
            return "data:image/png;base64," + Base64.getEncoder().encodeToString(file.toByteArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void chunk(DataOutputStream out, String type, byte[] data) throws IOException {
        CRC32 sum = new CRC32();
        sum.update(type.getBytes(StandardCharsets.US_ASCII));
        sum.update(data);
        out.writeInt(data.length);
        out.writeBytes(type);
        out.write(data);
        out.writeInt((int) sum.getValue());
    }
}
