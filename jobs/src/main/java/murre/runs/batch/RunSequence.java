package murre.runs.batch;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import murre.cluster.Cluster;
import murre.data.Words;
import murre.fit.Analysis;
import murre.fit.FitResult;
import murre.fit.Job;
import murre.fit.Stopwatch;
import murre.inference.Progress;
import murre.runs.Changes;
import murre.runs.Run;
import murre.runs.RunFolder;
import murre.runs.RunRecord;
import murre.runs.StoredRun;
import murre.store.Folder;
import murre.text.Digest;

/** The runs of one analysis of one group, numbered in the order in which its data or settings changed. */
record RunSequence(Folder batch, String analysis, String column, String group) {
    private static final Pattern RUN = Pattern.compile("run-\\d{4,9}");
    private static final int LONGEST_NAME = 60;

    /** Text as a name that is safe on any file system, and differs for different text. */
    static String safe(String text) {
        String safe = text.replaceAll("[^A-Za-z0-9_-]", "_");
        return safe.equals(text) && !text.isEmpty() && text.length() <= LONGEST_NAME
                ? text
                : safe.substring(0, Math.min(safe.length(), LONGEST_NAME)) + "-"
                        + Digest.of(text).substring(0, 8);
    }

    private String path(String run) {
        return safe(analysis)
                + (column.isEmpty() ? "" : "/" + safe(column) + "=" + safe(group.toLowerCase(Locale.ROOT))) + "/" + run;
    }

    /** What the lines of progress call a group's fit. */
    String heading() {
        return "Analysis " + analysis + ", " + column + " " + Words.quote(group);
    }

    /** Reads the data and fits them, unless the last finished run is the same one. */
    BatchIndex.Entry update(Analysis settings, Supplier<Job> read, Cluster cluster, Progress progress) {
        Stopwatch stopwatch = new Stopwatch();
        try {
            return update(new Run(settings, read.get(), cluster, progress, stopwatch::seconds), progress);
        } finally {
            cluster.forgetBlocks();
        }
    }

    private BatchIndex.Entry update(Run run, Progress progress) {
        List<String> names = batch.child(path("")).list().stream()
                .filter(RUN.asMatchPredicate())
                .sorted(Comparator.comparingInt(RunSequence::number).reversed())
                .toList();
        String previous = names.stream()
                .map(this::path)
                .filter(path -> batch.child(path).list().contains(RunRecord.FILE))
                .findFirst()
                .orElse("");
        Optional<StoredRun> stored = previous.isEmpty() ? Optional.empty() : StoredRun.in(batch.child(previous));
        if (stored.isPresent() && stored.get().record().repeats(run.identity())) {
            progress.note(
                    "The data and the settings are those of " + stored.get().folder() + ", so it is not fitted again.");
            RunRecord record = stored.get().record();
            return entry(record.reliable(), "unchanged", previous, "", Changes.NONE, record.firstWarning());
        }
        int last = names.isEmpty() ? 0 : number(names.get(0));
        boolean resumable = last > 0
                && RunFolder.obstacle(batch.child(path(names.get(0))), run.identity())
                        .isEmpty();
        String path = path(String.format(Locale.ROOT, "run-%04d", resumable ? last : last + 1));
        Run.Finished finished = run.into(batch.child(path), stored);
        FitResult result = finished.result();
        return entry(result.reliable(), "fitted", path, previous, finished.changes(), result.firstProblem());
    }

    private static int number(String name) {
        return Integer.parseInt(name.substring("run-".length()));
    }

    private BatchIndex.Entry entry(
            boolean reliable, String action, String path, String previous, Changes changes, String message) {
        return new BatchIndex.Entry(
                analysis,
                group,
                reliable ? BatchIndex.Status.OK : BatchIndex.Status.UNRELIABLE,
                action,
                path,
                previous,
                changes,
                message);
    }

    BatchIndex.Entry failed(String message) {
        return new BatchIndex.Entry(analysis, group, BatchIndex.Status.FAILED, "", "", "", Changes.NONE, message);
    }
}
