package murre.source.open;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import murre.cluster.Chunks;
import murre.cluster.Cluster;
import murre.cluster.SparkChunks;
import murre.data.Blocks;
import murre.data.Origin;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** Files that tasks read piece by piece: local threads, or else Spark's tasks. */
record DataFiles(Origin origin, List<DataFile> files, Cluster cluster, boolean onSpark) {
    private static final String BYTES_PER_TASK = "spark.sql.files.maxPartitionBytes";

    /** A file that any task can open. */
    interface DataFile extends Serializable {
        /** Its path or URL. */
        String location();

        long length();

        /** Its bytes from some place on. */
        InputStream open(long position) throws IOException;

        default byte[] start() throws IOException {
            try (InputStream in = open(0)) {
                return in.readNBytes(4);
            }
        }
    }

    /** A file on this machine. */
    record Local(String location, long length) implements DataFile {
        @Override
        public InputStream open(long position) throws IOException {
            FileInputStream in = new FileInputStream(location);
            in.getChannel().position(position);
            return in;
        }
    }

    /** A file on any of Hadoop's file systems. */
    private record Remote(String location, long length, Broadcast<SerializableConfiguration> settings)
            implements DataFile {
        @Override
        public InputStream open(long position) throws IOException {
            org.apache.hadoop.fs.Path path = new org.apache.hadoop.fs.Path(location);
            FSDataInputStream in = path.getFileSystem(settings.value().value()).open(path);
            in.seek(position);
            return in;
        }
    }

    static DataFiles onThreads(Origin origin, List<Path> paths, Cluster cluster) throws IOException {
        List<DataFile> files = new ArrayList<>();
        for (Path path : paths) {
            files.add(new Local(path.toAbsolutePath().toString(), Files.size(path)));
        }
        return new DataFiles(origin, files, cluster, false);
    }

    static DataFiles onSpark(Origin origin, List<FileStatus> found, Configuration configuration, Cluster cluster) {
        Broadcast<SerializableConfiguration> settings =
                cluster.context().broadcast(new SerializableConfiguration(configuration));
        return new DataFiles(
                origin,
                found.stream()
                        .<DataFile>map(file -> new Remote(file.getPath().toString(), file.getLen(), settings))
                        .toList(),
                cluster,
                true);
    }

    long length() {
        return files.stream().mapToLong(DataFile::length).sum();
    }

    /** How many bytes of text one task reads. It is even, for the sake of UTF-16. */
    long bytesPerTask() {
        return onSpark
                ? (cluster.context().getConf().getSizeAsBytes(BYTES_PER_TASK, Chunks.SPARK_BYTES) + 1) & -2
                : Chunks.LOCAL_BYTES;
    }

    /** A look at a piece of a file. */
    @FunctionalInterface
    interface Look<I, R> extends Serializable {
        R at(I piece) throws IOException;
    }

    /** Runs a task for each piece. */
    <I, R> List<R> each(List<I> pieces, Look<I, R> look) {
        return (onSpark || cluster.local() ? cluster.distribute(pieces) : Blocks.local(pieces)).each(piece -> {
            try {
                return look.at(piece);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    Chunks read(List<Chunks.Source> pieces) {
        return onSpark ? SparkChunks.of(cluster, pieces) : cluster.onThreads(pieces);
    }
}
