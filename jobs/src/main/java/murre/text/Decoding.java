package murre.text;

import java.io.Serializable;
import java.nio.charset.Charset;

/**
 * How a file's bytes become text.
 *
 * @param sheet that of a workbook, or empty for the first that is not hidden
 * @param encoding that of text which is not Unicode, or empty for Windows-1252
 */
public record Decoding(String sheet, String encoding) implements Serializable {
    public static final Decoding USUAL = new Decoding("", "");

    /** How to read text that is not valid UTF-8. */
    public Charset fallback() {
        return encoding.isEmpty() ? TextFile.LEGACY : Charset.forName(encoding);
    }
}
