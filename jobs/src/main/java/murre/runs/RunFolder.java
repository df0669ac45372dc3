package murre.runs;

import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.inference.StepCache;
import murre.report.Report;
import murre.store.Checkpoint;
import murre.store.Folder;

/** A run's hold on its folder. It never overwrites anything but the results of the very same run. */
public final class RunFolder implements AutoCloseable {
    private static final Set<String> RESULTS = Set.of(
            "summary.csv",
            "estimates.csv",
            "draws.csv",
            "subsamples.csv",
            "density.asc",
            "centres.csv",
            "sites.csv",
            "rejected.csv",
            Changes.FILE,
            FittedModel.FILE,
            Report.FILE,
            RunRecord.FILE);

    private final Folder folder;
    private final Folder.Lock lock;
    private final Checkpoint checkpoint;

    private RunFolder(Folder folder, Folder.Lock lock, Checkpoint checkpoint) {
        this.folder = folder;
        this.lock = lock;
        this.checkpoint = checkpoint;
    }

    /** The folder that the user names. */
    public static RunFolder at(Folder folder, RunRecord record, Consumer<String> notes) {
        return claim(folder, record, notes)
                .orElseThrow(() -> new InputException(
                        "another run is writing to " + folder + ". Wait for it, or choose another --out."));
    }

    /** A folder under {@code runs}: one in which this very run was stopped, or else a new one named after the analysis and the time. */
    static RunFolder under(Folder runs, String name, RunRecord record, Consumer<String> notes) {
        String stem = name + "-"
                + java.time.LocalDateTime.now(java.time.ZoneId.systemDefault())
                        .format(java.time.format.DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT));
        Stream<Folder> stopped = runs.list().stream()
                .filter(other -> other.matches(Pattern.quote(name) + "-\\d{8}-\\d{6}(-\\d+)?"))
                .map(runs::child)
                .filter(other -> Checkpoint.owner(other).equals(Optional.of(record.digests())));
        Stream<Folder> fresh = IntStream.iterate(1, attempt -> attempt + 1)
                .mapToObj(attempt -> runs.child(attempt == 1 ? stem : stem + "-" + attempt))
                .filter(other -> other.list().isEmpty());
        return Stream.concat(stopped, fresh)
                .map(other -> claim(other, record, notes))
                .filter(Optional::isPresent)
                .findFirst()
                .orElseThrow()
                .orElseThrow();
    }

    private static Optional<RunFolder> claim(Folder folder, RunRecord record, Consumer<String> notes) {
        return folder.lock().map(lock -> {
            try {
                obstacle(folder, record).ifPresent(held -> {
                    throw new InputException(folder + " holds " + held
                            + ", and is never overwritten. Choose another --out, or remove it.");
                });
                return new RunFolder(folder, lock, new Checkpoint(folder, record.digests(), lock, notes));
            } catch (RuntimeException e) {
                lock.close();
                throw e;
            }
        });
    }

    /** What a folder holds that keeps a run out of it. */
    public static Optional<String> obstacle(Folder folder, RunRecord record) {
        List<String> held = folder.list();
        Optional<Checkpoint.Digests> owner = Checkpoint.owner(folder).filter(other -> !other.equals(record.digests()));
        if (owner.isPresent()) {
            return Optional.of("an unfinished run with other "
                    + (owner.get().data().equals(record.digests().data()) ? "settings" : "data"));
        }
        boolean own = held.stream().allMatch(name -> RESULTS.contains(name) || name.equals(Checkpoint.NAME))
                && Checkpoint.holdsOnly(folder, RESULTS)
                && (held.contains(RunRecord.FILE)
                        ? StoredRun.in(folder)
                                .filter(stored -> stored.repeats(record))
                                .isPresent()
                        : held.stream().noneMatch(RESULTS::contains)
                                || Checkpoint.owner(folder).isPresent());
        return own ? Optional.empty() : Optional.of("something other than this run");
    }

    Folder folder() {
        return folder;
    }

    StepCache cache() {
        return checkpoint;
    }

    /** Writes every file aside, and only then moves them into place, in their order. */
    void publish(Map<String, Consumer<Writer>> files) {
        Folder aside = folder.child(Checkpoint.NAME);
        lock.confirm();
        files.forEach((name, content) -> aside.write(name, Folder.Content.text(content)));
        lock.confirm();
        files.keySet().forEach(name -> aside.move(name, folder));
        discard();
    }

    /** Removes the checkpoint. */
    void discard() {
        folder.delete(Checkpoint.NAME);
    }

    @Override
    public void close() {
        lock.close();
    }
}
