package murre.source.open;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import murre.cluster.Chunks;
import murre.data.InputException;
import murre.data.Origin;
import murre.settings.DataLocation;
import murre.source.Input;
import murre.source.Lines;
import murre.source.UsedColumns;
import murre.table.Table;
import murre.text.ByteReader;
import murre.text.TextFile;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.schema.Type;

/**
 * Parquet files that all have the same plain columns. Each row is written as a line of CSV, so that one parser serves all. A file's header
 * is its line 1.
 *
 * @param rows for each file, the number in each of its row groups
 */
record ParquetInput(DataFiles data, List<Type> columns, List<long[]> rows, ParquetTimes times) implements Input {
    /** Each task reads the whole footer, so tasks should not be small. */
    private static final int ROWS_PER_TASK = 900_000;

    /** What a row takes as text, as far as sharing out the work goes. */
    private static final int BYTES_PER_ROW = 24;

    /** Other files are left to Spark SQL, which merges their columns and knows more types. */
    static Input open(DataFiles data, DataLocation location, Consumer<String> notes) throws IOException {
        List<FileMetaData> footers = new ArrayList<>();
        List<long[]> rows = new ArrayList<>();
        for (int file = 0; file < data.files().size(); file++) {
            try (ParquetFileReader reader = ParquetBytes.open(
                    data.files().get(file), data.origin().files().get(file))) {
                footers.add(reader.getFileMetaData());
                rows.add(reader.getRowGroups().stream()
                        .mapToLong(BlockMetaData::getRowCount)
                        .toArray());
            }
        }
        ParquetTimes times = ParquetTimes.of(footers.get(0), location, notes);
        List<Type> columns = footers.get(0).getSchema().getFields();
        return columns.stream().allMatch(ParquetColumn::isPlain)
                        && footers.stream()
                                .allMatch(
                                        footer -> footer.getSchema().getFields().equals(columns))
                ? new ParquetInput(data, columns, rows, times)
                : DatasetInput.parquet(data, times);
    }

    @Override
    public Origin origin() {
        return data.origin();
    }

    @Override
    public String encoding() {
        return "Parquet";
    }

    /** The header, and the first rows of all the files, since any of them may be empty. */
    @Override
    public List<String> sample(int file) {
        List<String> sample = new ArrayList<>();
        sample.add(
                TextFile.clean(TextFile.line(columns.stream().map(Type::getName).toList())));
        for (Chunks.Source piece : file == 0 ? pieces(Optional.empty()) : List.<Chunks.Source>of()) {
            try (Chunks.Cursor chunks = piece.open()) {
                for (byte[] chunk = chunks.next(); chunk != null; chunk = chunks.next()) {
                    for (ByteReader in = new ByteReader(chunk); in.hasMore(); ) {
                        in.line();
                        sample.add(in.text());
                        if (sample.size() == Table.SAMPLE_LINES) {
                            return sample;
                        }
                    }
                }
            } catch (IOException e) {
                throw ParquetBytes.unreadable(origin().name(), e);
            }
        }
        return sample;
    }

    @Override
    public String whole(int file) {
        throw new InputException(origin().name() + " is a table, and cannot be read as a MARK file. Rename it.");
    }

    @Override
    public Lines lines(long[] skipped) {
        long count = rows.stream().flatMapToLong(Arrays::stream).sum();
        return new Lines(used -> data.read(pieces(used)), count * BYTES_PER_ROW);
    }

    private List<Chunks.Source> pieces(Optional<UsedColumns> used) {
        boolean[] needed = new boolean[columns.size()];
        for (int column = 0; column < needed.length; column++) {
            needed[column] = used.isEmpty()
                    || used.get()
                            .needs(
                                    column,
                                    ParquetColumn.holdsText(columns.get(column).asPrimitiveType()));
        }
        List<Chunks.Source> pieces = new ArrayList<>();
        for (int file = 0; file < rows.size(); file++) {
            long[] groups = rows.get(file);
            long line = Origin.line(file, 2);
            int to = 0;
            do {
                int from = to;
                long first = line;
                while (to < groups.length && line - first < ROWS_PER_TASK) {
                    line += groups[to++];
                }
                pieces.add(new ParquetRows.Piece(
                        data.files().get(file), origin().files().get(file), from, to, first, needed, times));
            } while (to < groups.length);
        }
        return pieces;
    }
}
