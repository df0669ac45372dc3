package murre.runs.batch;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.fit.Analysis;
import murre.fit.Version;
import murre.inference.Progress;
import murre.output.Json;
import murre.runs.Failure;
import murre.runs.ModelKinds;
import murre.settings.AnalysisSource;
import murre.source.open.Sources;
import murre.store.Folder;

/** Fits several analyses, or one for each group in the data, reading each source once. A failure stops only its own fit. */
public final class Batch {
    private static final String RECORD = "batch.json";
    private static final String INDEX = "index.csv";
    private static final String ASIDE = ".aside";
    private static final int FORMAT = 1;

    private final Folder folder;
    private final String column;
    private final Cluster cluster;
    private final Progress progress;
    private final Sources sources;
    private final List<BatchIndex.Entry> entries = new ArrayList<>();

    /** {@code column} names the groups, or is empty. */
    public Batch(Folder folder, String column, Cluster cluster, Progress progress) {
        this.folder = folder;
        this.column = column;
        this.cluster = cluster;
        this.progress = progress;
        sources = Sources.shared(cluster, progress::note);
    }

    /** Runs the analyses, which are given by name. */
    public BatchIndex run(Map<String, Supplier<AnalysisSource>> analyses) {
        try (Folder.Lock lock = folder.lock()
                .orElseThrow(() -> new InputException(
                        "another batch is writing to " + folder + ". Wait for it, or choose another --out."))) {
            requireOwn();
            Map<String, Object> record = new LinkedHashMap<>();
            record.put("format", FORMAT);
            record.put("status", "running");
            record.put("version", Version.CURRENT);
            record.put("started", Instant.now().toString());
            publish(RECORD, out -> Json.write(record, out));
            analyses.forEach((name, source) ->
                    attempt(new RunSequence(folder, name, column, ""), () -> analyse(name, source.get())));
            BatchIndex index = new BatchIndex(entries);
            lock.confirm();
            publish(INDEX, index::write);
            record.put("status", index.status().word());
            record.put("finished", Instant.now().toString());
            publish(RECORD, out -> Json.write(record, out));
            return index;
        }
    }

    private void requireOwn() {
        int format = folder.read(RECORD)
                .or(() -> folder.child(ASIDE).read(RECORD))
                .flatMap(Json::read)
                .map(json -> json.path("format").asInt())
                .orElse(0);
        if (format > FORMAT || (format == 0 && !List.of(ASIDE).containsAll(folder.list()))) {
            throw new InputException(folder + " holds "
                    + (format > FORMAT ? "a batch from a later version of Murre" : "something other than a batch")
                    + ", and is never overwritten. Choose another --out.");
        }
    }

    private void publish(String name, Consumer<Writer> content) {
        folder.child(ASIDE).write(name, Folder.Content.text(content));
        folder.child(ASIDE).move(name, folder);
        folder.delete(ASIDE);
    }

    private void attempt(RunSequence series, Runnable work) {
        try {
            work.run();
        } catch (Exception | OutOfMemoryError e) {
            if (cluster.stopped()) {
                throw e;
            }
            if (cluster.verbose()) {
                StringWriter trace = new StringWriter();
                e.printStackTrace(new PrintWriter(trace));
                progress.note(trace.toString());
            }
            BatchIndex.Entry entry = series.failed(Failure.of(e).message());
            progress.note(entry.label() + " failed: " + entry.message());
            entries.add(entry);
        }
    }

    private void analyse(String name, AnalysisSource source) {
        Analysis analysis = ModelKinds.analysis(source);
        if (column.isEmpty()) {
            progress.stage("Analysis " + name);
            entries.add(new RunSequence(folder, name, "", "")
                    .update(analysis, () -> analysis.read(sources, progress), cluster, progress));
            return;
        }
        Analysis.Groups groups = analysis.groups(sources, column);
        GroupFit fit = new GroupFit(name, source.config(), source.folder(), groups.filter(), groups.heading());
        Map<String, BatchIndex.Entry> small = SmallFits.fit(fit, groups.lines(), folder, cluster, progress);
        groups.lines().forEach((level, group) -> {
            RunSequence series = fit.series(folder, level);
            BatchIndex.Entry done = small.get(level);
            if (done != null) {
                entries.add(done);
            } else {
                attempt(series, () -> {
                    progress.stage(series.heading());
                    entries.add(fit.fit(series, group::lines, cluster, progress));
                });
            }
        });
    }
}
