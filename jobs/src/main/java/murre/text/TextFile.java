package murre.text;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import murre.data.InputException;
import murre.data.Words;
import murre.store.Location;

/**
 * The one place where a whole file's bytes become text.
 *
 * @param encoding how it was stored, in words
 */
public record TextFile(String text, String encoding) {
    /** The largest file that is read whole. */
    public static final long MOST_BYTES = 128L << 20;

    /** How text is read that is not UTF-8. */
    public static final Charset LEGACY = Charset.forName("windows-1252");

    public static String read(String location, Decoding decoding, Consumer<String> notes) {
        return decode(Location.name(location), bytes(location), decoding, notes).text;
    }

    /** The bytes of the file at a path or a URL. */
    public static byte[] bytes(String location) {
        byte[] bytes =
                Location.isUrl(location) ? Location.read(location, (int) MOST_BYTES + 1) : bytes(Path.of(location));
        requireSmall(location, bytes.length);
        return bytes;
    }

    /** Whether there is a file at a path or a URL. One at a URL that cannot be read counts as absent. */
    public static boolean exists(String location) {
        if (!Location.isUrl(location)) {
            return new File(location).isFile();
        }
        try {
            return Location.read(location, 1).length > 0;
        } catch (InputException absent) {
            return false;
        }
    }

    /** The first rows of each sheet that is not hidden, as CSV and by its name; or none if the file is no workbook. */
    public static Map<String, String> sheets(String name, byte[] bytes, int rows) {
        return Packed.isZip(bytes) ? Workbook.tops(name, bytes, rows) : Map.of();
    }

    /**
     * Reads UTF-8 or UTF-16, with or without a byte-order mark, and makes every line end a line feed. What is not valid UTF-8 is
     * read in the stated encoding, or else as Windows-1252 with a note. A gzip file is unpacked, and a workbook's sheet becomes CSV.
     */
    public static TextFile decode(String name, byte[] bytes, Decoding decoding, Consumer<String> notes) {
        if (Packed.isOldWorkbook(bytes)) {
            throw new InputException(
                    name
                            + " is an .xls workbook, or one with a password, which Murre does not read. Save it as .xlsx without a password, or as CSV.");
        }
        if (Packed.isZip(bytes)) {
            return new TextFile(clean(Workbook.text(name, bytes, decoding.sheet(), notes)), "an .xlsx workbook");
        }
        boolean gzip = Packed.isGzip(bytes);
        if (!decoding.sheet().isEmpty()) {
            notes.accept(name + " is not a workbook, so it was read whole, and the sheet "
                    + Words.quote(decoding.sheet()) + " was not looked for.");
        }
        TextFile file = plain(name, gzip ? Packed.gunzip(name, bytes) : bytes, decoding, notes);
        return new TextFile(
                HeadedFile.recognises(file.text) ? HeadedFile.withoutComments(name, file.text) : file.text,
                file.encoding + (gzip ? ", gzip" : ""));
    }

    /** Fields as one line of CSV, with blanks for any line breaks in them. */
    public static String line(List<String> fields) {
        return fields.stream()
                .map(field ->
                        '"' + field.replace("\"", "\"\"").replace('\n', ' ').replace('\r', ' ') + '"')
                .collect(Collectors.joining(","));
    }

    private static TextFile plain(String name, byte[] bytes, Decoding decoding, Consumer<String> notes) {
        Charset charset = charset(bytes);
        String text;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            if (!charset.equals(StandardCharsets.UTF_8)) {
                throw new InputException(name + " starts as UTF-16 but is not valid text. Save it as UTF-8.");
            }
            String lenient = new String(bytes, StandardCharsets.UTF_8);
            charset = decoding.fallback();
            boolean mixed = decoding.encoding().isEmpty()
                    && lenient.chars().anyMatch(symbol -> symbol > 127 && symbol != '\uFFFD');
            if (mixed || charset.equals(StandardCharsets.UTF_8)) {
                long line = lenient.substring(0, lenient.indexOf('\uFFFD') + 1)
                        .lines()
                        .count();
                throw new InputException(name + " line " + line + ": this line is not UTF-8, though "
                        + (mixed ? "other parts of the file are" : "data.encoding says so")
                        + ". Retype its accents, save the file as UTF-8, or name its encoding under data.encoding.");
            }
            if (decoding.encoding().isEmpty()) {
                notes.accept(name + " is not UTF-8, so it was read as Windows-1252. data.encoding names another.");
            }
            text = new String(bytes, charset);
        }
        if (text.indexOf('\0') >= 0) {
            throw new InputException(name + " is not a text file. Save it as CSV or .xlsx.");
        }
        return new TextFile(clean(text).replace("\r\n", "\n").replace('\r', '\n'), charset.name());
    }

    /** Text with accents composed, without byte-order marks or the end-of-file sign of old programs, and with plain blanks and minus signs. */
    public static String clean(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC)
                .replace("\uFEFF", "")
                .replace("\u001A", "")
                .replace('\u00A0', ' ')
                .replace('\u2212', '-');
    }

    /** UTF-16 if the first bytes show it, else UTF-8. */
    public static Charset charset(byte[] start) {
        if (start.length >= 2
                && ((start[0] == (byte) 0xff && start[1] == (byte) 0xfe) || (start[0] != 0 && start[1] == 0))) {
            return StandardCharsets.UTF_16LE;
        }
        boolean big = start.length >= 2
                && ((start[0] == (byte) 0xfe && start[1] == (byte) 0xff) || (start[0] == 0 && start[1] != 0));
        return big ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }

    /** Refuses a file that is too large to read whole. */
    public static void requireSmall(String name, long size) {
        if (size > MOST_BYTES) {
            throw new InputException(name + " is larger than " + (MOST_BYTES >> 20)
                    + " MB, the limit for all but tables of histories or encounters.");
        }
    }

    public static byte[] bytes(Path path) {
        try {
            if (Files.isDirectory(path)) {
                throw new InputException(path + " is a folder, where a file is needed.");
            }
            requireSmall(path.toString(), Files.size(path));
            return Files.readAllBytes(path);
        } catch (NoSuchFileException e) {
            throw new InputException(path + " does not exist.");
        } catch (IOException e) {
            throw new InputException(path + " cannot be read: "
                    + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage()) + ".");
        }
    }
}
