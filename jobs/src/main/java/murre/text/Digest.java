package murre.text;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import murre.data.Column;

/** Digests of text. */
public final class Digest {
    private Digest() {}

    /** SHA-256, in hexadecimal. */
    public static String of(String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java runtime has SHA-256", e);
        }
    }

    /** Numbers as they are digested. Stored runs hold such digests, so the spelling must not change. */
    public static String spelled(double[] numbers) {
        StringBuilder text = new StringBuilder();
        for (double value : numbers) {
            text.append(Long.toHexString(Long.reverse(Double.doubleToLongBits(value))))
                    .append(',');
        }
        return text.toString();
    }

    /** A covariate as it is digested, which must not change either. */
    public static String spelled(Column column) {
        return column instanceof Column.Numbers own
                ? Arrays.toString(own.values())
                : Arrays.toString(((Column.Labels) column).values());
    }
}
