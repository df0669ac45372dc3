package murre.source.open;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.data.Origin;
import murre.data.Words;
import murre.source.Input;
import murre.source.Lines;
import murre.source.SparkLines;
import murre.table.QuotedLines;
import murre.table.Table;
import murre.text.Decoding;
import murre.text.Packed;
import murre.text.TextFile;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;

/** Large or remote text files, which tasks read range by range. */
final class SparkInput implements Input {
    private static final String BYTES_PER_TASK = "spark.sql.files.maxPartitionBytes";

    private final Origin origin;
    private final List<FileStatus> files;
    private final Cluster cluster;
    private final Configuration configuration;
    private final List<LineRange> wholes = new ArrayList<>();

    SparkInput(Origin origin, List<FileStatus> files, Decoding decoding, Cluster cluster) throws IOException {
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
                        decoding,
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
            QuotedLines rows = new QuotedLines(lines);
            while (sample.size() < Table.SAMPLE_LINES && rows.hasNext()) {
                sample.add(rows.next());
            }
        } catch (IOException e) {
            throw new InputException(origin.files().get(file) + " cannot be read: " + e.getMessage());
        }
        return sample;
    }

    @Override
    public String whole(int file) {
        return TextFile.decode(
                        origin.files().get(file), bytes(file), wholes.get(file).decoding(), note -> {})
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
                ranges.add(whole.between(start, end));
            }
        }
        Broadcast<SerializableConfiguration> shared =
                cluster.context().broadcast(new SerializableConfiguration(configuration));
        Origin place = origin;
        return new SparkLines(cluster, cluster.each(plans(ranges, shared)).flatMap(plan -> {
            RangeRows rows = new RangeRows(open(plan.range(), shared), plan, place);
            for (long line = Origin.number(plan.first()) + plan.continued();
                    line <= skipped[plan.range().file()] && rows.hasNext();
                    line++) {
                rows.next();
            }
            return rows;
        }));
    }

    private List<RangeRows.Plan> plans(List<LineRange> ranges, Broadcast<SerializableConfiguration> shared) {
        // For each range: its lines, and 1 if any of them may go on in the next line.
        List<long[]> counts = cluster.each(ranges)
                .map(range -> {
                    if (range.end() == Long.MAX_VALUE) {
                        return new long[] {Long.MAX_VALUE, 0};
                    }
                    LineRange.Lines lines = open(range, shared);
                    return new long[] {lines.count(), lines.oddQuotes() ? 1 : 0};
                })
                .collect();
        Origin place = origin;
        Map<RangeRows.Plan, Long> overhangs = new HashMap<>();
        // A range's overhang may depend on that of the one before, so each round works out those that the last one
        // changed.
        while (true) {
            List<RangeRows.Plan> plans = new ArrayList<>();
            List<RangeRows.Plan> unknown = new ArrayList<>();
            long first = 0;
            long continued = 0;
            for (int i = 0; i < ranges.size(); i++) {
                LineRange range = ranges.get(i);
                RangeRows.Plan plan = new RangeRows.Plan(
                        range, range.start() == 0 ? Origin.line(range.file(), 1) : first, counts.get(i)[0], continued);
                plans.add(plan);
                if (counts.get(i)[1] > 0 && !overhangs.containsKey(plan)) {
                    unknown.add(plan);
                }
                first = plan.first() + plan.lines();
                continued = overhangs.getOrDefault(plan, Math.max(0, continued - plan.lines()));
            }
            if (unknown.isEmpty()) {
                return plans;
            }
            List<Long> found = cluster.each(unknown)
                    .map(plan -> RangeRows.overhang(open(plan.range(), shared), plan, place))
                    .collect();
            IntStream.range(0, found.size()).forEach(i -> overhangs.put(unknown.get(i), found.get(i)));
        }
    }

    private static LineRange.Lines open(LineRange range, Broadcast<SerializableConfiguration> shared)
            throws IOException {
        LineRange.Lines lines = range.open(shared.value().value());
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> lines.close());
        return lines;
    }
}
