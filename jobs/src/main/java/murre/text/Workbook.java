package murre.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Indices;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** One sheet of an .xlsx workbook as CSV, with each row on the line of its own number. */
final class Workbook {
    private static final int MOST_ROWS = 1 << 20;
    private static final int MOST_COLUMNS = 5000;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");

    private Workbook() {}

    /** {@code wanted} names the sheet, or is empty for the first that is not hidden. */
    static String text(String name, byte[] bytes, String wanted, Consumer<String> notes) {
        return open(name, bytes, book -> text(name, sheet(name, book, wanted, notes), Long.MAX_VALUE));
    }

    /** The first rows of each sheet that is not hidden, in their order. */
    static Map<String, String> tops(String name, byte[] bytes, int rows) {
        return open(name, bytes, book -> {
            Map<String, String> tops = new LinkedHashMap<>();
            book.getSheets()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .forEach(sheet -> tops.put(sheet.getName().strip(), TextFile.clean(text(name, sheet, rows))));
            return tops;
        });
    }

    private static String text(String name, Sheet sheet, long most) {
        try (Stream<Row> rows = sheet.openStream()) {
            return text(name, rows.limit(most).iterator());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static <T> T open(String name, byte[] bytes, Function<ReadableWorkbook, T> reader) {
        try {
            requireSmall(name, bytes);
            try (ReadableWorkbook book =
                    new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
                return reader.apply(book);
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InputException(name
                    + " is not an .xlsx workbook that can be read. Unpack it if it is a zip file, or save it as CSV.");
        }
    }

    private static Sheet sheet(String name, ReadableWorkbook book, String wanted, Consumer<String> notes) {
        List<String> names = book.getSheets().map(Sheet::getName).toList();
        if (!wanted.isEmpty()) {
            return book.getSheets()
                    .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(wanted))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            name + " has no sheet " + Words.quote(wanted) + ". " + Words.suggest(wanted, names)));
        }
        Sheet first = book.getSheets()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .findFirst()
                .orElseGet(book::getFirstSheet);
        if (names.size() > 1) {
            notes.accept(name + " has the sheets " + Words.list(names) + ", and "
                    + (first.getIndex() == 0
                            ? "the first"
                            : Words.quote(first.getName()) + ", the first that is not hidden,")
                    + " was read.");
        }
        return first;
    }

    /** The sizes that an archive states may be false, so its entries are unpacked and counted. */
    @SuppressWarnings("deprecation") // The builder is newer than the Commons Compress of Spark 3.5.
    private static void requireSmall(String name, byte[] bytes) throws IOException {
        try (ZipFile archive = new ZipFile(new SeekableInMemoryByteChannel(bytes))) {
            if (archive.getEntry("mimetype") != null && archive.getEntry("content.xml") != null) {
                throw new InputException(
                        name + " is an .ods workbook, which Murre does not read. Save it as .xlsx or CSV.");
            }
            long left = TextFile.MOST_BYTES;
            for (ZipArchiveEntry entry : Collections.list(archive.getEntries())) {
                try (InputStream in = archive.getInputStream(entry)) {
                    left -= Packed.size(in, left);
                }
                if (left < 0) {
                    throw Packed.tooLarge(name);
                }
            }
        }
    }

    private static String text(String name, Iterator<Row> rows) {
        StringBuilder text = new StringBuilder();
        int line = 1;
        int width = 0;
        while (rows.hasNext()) {
            Row row = rows.next();
            // Cells that have a format and no value may run to the edge of the sheet.
            int filled = row.getCellCount();
            while (filled > width && value(row, filled - 1).isEmpty()) {
                filled--;
            }
            width = Math.max(width, filled);
            if (row.getRowNum() > MOST_ROWS || width > MOST_COLUMNS || text.length() > TextFile.MOST_BYTES) {
                throw new InputException(
                        name + " has more than " + Words.count(MOST_ROWS) + " rows, " + Words.count(MOST_COLUMNS)
                                + " columns or " + (TextFile.MOST_BYTES >> 20) + " MB of text, which are the limits.");
            }
            text.append("\n".repeat(Math.max(0, row.getRowNum() - line)));
            line = row.getRowNum();
            text.append(TextFile.line(Indices.list(width, i -> value(row, i))));
        }
        return text.toString();
    }

    private static String value(Row row, int column) {
        return row.getOptionalCell(column).map(Workbook::value).orElse("");
    }

    private static String value(Cell cell) {
        String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
        double number =
                cell.getType() == CellType.NUMBER || cell.getType() == CellType.FORMULA ? Words.parse(raw) : Double.NaN;
        if (Double.isNaN(number)) {
            return cell.getType() == CellType.STRING || cell.getType() == CellType.BOOLEAN ? cell.getText() : raw;
        }
        String format = LITERALS.matcher(Objects.requireNonNullElse(cell.getDataFormatString(), ""))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
        if (format.contains("y") || format.contains("d")) {
            return cell.asDate().toLocalDate().toString();
        }
        // A workbook keeps 15 digits, so a longer history has lost its end, and must not pass for a whole one.
        String digits = Math.abs(number) < 1e15 ? Words.plain(number) : String.format(Locale.ROOT, "%.2E", number);
        return format.matches("0{1,500}") && digits.matches("\\d+")
                ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
                : digits;
    }
}
