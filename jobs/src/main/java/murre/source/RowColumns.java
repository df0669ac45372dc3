package murre.source;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import murre.data.History;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/** Parsed rows as rows of Spark SQL, and back. No name from the user's file becomes a name in a query. */
final class RowColumns {
    /** For all rows but parts. Those that agree in all but {@code count} and {@code line} are added up. */
    static final StructType SUMMED =
            StructType.fromDDL("type int, text string, label string, first long, last long, count double, line long");

    static final StructType PARTS = StructType.fromDDL("unit string, fields string, line long");

    /** The values of the column {@code type}. */
    static final int UNITS = 0;

    static final int TALLY = 1;
    static final int AT_FAULT = 2;
    static final int NOT_AT_FAULT = 3;

    /** The bytes before the key in {@link #unitBytes}: first, last, count and line. */
    private static final int NUMBER_BYTES = 4 + 4 + 8 + 8;

    private RowColumns() {}

    static int type(Row row) {
        return row.getInt(0);
    }

    static long line(Row row) {
        return row.getLong(row.length() - 1);
    }

    static Row write(ParsedRow row) {
        if (row instanceof UnitRow units) {
            History history = units.history();
            return RowFactory.create(
                    UNITS, units.key(), "", (long) history.first(), (long) history.last(), units.count(), row.line());
        }
        if (row instanceof Tally tally) {
            // Each task has added up its own tallies, so few differ by their examples alone. The driver adds those.
            return RowFactory.create(
                    TALLY, tally.topic(), tally.label() + "\n" + tally.example(), 0L, 0L, tally.count(), row.line());
        }
        if (row instanceof ParsedRow.BadLine bad) {
            // The line also stands in first, so that no two bad lines are added up.
            return RowFactory.create(
                    bad.atFault() ? AT_FAULT : NOT_AT_FAULT, bad.cause(), "", row.line(), 0L, 1.0, row.line());
        }
        ParsedRow.Part part = (ParsedRow.Part) row;
        return RowFactory.create(part.unit(), String.join("\n", part.fields()), row.line());
    }

    /** The {@link UnitRow#key} of a row of units. */
    static String key(Row row) {
        return row.getString(1);
    }

    /** A row of units in a form that any serializer sends quickly. */
    static byte[] unitBytes(Row row) {
        byte[] key = key(row).getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(NUMBER_BYTES + key.length)
                .putInt((int) row.getLong(3))
                .putInt((int) row.getLong(4))
                .putDouble(row.getDouble(5))
                .putLong(line(row))
                .put(key)
                .array();
    }

    /** Reads what {@link #unitBytes} wrote, and puts the row into a block under its key. */
    static void addUnits(byte[] bytes, Map<String, UnitRow> block) {
        ByteBuffer numbers = ByteBuffer.wrap(bytes);
        String key = new String(bytes, NUMBER_BYTES, bytes.length - NUMBER_BYTES, StandardCharsets.UTF_8);
        block.put(key, UnitRow.ofKey(key, numbers.getInt(), numbers.getInt(), numbers.getDouble(), numbers.getLong()));
    }

    static Tally tally(Row row) {
        String[] texts = row.getString(2).split("\n", 2);
        return new Tally(row.getString(1), texts[0], row.getDouble(5), line(row), texts[1]);
    }

    static ParsedRow.BadLine badLine(Row row) {
        return new ParsedRow.BadLine(row.getString(1), type(row) == AT_FAULT, line(row));
    }

    static <P> P part(Row row, Rows.PartReader<P> reader) {
        return reader.read(row.getString(0), Arrays.asList(row.getString(1).split("\n", -1)), line(row));
    }
}
