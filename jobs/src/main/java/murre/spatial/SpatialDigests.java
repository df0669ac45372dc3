package murre.spatial;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.data.Column;
import murre.data.Occasions;
import murre.scr.Animal;
import murre.scr.DetectorType;
import murre.scr.Detectors;
import murre.scr.Habitat;
import murre.scr.Session;
import murre.scr.closed.SpatialData;
import murre.scr.survival.SurvivalData;
import murre.text.Digest;
import org.jspecify.annotations.Nullable;

/**
 * Digests of all that a fit uses of a study. Stored runs and checkpoints hold them, so the text that is digested is a stored
 * format: it is spelled out here, and must not follow the names of classes, fields or constants.
 */
public final class SpatialDigests {
    private final StringBuilder text = new StringBuilder();

    private SpatialDigests() {}

    /** Of histories, given the digest of their rows. */
    public static String of(String rows, Occasions occasions) {
        SpatialDigests print = new SpatialDigests();
        print.text.append(rows).append(occasions.labels());
        print.add(occasions.times());
        new TreeMap<>(occasions.covariates()).values().forEach(print::add);
        return Digest.of(print.text.toString());
    }

    /** Of a closed spatial study. */
    public static String of(SpatialData data) {
        SpatialDigests print = new SpatialDigests();
        print.text.append(text(data.animals()));
        print.add(data.detectors(), data.habitat(), data.sessions(), data.occasionCovariates());
        return Digest.of(print.text.toString());
    }

    /** Of an open one. */
    public static String of(SurvivalData data) {
        SpatialDigests print = new SpatialDigests();
        data.animals().forEach(animal -> print.text.append(text(animal.catches())));
        print.add(data.detectors(), data.habitat(), data.sessions(), data.occasionCovariates());
        print.add(data.intervals());
        return Digest.of(print.text.toString());
    }

    /** Of what the likelihood of a closed spatial study is the probability of. */
    public static String observations(DetectorType detector, SpatialData data) {
        String type = switch (detector) {
            case PROXIMITY -> "PROXIMITY";
            case COUNT -> "COUNT";
            case MULTI -> "MULTI";
        };
        return Digest.of(type + " " + data.traits() + text(data.animals())
                + Arrays.toString(data.detectors().x())
                + Arrays.toString(data.detectors().y()));
    }

    /** The same for an open one. */
    public static String observations(SurvivalData data) {
        return Digest.of(list(data.animals().stream().map(animal -> text(animal.catches()))));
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

    private void add(
            Detectors detectors,
            @Nullable Habitat habitat,
            List<Session> sessions,
            Map<String, List<Column>> occasions) {
        text.append(habitat == null ? "" : text(habitat.raster()));
        add(detectors.x());
        add(detectors.y());
        if (habitat != null) {
            add(habitat.cover());
            add(Arrays.stream(habitat.cells()).asDoubleStream().toArray());
        }
        sessions.forEach(session -> Arrays.stream(session.effort()).forEach(this::add));
        detectors.covariates().values().forEach(this::add);
        if (habitat != null) {
            habitat.covariates().values().forEach(this::add);
        }
        occasions.values().forEach(columns -> columns.forEach(this::add));
    }

    private void add(double[] numbers) {
        for (double value : numbers) {
            text.append(Long.toHexString(Long.reverse(Double.doubleToLongBits(value))))
                    .append(',');
        }
    }

    private void add(Column column) {
        text.append(
                column instanceof Column.Numbers own
                        ? Arrays.toString(own.values())
                        : Arrays.toString(((Column.Labels) column).values()));
    }
}
