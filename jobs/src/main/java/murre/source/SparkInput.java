package murre.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.zip.GZIPInputStream;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.data.Origin;
import murre.data.Words;
import murre.math.Indices;
import murre.table.Table;
import murre.text.Packed;
import murre.text.TextFile;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import scala.Tuple2;

/** Large or remote text files, which tasks read range by range. */
final class SparkInput implements Input {
    private static final String BYTES_PER_TASK = "spark.sql.files.maxPartitionBytes";

    private final Origin origin;
    private final List<FileStatus> files;
    private final Cluster cluster;
    private final Configuration configuration;
    private final List<LineRange> wholes = new ArrayList<>();

    SparkInput(Origin origin, List<FileStatus> files, Cluster cluster) throws IOException {
        this.origin = origin;
        this.files = files;
        this.cluster = cluster;
        configuration = cluster.context().hadoopConfiguration();
        for (int file = 0; file < files.size(); file++) {
            boolean gzip = Packed.isGzip(start(file));
            try (InputStream in = gzip ? new GZIPInputStream(open(file)) : open(file)) {
                wholes.add(new LineRange(
                        file,
                        files.get(file).getPath().toString(),
                        TextFile.charset(in.readNBytes(2)).name(),
                        gzip,
                        0,
                        Long.MAX_VALUE));
            }
        }
    }

    private InputStream open(int file) throws IOException {
        return files.get(file)
                .getPath()
                .getFileSystem(configuration)
                .open(files.get(file).getPath());
    }

    /** The first bytes of the first file. */
    byte[] start() throws IOException {
        return start(0);
    }

    private byte[] start(int file) throws IOException {
        try (InputStream in = open(file)) {
            return in.readNBytes(4);
        }
    }

    byte[] bytes(int file) {
        TextFile.requireSmall(origin.files().get(file), files.get(file).getLen());
        try (InputStream in = open(file)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new InputException(origin.files().get(file) + " cannot be read: " + e.getMessage());
        }
    }

    @Override
    public Origin origin() {
        return origin;
    }

    @Override
    public String encoding() {
        return Words.list(wholes.stream()
                .map(whole -> whole.charset() + (whole.gzip() ? ", gzip" : ""))
                .distinct()
                .toList());
    }

    @Override
    public List<String> sample(int file) {
        List<String> sample = new ArrayList<>();
        try (LineRange.Lines lines = wholes.get(file).open(configuration)) {
            while (sample.size() < Table.SAMPLE_LINES && lines.hasNext()) {
                sample.add(lines.next());
            }
        } catch (IOException e) {
            throw new InputException(origin.files().get(file) + " cannot be read: " + e.getMessage());
        }
        return sample;
    }

    @Override
    public String whole(int file) {
        return TextFile.decode(origin.files().get(file), bytes(file), "", note -> {})
                .text();
    }

    /** A first pass counts each range's lines, so that the second knows their numbers. */
    @Override
    public Lines lines(long[] skipped) {
        long step = (cluster.context().getConf().getSizeAsBytes(BYTES_PER_TASK, "32m") + 1) & -2;
        List<LineRange> ranges = new ArrayList<>();
        for (LineRange whole : wholes) {
            long length = whole.gzip() ? 1 : files.get(whole.file()).getLen();
            for (long start = 0; start < Math.max(1, length); start += step) {
                long end = start + step < length ? start + step : Long.MAX_VALUE;
                ranges.add(new LineRange(whole.file(), whole.url(), whole.charset(), whole.gzip(), start, end));
            }
        }
        Broadcast<SerializableConfiguration> shared =
                cluster.context().broadcast(new SerializableConfiguration(configuration));
        List<Long> counts = cluster.each(ranges)
                .map(range ->
                        range.end() == Long.MAX_VALUE ? 0 : open(range, shared).count())
                .collect();
        long[] firsts = new long[ranges.size()];
        for (int i = 0; i < firsts.length; i++) {
            firsts[i] = ranges.get(i).start() == 0 ? 1 : firsts[i - 1] + counts.get(i - 1);
        }
        JavaRDD<Task> tasks = cluster.each(Indices.list(firsts.length, i -> new Task(ranges.get(i), firsts[i])));
        return new SparkLines(cluster, tasks.flatMap(task -> {
            LineRange.Lines lines = open(task.range, shared);
            long line = task.first;
            for (; line <= skipped[task.range.file()] && lines.hasNext(); line++) {
                lines.next();
            }
            return numbered(lines, Origin.line(task.range.file(), line));
        }));
    }

    private static Iterator<Tuple2<Long, String>> numbered(LineRange.Lines lines, long first) {
        return new Iterator<>() {
            private long number = first;

            @Override
            public boolean hasNext() {
                return lines.hasNext();
            }

            @Override
            public Tuple2<Long, String> next() {
                String text = lines.next();
                return new Tuple2<>((lines.legacy() ? -1 : 1) * number++, text);
            }
        };
    }

    private record Task(LineRange range, long first) implements Serializable {}

    private static LineRange.Lines open(LineRange range, Broadcast<SerializableConfiguration> shared)
            throws IOException {
        LineRange.Lines lines = range.open(shared.value().value());
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> lines.close());
        return lines;
    }
}
