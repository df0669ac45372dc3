package murre.spatial.habitat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import murre.data.InputException;
import murre.settings.DataLocation;
import murre.table.Fields;
import murre.table.ReadingLog;
import murre.table.SmallTable;
import murre.text.TextFile;

/**
 * The attributes of a shapefile, from its .dbf file.
 *
 * @param table with the number of each record as its line
 * @param deleted the rows that are marked so
 */
public record DbaseTable(SmallTable table, List<Integer> deleted) {
    /** The size of the header's start, and of the description of each field. */
    private static final int BLOCK = 32;

    private static final int NAME_BYTES = 11;
    private static final int WIDTH_AT = 16;
    private static final byte END_OF_FIELDS = 0x0d;

    public static DbaseTable read(DataLocation file, ReadingLog log) {
        byte[] bytes = file.bytes();
        InputException damaged = new InputException(file.name() + " is cut short or damaged. Export it again.");
        if (bytes.length < BLOCK) {
            throw damaged;
        }
        ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int count = header.getInt(4);
        int start = Short.toUnsignedInt(header.getShort(8));
        int length = Short.toUnsignedInt(header.getShort(10));
        if (count < 0 || start + (long) count * length > bytes.length) {
            throw damaged;
        }
        List<String> names = new ArrayList<>();
        List<Integer> widths = new ArrayList<>();
        for (int at = BLOCK; at + BLOCK <= start && bytes[at] != END_OF_FIELDS; at += BLOCK) {
            names.add(text(bytes, at, NAME_BYTES, file));
            widths.add(Byte.toUnsignedInt(bytes[at + WIDTH_AT]));
        }
        if (widths.stream().mapToInt(Integer::intValue).sum() >= length) {
            throw damaged;
        }
        Fields fields = new Fields(',').withMissing(file.missing());
        List<List<String>> rows = new ArrayList<>();
        List<Integer> deleted = new ArrayList<>();
        for (int row = 0; row < count; row++) {
            int at = start + row * length;
            if (bytes[at++] == '*') {
                deleted.add(row);
            }
            List<String> values = new ArrayList<>();
            for (int width : widths) {
                // A missing number is written as asterisks.
                values.add(fields.value(text(bytes, at, width, file).replaceFirst("^\\*+$", "")));
                at += width;
            }
            rows.add(values);
        }
        log.columns(file.name(), names);
        return new DbaseTable(
                new SmallTable(
                        file.name(),
                        names,
                        rows,
                        LongStream.rangeClosed(1, count).toArray(),
                        log),
                deleted);
    }

    private static String text(byte[] bytes, int at, int width, DataLocation file) {
        String text = new String(bytes, at, width, StandardCharsets.UTF_8);
        text = text.indexOf('\uFFFD') < 0
                ? text
                : new String(bytes, at, width, file.decoding().fallback());
        return TextFile.clean(text.indexOf('\0') < 0 ? text : text.substring(0, text.indexOf('\0')))
                .strip();
    }
}
