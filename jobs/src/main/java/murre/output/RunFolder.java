package murre.output;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import murre.data.InputException;
import murre.pipeline.Listing;
import murre.pipeline.Outcome;

/** The folder of a run's results. It never overwrites anything but the results of the very same run. */
public final class RunFolder {
    private static final Set<String> FILES = Set.of(
            "summary.csv",
            "estimates.csv",
            "draws.csv",
            "subsamples.csv",
            "density.asc",
            "centres.csv",
            "sites.csv",
            "rejected.csv",
            RunRecord.FILE);

    private final Path path;
    private final boolean fresh;
    private final RunRecord record;

    private RunFolder(Path path, boolean fresh, RunRecord record) {
        this.path = path;
        this.fresh = fresh;
        this.record = record;
        requireFree();
    }

    /** The folder that the user names. Nothing is created yet. */
    public static RunFolder at(Path path, RunRecord record) {
        return new RunFolder(path, false, record);
    }

    /** A new folder under {@code runs}, named after the analysis and the time. */
    public static RunFolder fresh(String name, RunRecord record) {
        String time = LocalDateTime.now(ZoneId.systemDefault())
                .format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT));
        return new RunFolder(Path.of("runs", name + "-" + time), true, record);
    }

    private void requireFree() {
        Path existing = path.toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = requireNonNull(existing.getParent());
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException("results cannot go to " + path + ", because " + existing
                    + " is not a folder that can be written to. Choose another --out.");
        }
        String[] held = fresh ? null : path.toFile().list();
        if (held != null
                && held.length > 0
                && !(FILES.containsAll(List.of(held)) && record.matches(path.resolve(RunRecord.FILE)))) {
            throw new InputException(
                    path
                            + " holds something other than this run, and is never overwritten. Choose another --out, or remove it.");
        }
    }

    /**
     * Writes the results, {@code run.json} last, and returns the folder.
     *
     * @param clock the seconds since the command began
     */
    public Path write(Outcome outcome, Summary summary, DoubleSupplier clock) throws IOException {
        requireFree();
        Path folder = fresh ? claim() : Files.createDirectories(path);
        write(folder, "summary.csv", out -> Tables.summary(summary, new Csv(out)));
        write(folder, "estimates.csv", out -> Tables.estimates(outcome, new Csv(out)));
        if (outcome.fit().draws().isPresent()) {
            write(
                    folder,
                    "draws.csv",
                    out -> Tables.draws(outcome.fit().draws().orElseThrow(), summary.quantities(), new Csv(out)));
        }
        if (outcome.extras().subsampling().isPresent()) {
            write(
                    folder,
                    "subsamples.csv",
                    out -> Tables.subsamples(
                            outcome.extras().subsampling().orElseThrow(), summary.quantities(), new Csv(out)));
        }
        if (outcome.extras().atlas().isPresent()) {
            write(
                    folder,
                    "density.asc",
                    out -> Maps.density(outcome.extras().atlas().orElseThrow().get(), out));
        }
        for (Listing listing : outcome.extras().listings()) {
            write(folder, listing.file(), out -> Tables.listing(listing, new Csv(out)));
        }
        write(folder, RunRecord.FILE, out -> record.write(outcome, summary, clock.getAsDouble(), out));
        return folder;
    }

    /** Creating the folder is the test of whether its name is free, so two runs in one second get a folder each. */
    private Path claim() throws IOException {
        Files.createDirectories(path.toAbsolutePath().resolveSibling(""));
        for (int attempt = 1; ; attempt++) {
            Path folder = attempt == 1 ? path : Path.of(path + "-" + attempt);
            if (folder.toFile().mkdir()) {
                return folder;
            }
            if (!Files.exists(folder)) {
                throw new IOException("cannot create " + folder);
            }
        }
    }

    private static void write(Path folder, String name, Consumer<Writer> content) throws IOException {
        NewFile.write(folder.resolve(name), content);
    }
}
