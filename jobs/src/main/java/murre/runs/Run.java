package murre.runs;

import java.io.Writer;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import murre.cluster.Cluster;
import murre.fit.Analysis;
import murre.fit.FitResult;
import murre.fit.Job;
import murre.fit.ModelChecks;
import murre.inference.Progress;
import murre.inference.StepCache;
import murre.math.Kernels;
import murre.output.EstimateTable;
import murre.output.ResultFiles;
import murre.output.Summary;
import murre.report.Report;
import murre.store.Checkpoint;
import murre.store.Folder;

/** An analysis with its data read, on its way to a folder of results. */
public final class Run {
    private final Job job;
    private final RunRecord record;
    private final Cluster cluster;
    private final Progress progress;
    private final DoubleSupplier clock;

    /** A fit with its summary. */
    public record Finished(FitResult outcome, Summary summary, EstimateTable estimates, ModelChecks appraisal) {}

    /** {@code clock} gives the seconds since the work began. */
    public Run(Analysis analysis, Job job, Cluster cluster, Progress progress, DoubleSupplier clock) {
        this.job = job;
        this.cluster = cluster;
        this.progress = progress;
        this.clock = clock;
        record = new RunRecord(
                analysis,
                job.fingerprint(),
                new Checkpoint.Digests(job.digest(), analysis.run().digest()),
                job.observations(),
                job.ledger());
    }

    public RunRecord record() {
        return record;
    }

    /** Fits, and writes nothing. */
    public Finished fit() {
        return fit(StepCache.NONE);
    }

    private Finished fit(StepCache cache) {
        if (!Kernels.BEST.vectorised()) {
            progress.note(
                    "This JVM lacks --add-modules=jdk.incubator.vector, so the scalar kernels run: same results, more time.");
        }
        FitResult outcome = job.run(cluster, cache);
        progress.stage("Summarising and checking the fit");
        ModelChecks appraisal = outcome.extras().appraisal().get();
        return new Finished(
                outcome.with(appraisal.findings()), Summary.of(outcome), EstimateTable.of(outcome), appraisal);
    }

    /** Fits into a folder, going on from its checkpoint if it has one. */
    public Finished into(Folder folder) {
        return into(RunFolder.at(folder, record, progress::note), files -> {});
    }

    /** The same, in a folder of its own under another. */
    public Finished under(Folder runs, String name) {
        return into(RunFolder.under(runs, name, record, progress::note), files -> {});
    }

    /** {@code more} may add to the files. */
    public Finished into(RunFolder claimed, Consumer<Map<String, Consumer<Writer>>> more) {
        try (RunFolder folder = claimed) {
            Finished finished;
            try {
                finished = fit(folder.cache());
            } catch (RuntimeException e) {
                // Running it again would meet the same mistake.
                if (Failure.of(e).mistake()) {
                    folder.discard();
                }
                throw e;
            }
            EstimateTable estimates = finished.estimates;
            Map<String, Consumer<Writer>> files = ResultFiles.of(finished.outcome, finished.summary, estimates);
            files.put(FittedModel.FILE, FittedModel.of(finished.outcome)::write);
            files.put(
                    Report.FILE,
                    new Report(record, finished.outcome, finished.summary, estimates, finished.appraisal)::write);
            more.accept(files);
            files.put(
                    RunRecord.FILE, out -> record.write(finished.outcome, finished.summary, clock.getAsDouble(), out));
            folder.publish(files);
            progress.note("Results are in " + folder.folder());
            return finished;
        }
    }
}
