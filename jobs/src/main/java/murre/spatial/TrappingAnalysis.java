package murre.spatial;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.description.Label;
import murre.fit.Analysis;
import murre.fit.Job;
import murre.inference.Finding;
import murre.inference.Progress;
import murre.output.TextTable;
import murre.scr.DetectorType;
import murre.source.Input;
import murre.source.open.Sources;

/** What the spatial analyses share. Their data are several small files, so they refuse what needs one table of histories. */
interface TrappingAnalysis extends Analysis {
    /** Reads the files, and says what was found. */
    TrappingJob read(Progress progress);

    /** The labels of detection, in which lengths have some unit. */
    static Stream<Label> detectionLabels(String unit) {
        return Stream.of(
                Label.probability("p0", "Baseline detection probability"),
                Label.positive("lambda0", "Baseline detection rate"),
                Label.positive("sigma", "Scale of detection (" + unit + ")"),
                Label.positive("z", "Shape of detection"),
                Label.positive("kappa", "Shape of detection"));
    }

    @Override
    default Job read(Sources sources, Progress progress) {
        return read(progress);
    }

    @Override
    default Job read(Input table, Cluster cluster, Progress progress) {
        throw new InputException("a spatial model reads its captures from a file, not from a Dataset.");
    }

    @Override
    default DataCheck check(Sources sources, Consumer<String> notes) {
        StringBuilder text = new StringBuilder();
        TrappingJob job = read(Progress.to(line -> text.append(line).append('\n')));
        text.append('\n')
                .append(TextTable.align(
                        job.log().roles(), job.log().roles().get(0).size()));
        return new DataCheck(text.toString(), List.copyOf(job.findings(job.parameters())));
    }

    @Override
    default List<Finding> convert(Sources sources, Path file, Consumer<String> notes) {
        throw new InputException("convert writes histories, which cannot hold the places of spatial captures.");
    }

    @Override
    default Groups groups(Sources sources, String column) {
        throw new InputException("--by does not apply to the spatial models. Give each group an analysis file.");
    }

    @Override
    default Set<String> covariates() {
        return Set.of();
    }

    /** The type of detector that a word names. Single-catch traps have no likelihood of their own, and are taken for multi-catch ones. */
    static DetectorType detectorType(String word) {
        return word.equals("single") ? DetectorType.MULTI : DetectorType.valueOf(word.toUpperCase(Locale.ROOT));
    }
}
