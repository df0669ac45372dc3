package murre.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.data.Column;
import murre.fit.DataIdentity;
import murre.scr.Animal;
import murre.scr.DetectorType;
import murre.scr.Detectors;
import murre.scr.Habitat;
import murre.scr.Session;
import murre.scr.SpatialData;
import murre.scr.Traits;
import murre.scr.survival.SurvivalData;
import murre.text.Digest;
import org.jspecify.annotations.Nullable;

/**
 * Digests of all that a fit uses of a study. Stored runs and checkpoints hold them, so the text that is digested is a stored
 * format: it is spelled out here, and must not follow the names of classes, fields or constants.
 */
final class SpatialDigests {

    private SpatialDigests() {}

    static DataIdentity of(DetectorType detector, SpatialData data, double[] intervals) {
        String type = switch (detector) {
            case PROXIMITY -> "PROXIMITY";
            case COUNT -> "COUNT";
            case MULTI -> "MULTI";
        };
        String animals = text(data.animals());
        Detectors detectors = data.detectors();
        StringBuilder design =
                new StringBuilder(design(detectors, data.habitat(0), data.sessions(), data.occasionCovariates()));
        for (int session = 1; session < data.sessions().size() && !data.oneHabitat(); session++) {
            design.append(design(detectors.select(new int[0]), data.habitat(session), List.of(), Map.of()));
        }
        String all = Digest.of(animals + design + (intervals.length == 0 ? "" : Digest.spelled(intervals)));
        // The likelihood scores no numeric covariate, and beside one it scores no factor either.
        Traits scored = data.traits().conditional() ? Traits.NONE : data.traits();
        List<Animal> outcomes = data.animals().stream()
                .map(one ->
                        new Animal(one.id(), one.session(), one.captures(), one.died(), scored.ofFactors(one.traits())))
                .toList();
        String observed = (intervals.length == 0 ? "" : "open ") + type + " " + scored.factors() + text(outcomes)
                + Arrays.toString(detectors.x()) + Arrays.toString(detectors.y());
        return new DataIdentity(all, all, Digest.of(observed), Optional.empty());
    }

    static DataIdentity of(SurvivalData data) {
        List<String> animals =
                data.animals().stream().map(animal -> text(animal.catches())).toList();
        String design = design(data.detectors(), data.habitat(), data.sessions(), data.occasionCovariates());
        String all = Digest.of(String.join("", animals) + design + Digest.spelled(data.intervals()));
        return new DataIdentity(all, all, Digest.of(list(animals.stream())), Optional.empty());
    }

    private static String design(
            Detectors detectors,
            @Nullable Habitat habitat,
            List<Session> sessions,
            Map<String, List<Column>> occasions) {
        StringBuilder text = new StringBuilder(habitat == null ? "" : text(habitat.raster()));
        text.append(Digest.spelled(detectors.x())).append(Digest.spelled(detectors.y()));
        List<Column> covariates = new ArrayList<>();
        detectors.covariates().values().forEach(covariates::addAll);
        if (habitat != null) {
            text.append(Digest.spelled(habitat.cover()));
            text.append(Digest.spelled(
                    Arrays.stream(habitat.cells()).asDoubleStream().toArray()));
            covariates.addAll(habitat.covariates().values());
        }
        sessions.forEach(session -> Arrays.stream(session.effort()).forEach(row -> text.append(Digest.spelled(row))));
        occasions.values().forEach(covariates::addAll);
        covariates.forEach(column -> text.append(Digest.spelled(column)));
        return text.toString();
    }

    private static String text(List<Animal> animals) {
        return list(animals.stream()
                .map(animal -> "Animal[id=" + animal.id() + ", session=" + animal.session() + ", captures="
                        + list(animal.captures().stream()
                                .map(capture -> "Capture[occasion=" + capture.occasion() + ", detector="
                                        + capture.detector() + ", count=" + capture.count() + "]"))
                        + ", died=" + animal.died() + ", traits=" + animal.traits() + "]"));
    }

    private static String text(Habitat.Raster raster) {
        return "Raster[west=" + raster.west() + ", south=" + raster.south() + ", cellSize=" + raster.cellSize()
                + ", columns=" + raster.columns() + ", rows=" + raster.rows() + "]";
    }

    private static String list(Stream<String> items) {
        return items.collect(Collectors.joining(", ", "[", "]"));
    }
}
