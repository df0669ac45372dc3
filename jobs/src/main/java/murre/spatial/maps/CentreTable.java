package murre.spatial.maps;

import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import murre.output.Csv;
import murre.scr.Animal;
import murre.scr.CentreMoments;
import murre.scr.mesh.DensitySurface;
import murre.scr.survival.Paths;

/** {@code centres.csv}: the posterior of each animal's activity centre in each session. */
public final class CentreTable {
    public static final String FILE = "centres.csv";

    private static final List<String> HEADER = List.of("session", "id", "x", "y", "sd_x", "sd_y", "correlation");

    private CentreTable() {}

    public static Consumer<Writer> of(DensitySurface surface) {
        return Csv.table(HEADER, out -> {
            for (int number = 0; number < surface.data().animals().size(); number++) {
                Animal animal = surface.data().animals().get(number);
                out.accept(row(
                        surface.data().sessions().get(animal.session()).label(), animal.id(), surface.centre(number)));
            }
        });
    }

    /** For a study of survival, with the probability that the animal was alive. */
    public static Consumer<Writer> of(List<Paths.SessionCentre> centres) {
        return Csv.table(
                Stream.concat(HEADER.stream(), Stream.of("alive")).toList(),
                out -> centres.forEach(one ->
                        out.accept(Stream.concat(row(one.session(), one.id(), one.centre()), Stream.of(one.alive())))));
    }

    private static Stream<Object> row(String session, String id, CentreMoments.Centre centre) {
        return Stream.of(session, id, centre.x(), centre.y(), centre.sdX(), centre.sdY(), centre.correlation());
    }
}
