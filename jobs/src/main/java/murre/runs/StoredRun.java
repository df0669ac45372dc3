package murre.runs;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import murre.data.InputException;
import murre.fit.Analysis;
import murre.fit.DataIdentity;
import murre.output.DrawsFile;
import murre.parameter.Parameters;
import murre.store.Folder;

/** A finished run, as its folder holds it. */
public record StoredRun(Folder folder, RunRecord record) implements Analysis.StoredFit {
    /** The run in a folder, unless there is none or it is unfinished. */
    public static Optional<StoredRun> in(Folder folder) {
        return RunRecord.read(folder).map(record -> new StoredRun(folder, record));
    }

    /** The run at a path or a URL, or throws {@link InputException}. */
    public static StoredRun at(String location) {
        return in(Folder.at(location))
                .orElseThrow(() -> new InputException(
                        location + " is not the folder of a finished run: it has no sound " + RunRecord.FILE + "."));
    }

    public String text(String file) {
        return new String(bytes(file), StandardCharsets.UTF_8);
    }

    private byte[] bytes(String file) {
        return folder.read(file).orElseThrow(() -> new InputException(folder + " lacks its " + file + "."));
    }

    /** Copies the results into an empty folder. The record comes last, since it marks the run as finished. */
    public void copyTo(Folder target) {
        try (Folder.Lock lock = target.lock().orElseThrow(() -> RunFolder.busy(target))) {
            if (!target.list().isEmpty()) {
                throw new InputException(target + " is not empty, and is never overwritten. Choose another --out.");
            }
            folder.list().stream()
                    .filter(RunFolder::isResult)
                    .sorted(Comparator.comparing(RunRecord.FILE::equals))
                    .forEach(file -> {
                        byte[] bytes = bytes(file);
                        lock.confirm();
                        target.write(file, out -> out.write(bytes));
                    });
        }
    }

    @Override
    public String name() {
        return folder.toString();
    }

    @Override
    public boolean wasFittedTo(DataIdentity data) {
        return record.wasFittedTo(data);
    }

    @Override
    public double[][] draws(Parameters parameters, int most) {
        double[] values = new double[parameters.size()];
        parameters.fixed().forEach((number, value) -> values[number] = value);
        Set<String> free =
                Arrays.stream(parameters.free()).mapToObj(parameters::name).collect(Collectors.toSet());
        return DrawsFile.read(text(DrawsFile.FILE), name(), parameters.names(), values, free, most);
    }
}
