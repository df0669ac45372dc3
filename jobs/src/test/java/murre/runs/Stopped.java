package murre.runs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import murre.Analyses;
import murre.cluster.Cluster;
import murre.fit.Analysis;
import murre.inference.Progress;
import murre.output.Csv;
import murre.settings.AnalysisSource;
import murre.store.Checkpoint;
import murre.store.Folder;

/** Fits in the calling thread, and stops the fit as a kill would once its checkpoint holds so many steps. */
final class Stopped {
    private Stopped() {}

    /** Returns whether the fit ended. */
    static boolean fit(AnalysisSource source, Path out, int steps, List<String> said) {
        Analysis analysis = ModelKinds.analysis(source);
        Progress progress = Progress.to(line -> {
            said.add(line);
            if (line.endsWith("...") && steps(out).size() >= steps) {
                throw new java.util.concurrent.CancellationException();
            }
        });
        try {
            new Run(analysis, Analyses.job(analysis, progress), Cluster.none(), progress, () -> 0)
                    .into(Folder.at(out.toString()), Optional.empty());
            return true;
        } catch (java.util.concurrent.CancellationException e) {
            return false;
        }
    }

    static List<String> finish(AnalysisSource source, Path out) {
        List<String> said = new ArrayList<>();
        assertThat(fit(source, out, Integer.MAX_VALUE, said)).isTrue();
        return said;
    }

    static List<String> steps(Path out) {
        return Folder.at(out.toString()).child(Checkpoint.NAME).list().stream()
                .filter(name -> name.endsWith(".step"))
                .toList();
    }

    /** An analysis with data from its own simulate block, which are left in a folder. */
    static AnalysisSource simulated(AnalysisSource source, Path folder) throws IOException {
        StringWriter text = new StringWriter();
        ModelKinds.analysis(source).simulation(note -> {}).run(new Csv(text)::row);
        return source.with(
                "data.path",
                Files.writeString(folder.resolve("data.csv"), text.toString()).toString(),
                "--data");
    }
}
