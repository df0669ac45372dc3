package murre.source.open;

import java.io.IOException;
import java.io.InputStream;
import murre.data.InputException;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;

/** A file as Parquet's library takes it. */
record ParquetBytes(DataFiles.DataFile file, String name) implements InputFile {
    static ParquetFileReader open(DataFiles.DataFile file, String name) {
        try {
            // Hadoop's defaults take long to load, and only its codecs are used.
            return ParquetFileReader.open(
                    new ParquetBytes(file, name),
                    HadoopReadOptions.builder(new Configuration(false)).build());
        } catch (IOException | RuntimeException e) {
            throw unreadable(name, e);
        }
    }

    /** Parquet's library reports a damaged file by many kinds of exception. */
    static InputException unreadable(String name, Exception cause) {
        return new InputException(name + " cannot be read: "
                + String.valueOf(cause.getMessage()).lines().findFirst().orElse(""));
    }

    @Override
    public long getLength() {
        return file.length();
    }

    @Override
    public SeekableInputStream newStream() {
        Reopening in = new Reopening(file);
        return new DelegatingSeekableInputStream(in) {
            @Override
            public long getPos() {
                return in.position;
            }

            @Override
            public void seek(long position) throws IOException {
                in.close();
                in.position = position;
            }
        };
    }

    @Override
    public String toString() {
        return name;
    }

    /** A file's bytes from any position. It opens the file whenever it is read after being closed. */
    private static final class Reopening extends InputStream {
        private final DataFiles.DataFile file;
        private @Nullable InputStream in;
        private long position;

        Reopening(DataFiles.DataFile file) {
            this.file = file;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] bytes, int from, int length) throws IOException {
            if (in == null) {
                in = file.open(position);
            }
            int count = in.read(bytes, from, length);
            position += Math.max(0, count);
            return count;
        }

        @Override
        public void close() throws IOException {
            if (in != null) {
                in.close();
                in = null;
            }
        }
    }
}
