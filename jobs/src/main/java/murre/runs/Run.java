package murre.runs;

import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import murre.cluster.Cluster;
import murre.fit.Analysis;
import murre.fit.FitResult;
import murre.fit.Job;
import murre.fit.Supplement;
import murre.inference.Progress;
import murre.inference.StepCache;
import murre.math.KernelChoice;
import murre.output.Covariance;
import murre.output.DrawsFile;
import murre.output.EstimateTable;
import murre.output.RejectedRows;
import murre.output.SubsampleTable;
import murre.output.Summary;
import murre.parameter.Quantity;
import murre.report.Report;
import murre.store.Folder;

/** An analysis with its data read, on its way to a folder of results. */
public final class Run {
    private final Job job;
    private final RunIdentity identity;
    private final Cluster cluster;
    private final Progress progress;
    private final DoubleSupplier clock;

    /** A fit with its tables. {@code changes} are those since an earlier run, if there was one. */
    public record Finished(FitResult result, Summary summary, EstimateTable estimates, Changes changes) {}

    /** {@code clock} gives the seconds since the work began. */
    public Run(Analysis analysis, Job job, Cluster cluster, Progress progress, DoubleSupplier clock) {
        this.job = job;
        this.cluster = cluster;
        this.progress = progress;
        this.clock = clock;
        identity = new RunIdentity(analysis.run(), job.identity());
    }

    public RunIdentity identity() {
        return identity;
    }

    /** Fits, and writes nothing. */
    public Finished fit() {
        return fit(StepCache.NONE, Optional.empty());
    }

    private Finished fit(StepCache cache, Optional<StoredRun> earlier) {
        if (KernelChoice.lacksVectors()) {
            progress.note(
                    "This JVM lacks --add-modules=jdk.incubator.vector, so the scalar kernels run: same results, more time.");
        }
        FitResult result = job.fit(cluster, cache, true);
        Summary summary = Summary.of(result);
        EstimateTable estimates = EstimateTable.of(result);
        return new Finished(
                result,
                summary,
                estimates,
                earlier.map(run -> Changes.between(run, summary, estimates)).orElse(Changes.NONE));
    }

    /** Fits into a folder, going on from its checkpoint if it has one, and lists the changes since any earlier run. */
    public Finished into(Folder folder, Optional<StoredRun> earlier) {
        return publish(RunFolder.at(folder, identity, progress::note), earlier);
    }

    /** Fits into a folder of its own under {@code runs}. */
    public Finished under(Folder runs, String name) {
        return publish(RunFolder.under(runs, name, identity, progress::note), Optional.empty());
    }

    private Finished publish(RunFolder claimed, Optional<StoredRun> earlier) {
        try (RunFolder folder = claimed) {
            Finished finished;
            try {
                finished = fit(folder.cache(), earlier);
            } catch (RuntimeException e) {
                // Running it again would meet the same mistake.
                if (Failure.of(e).mistake()) {
                    folder.discard();
                }
                throw e;
            }
            folder.publish(files(finished));
            progress.results(folder.folder().toString());
            return finished;
        }
    }

    /** In the order of writing. The record comes last, since it marks the run as finished. */
    private Map<String, Consumer<Writer>> files(Finished finished) {
        FitResult result = finished.result;
        Summary summary = finished.summary;
        Map<String, Consumer<Writer>> files = new LinkedHashMap<>();
        files.put(Summary.FILE, summary::write);
        files.put(EstimateTable.FILE, finished.estimates::write);
        files.put(Covariance.FILE, out -> Covariance.write(result, summary, out));
        List<Quantity> columns = summary.quantities();
        Supplement supplement = result.supplement();
        result.fit()
                .draws()
                .ifPresent(
                        own -> files.put(DrawsFile.FILE, out -> DrawsFile.write(own, columns, result.derived(), out)));
        supplement
                .subsampling()
                .ifPresent(own -> files.put(SubsampleTable.FILE, out -> SubsampleTable.write(own, columns, out)));
        files.putAll(new TreeMap<>(supplement.files()));
        identity.data().ledger().flatMap(RejectedRows::of).ifPresent(table -> files.put(RejectedRows.FILE, table));
        files.put(FittedModel.FILE, FittedModel.of(result)::write);
        Report report = new Report(identity.settings(), identity.data(), result, summary, finished.estimates);
        files.put(Report.FILE, report::write);
        if (!finished.changes.rows().isEmpty()) {
            files.put(Changes.FILE, finished.changes::write);
        }
        files.put(RunRecord.FILE, out -> RunRecord.write(identity, result, summary, clock.getAsDouble(), out));
        return files;
    }
}
