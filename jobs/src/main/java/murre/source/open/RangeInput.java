package murre.source.open;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import murre.cluster.Chunks;
import murre.data.InputException;
import murre.data.Origin;
import murre.data.Words;
import murre.source.Input;
import murre.source.Lines;
import murre.table.QuotedLines;
import murre.table.Table;
import murre.text.Decoding;
import murre.text.Packed;
import murre.text.TextFile;

/** Large or remote text files, which tasks read range by range. */
final class RangeInput implements Input {
    /** About how much larger a table is than its gzip file. */
    private static final int UNPACKED = 6;

    private final DataFiles data;
    private final Origin origin;
    private final List<LineRange> wholes = new ArrayList<>();

    RangeInput(DataFiles data, Decoding decoding) throws IOException {
        this.data = data;
        origin = data.origin();
        for (DataFiles.DataFile file : data.files()) {
            boolean gzip = Packed.isGzip(file.start());
            try (InputStream in = gzip ? new GZIPInputStream(file.open(0)) : file.open(0)) {
                String charset = TextFile.charset(in.readNBytes(2)).name();
                wholes.add(new LineRange(wholes.size(), file, charset, decoding, gzip, 0, Long.MAX_VALUE));
            }
        }
    }

    byte[] bytes(int file) {
        TextFile.requireSmall(origin.files().get(file), data.files().get(file).length());
        try (InputStream in = data.files().get(file).open(0)) {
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
        try (LineRange.Reader lines = wholes.get(file).open()) {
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
        long step = data.bytesPerTask();
        long bytes = 0;
        List<LineRange> ranges = new ArrayList<>();
        for (LineRange whole : wholes) {
            bytes += whole.bytes().length() * (whole.gzip() ? UNPACKED : 1);
            long length = whole.gzip() ? 1 : whole.bytes().length();
            for (long start = 0; start < Math.max(1, length); start += step) {
                long end = start + step < length ? start + step : Long.MAX_VALUE;
                ranges.add(whole.between(start, end));
            }
        }
        Origin place = origin;
        return Lines.of(
                data.read(plans(ranges).stream()
                        .<Chunks.Source>map(plan -> () ->
                                new RangeRows(plan, place, skipped[plan.range().file()]))
                        .toList()),
                bytes);
    }

    private List<RangeRows.Plan> plans(List<LineRange> ranges) {
        // For each range: its lines, and 1 if any of them may go on in the next line.
        List<long[]> counts = data.each(ranges, range -> {
            if (range.end() == Long.MAX_VALUE) {
                return new long[] {Long.MAX_VALUE, 0};
            }
            try (LineRange.Reader lines = range.open()) {
                return new long[] {lines.count(), lines.oddQuotes() ? 1 : 0};
            }
        });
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
            List<Long> found = data.each(unknown, plan -> RangeRows.overhang(plan, place));
            IntStream.range(0, found.size()).forEach(i -> overhangs.put(unknown.get(i), found.get(i)));
        }
    }
}
