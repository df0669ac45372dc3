package murre.runs;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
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
        byte[] bytes = folder.read(file).orElseThrow(() -> new InputException(folder + " lacks its " + file + "."));
        return new String(bytes, StandardCharsets.UTF_8);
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
