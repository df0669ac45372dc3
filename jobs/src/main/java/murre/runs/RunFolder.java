package murre.runs;

import java.io.Writer;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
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
import murre.output.Covariance;
import murre.output.DrawsFile;
import murre.output.EstimateTable;
import murre.output.RejectedRows;
import murre.output.SubsampleTable;
import murre.output.Summary;
import murre.report.Report;
import murre.store.Checkpoint;
import murre.store.Folder;

/** A run's hold on its folder. It never overwrites anything but the results of the very same run. */
public final class RunFolder implements AutoCloseable {
    private static final Set<String> RESULTS = Set.of(
            Summary.FILE,
            EstimateTable.FILE,
            Covariance.FILE,
            DrawsFile.FILE,
            SubsampleTable.FILE,
            RejectedRows.FILE,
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

    /** Claims the folder that the user names, or throws {@link InputException}. */
    public static RunFolder at(Folder folder, RunIdentity run, Consumer<String> notes) {
        return claim(folder, run, notes).orElseThrow(() -> busy(folder));
    }

    static InputException busy(Folder folder) {
        return new InputException("another run is writing to " + folder + ". Wait for it, or choose another --out.");
    }

    /** A folder under {@code runs}: one in which this very run was stopped, or else a new one named after the analysis and the time. */
    static RunFolder under(Folder runs, String name, RunIdentity run, Consumer<String> notes) {
        String stem = name + "-"
                + LocalDateTime.now(ZoneId.systemDefault())
                        .format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT));
        Stream<Folder> stopped = runs.list().stream()
                .filter(other -> other.matches(Pattern.quote(name) + "-\\d{8}-\\d{6}(-\\d+)?"))
                .map(runs::child)
                .filter(other -> Checkpoint.owner(other).equals(Optional.of(run.digests())));
        Stream<Folder> fresh = IntStream.iterate(1, attempt -> attempt + 1)
                .mapToObj(attempt -> runs.child(attempt == 1 ? stem : stem + "-" + attempt))
                .filter(other -> other.list().isEmpty());
        return Stream.concat(stopped, fresh)
                .map(other -> claim(other, run, notes))
                .filter(Optional::isPresent)
                .findFirst()
                .orElseThrow()
                .orElseThrow();
    }

    private static Optional<RunFolder> claim(Folder folder, RunIdentity run, Consumer<String> notes) {
        return folder.lock().map(lock -> {
            try {
                obstacle(folder, run).ifPresent(held -> {
                    throw new InputException(folder + " holds " + held
                            + ", and is never overwritten. Choose another --out, or remove it.");
                });
                return new RunFolder(folder, lock, new Checkpoint(folder, run.digests(), lock, notes));
            } catch (RuntimeException e) {
                lock.close();
                throw e;
            }
        });
    }

    /** Why a run may not write to a folder, if it may not. The text follows "holds". */
    public static Optional<String> obstacle(Folder folder, RunIdentity run) {
        List<String> held = folder.list();
        Optional<Checkpoint.Digests> owner = Checkpoint.owner(folder).filter(other -> !other.equals(run.digests()));
        if (owner.isPresent()) {
            return Optional.of("an unfinished run with other "
                    + (owner.get().data().equals(run.digests().data()) ? "settings" : "data"));
        }
        boolean own = held.stream().allMatch(name -> isResult(name) || name.equals(Checkpoint.NAME))
                && Checkpoint.holdsOnly(folder, RunFolder::isResult)
                && RunRecord.read(folder)
                        .map(stored -> stored.repeats(run))
                        .orElseGet(() -> held.stream().noneMatch(RunFolder::isResult)
                                || Checkpoint.owner(folder).isPresent());
        return own ? Optional.empty() : Optional.of("something other than this run");
    }

    static boolean isResult(String name) {
        return RESULTS.contains(name) || ModelKinds.writes(name);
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
