package murre.runs.batch;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import murre.cluster.Cluster;
import murre.data.Blocks;
import murre.inference.Progress;
import murre.source.LineGroups;
import murre.source.Lines;
import murre.store.Folder;
import murre.store.HadoopSettings;
import murre.store.Location;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Fits small groups side by side, a task each. A fit that fails there is left to the driver, which may have files or memory that a task
 * lacks, and which reports any error.
 */
final class SmallFits {
    /** The lines of a small group take no more, which is about 100,000 of them. */
    private static final long SMALL_BYTES = 3 << 20;

    /** The driver holds so many bytes of lines at a time. */
    private static final long BYTES_AT_ONCE = 64 << 20;

    private SmallFits() {}

    private record Group(String level, List<byte[]> chunks) implements Serializable {}

    /** A finished fit with its notes, which are told together. {@code results} is the folder that it wrote, or empty. */
    private record Outcome(BatchIndex.Entry entry, String heading, List<String> notes, String results)
            implements Serializable {
        void tell(Progress progress) {
            synchronized (progress) {
                progress.note(heading + ":");
                notes.forEach(progress::note);
                if (!results.isEmpty()) {
                    progress.results(results);
                }
            }
        }
    }

    /** The entries of the groups that were fitted. None is, unless there are enough small ones for every core. */
    static Map<String, BatchIndex.Entry> fit(
            GroupFit fit, Map<String, LineGroups.Group> groups, Folder batch, Cluster cluster, Progress progress) {
        // The largest come first, so that the cores finish together.
        List<Map.Entry<String, LineGroups.Group>> small = groups.entrySet().stream()
                .filter(group -> group.getValue().bytes() <= SMALL_BYTES)
                .sorted(Comparator.comparingLong(group -> -group.getValue().bytes()))
                .toList();
        Blocks<Integer> cores = cluster.distribute(List.of(0));
        Map<String, BatchIndex.Entry> entries = new HashMap<>();
        if (small.size() < Math.max(2, cores.cores()) || !tasksMayWrite(batch, cluster)) {
            return entries;
        }
        progress.stage("Analysis " + fit.name() + ", " + small.size() + " groups side by side");
        Task task = cluster.local()
                ? new Task(fit, batch.toString(), null, progress)
                : new Task(fit, batch.toString(), new SerializableConfiguration(cluster.hadoop()), null);
        for (int next = 0; next < small.size(); ) {
            List<Group> some = new ArrayList<>();
            for (long bytes = 0; next < small.size() && bytes < BYTES_AT_ONCE; next++) {
                LineGroups.Group group = small.get(next).getValue();
                some.add(new Group(small.get(next).getKey(), group.fetch()));
                bytes += group.bytes();
            }
            cores.cross(some, task).stream().flatMap(own -> own.get(0).stream()).forEach(outcome -> {
                entries.put(outcome.entry.group(), outcome.entry);
                if (!cluster.local()) {
                    outcome.tell(progress);
                }
            });
        }
        return entries;
    }

    /** Under speculation, two attempts would contend for one folder. */
    private static boolean tasksMayWrite(Folder batch, Cluster cluster) {
        return cluster.local()
                || ((cluster.context().isLocal() || Location.isUrl(batch.toString()))
                        && !cluster.context().getConf().getBoolean("spark.speculation", false));
    }

    /** On Spark it has Hadoop's {@code settings}. On a thread it has the {@code progress}, to which it reports at once. */
    private record Task(
            GroupFit fit,
            String batch,
            @Nullable SerializableConfiguration settings,
            @Nullable Progress progress) implements Blocks.BlockWork<Integer, Group, List<Outcome>> {
        @Override
        public List<Outcome> apply(Integer block, int number, Group group) {
            HadoopSettings.Scope scope = settings == null ? () -> {} : HadoopSettings.choose(settings.value());
            try (scope) {
                Folder folder = Folder.at(batch);
                RunSequence series = fit.series(folder, group.level);
                Notes notes = new Notes();
                BatchIndex.Entry entry = fit.fit(series, () -> Lines.held(group.chunks), Cluster.none(), notes);
                Outcome outcome = new Outcome(entry, series.heading(), notes.lines, notes.results);
                if (progress != null) {
                    outcome.tell(progress);
                }
                return List.of(outcome);
            } catch (RuntimeException | OutOfMemoryError leftToTheDriver) {
                return List.of();
            }
        }
    }

    /** Keeps what a fit has to say, but for its stages, which are over by the time it is told. */
    private static final class Notes implements Progress {
        private final List<String> lines = new ArrayList<>();
        private String results = "";

        @Override
        public void stage(String label) {}

        @Override
        public void note(String message) {
            lines.add(message);
        }

        @Override
        public void results(String folder) {
            results = folder;
        }
    }
}
