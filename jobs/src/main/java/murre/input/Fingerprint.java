package murre.input;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import murre.data.Column;
import murre.data.Occasions;
import murre.model.scr.Detectors;
import murre.model.scr.Habitat;
import murre.model.scr.Session;
import murre.model.scr.SpatialData;
import murre.model.scr.robust.RobustData;
import murre.text.Digest;
import org.jspecify.annotations.Nullable;

/** Digests of all that a fit uses of a study. */
public final class Fingerprint {
    private final StringBuilder text = new StringBuilder();

    private Fingerprint() {}

    /** Of histories, given the digest of their rows. */
    static String of(String rows, Occasions occasions) {
        Fingerprint print = new Fingerprint();
        print.text.append(rows).append(occasions.labels());
        print.add(occasions.times());
        new TreeMap<>(occasions.covariates()).values().forEach(print::add);
        return Digest.of(print.text.toString());
    }

    /** Of a closed spatial study. */
    public static String of(SpatialData data) {
        Fingerprint print = new Fingerprint();
        print.text.append(data.animals());
        print.add(data.detectors(), data.habitat(), data.sessions(), data.occasionCovariates());
        return Digest.of(print.text.toString());
    }

    /** Of an open one. */
    public static String of(RobustData data) {
        Fingerprint print = new Fingerprint();
        data.animals().forEach(animal -> print.text.append(animal.catches()));
        print.add(data.detectors(), data.habitat(), data.sessions(), data.occasionCovariates());
        print.add(data.intervals());
        return Digest.of(print.text.toString());
    }

    private void add(
            Detectors detectors,
            @Nullable Habitat habitat,
            List<Session> sessions,
            Map<String, List<Column>> occasions) {
        text.append(habitat == null ? "" : habitat.raster());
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
