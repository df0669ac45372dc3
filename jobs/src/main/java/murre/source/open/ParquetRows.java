package murre.source.open;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import murre.cluster.Chunks;
import murre.data.Origin;
import murre.math.Indices;
import murre.source.Lines;
import murre.text.ByteWriter;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** The rows of some row groups of a Parquet file, as lines of CSV. The columns that are not needed stay unread, and empty. */
final class ParquetRows implements Chunks.Cursor {
    private final Piece piece;
    private final ParquetFileReader file;
    private final MessageType schema;
    private final ByteWriter line = new ByteWriter();
    private final ByteWriter chunk = new ByteWriter();
    private final @Nullable ColumnReader[] readers;
    private final int[] definedLevels;
    private boolean whole;
    private int group;
    private long rows;
    private long done;
    private long number;

    /**
     * One task's share.
     *
     * @param to one past its last row group
     * @param first the number of its first line, by {@link Origin#line}
     * @param needed for each column
     */
    record Piece(
            DataFiles.DataFile file, String name, int from, int to, long first, boolean[] needed, ParquetTimes times)
            implements Chunks.Source {
        @Override
        public Chunks.Cursor open() {
            return new ParquetRows(this);
        }
    }

    private ParquetRows(Piece piece) {
        this.piece = piece;
        file = ParquetBytes.open(piece.file, piece.name);
        schema = file.getFileMetaData().getSchema();
        readers = new ColumnReader[schema.getFieldCount()];
        definedLevels = schema.getColumns().stream()
                .mapToInt(ColumnDescriptor::getMaxDefinitionLevel)
                .toArray();
        group = piece.from - 1;
        number = piece.first;
    }

    @Override
    public byte @Nullable [] next() {
        try {
            while (chunk.size() < Lines.CHUNK_BYTES && (done < rows || group + 1 < piece.to)) {
                if (done == rows) {
                    begin(++group, piece.needed);
                } else {
                    addRow();
                }
            }
        } catch (IOException | RuntimeException e) {
            throw ParquetBytes.unreadable(piece.name, e);
        }
        return chunk.size() > 0 ? chunk.take() : null;
    }

    private void addRow() throws IOException {
        if (!spell() && !whole) {
            // Only the other columns can tell whether the row is empty or lacks its ring.
            boolean[] all = new boolean[readers.length];
            Arrays.fill(all, true);
            long row = done;
            begin(group, all);
            while (done < row) {
                spell();
            }
        }
        Lines.write(number++, line.array(), 0, line.size(), chunk);
    }

    private void begin(int index, boolean[] needed) throws IOException {
        int[] read = Indices.which(needed.length, column -> needed[column]);
        MessageType part = new MessageType(
                schema.getName(), Arrays.stream(read).mapToObj(schema::getType).toList());
        whole = read.length == needed.length;
        rows = file.getRowGroups().get(index).getRowCount();
        done = 0;
        if (rows == 0) {
            return;
        }
        file.setRequestedSchema(part);
        PageReadStore pages = file.readRowGroup(index);
        List<ParquetColumn> columns = part.getFields().stream()
                .map(type -> new ParquetColumn(type.asPrimitiveType(), piece.times, line))
                .toList();
        ColumnReadStoreImpl store = new ColumnReadStoreImpl(
                pages, new Row(columns), part, file.getFileMetaData().getCreatedBy());
        Arrays.fill(readers, null);
        for (int i = 0; i < read.length; i++) {
            readers[read[i]] = store.getColumnReader(part.getColumns().get(i));
        }
    }

    /** Makes the next row the line, and says whether it surely holds anything. */
    private boolean spell() {
        line.clear();
        for (int column = 0; column < readers.length; column++) {
            ColumnReader reader = readers[column];
            if (column > 0) {
                line.raw(',');
            }
            if (reader != null) {
                if (reader.getCurrentDefinitionLevel() == definedLevels[column]) {
                    reader.writeCurrentValueToConverter();
                } else {
                    line.raw('"').raw('"');
                }
                reader.consume();
            }
        }
        done++;
        for (int i = 0; i < line.size(); i++) {
            if (line.array()[i] > ',') {
                return true;
            }
        }
        return false;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    /** How Parquet's readers find each column's converter. */
    private static final class Row extends GroupConverter {
        private final List<ParquetColumn> columns;

        Row(List<ParquetColumn> columns) {
            this.columns = columns;
        }

        @Override
        public Converter getConverter(int index) {
            return columns.get(index);
        }

        @Override
        public void start() {}

        @Override
        public void end() {}
    }
}
