package murre.fit;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import murre.scr.Animal;
import murre.scr.closed.DensitySurface;
import murre.scr.survival.Paths;
import murre.source.Ledger;

/**
 * A table that only some models write.
 *
 * @param rows passes on each row, of text and numbers
 */
public record ResultTable(String file, List<String> header, Consumer<Consumer<List<Object>>> rows) {
    private static final List<String> CENTRE = List.of("session", "id", "x", "y", "sd_x", "sd_y", "correlation");

    /** The rows that were set aside, if any. */
    public static Optional<ResultTable> rejected(Ledger ledger) {
        return Optional.of(new ResultTable(
                        "rejected.csv",
                        List.of("file", "line", "reason"),
                        out -> ledger.rejections()
                                .forEach(row -> out.accept(List.of(row.file(), row.line(), row.reason())))))
                .filter(listing -> !ledger.rejections().isEmpty());
    }

    /** The centres of a closed study. */
    public static ResultTable centres(Supplier<DensitySurface> made) {
        return new ResultTable("centres.csv", CENTRE, out -> {
            DensitySurface surface = made.get();
            for (int number = 0; number < surface.data().animals().size(); number++) {
                Animal animal = surface.data().animals().get(number);
                out.accept(row(
                                surface.data().sessions().get(animal.session()).label(),
                                animal.id(),
                                surface.centre(number))
                        .toList());
            }
        });
    }

    /** The paths of an open one. */
    public static ResultTable paths(List<Paths.SessionCentre> stops) {
        return new ResultTable(
                "centres.csv",
                Stream.concat(CENTRE.stream(), Stream.of("alive")).toList(),
                out -> stops.forEach(stop ->
                        out.accept(Stream.concat(row(stop.session(), stop.id(), stop.centre()), Stream.of(stop.alive()))
                                .toList())));
    }

    private static Stream<Object> row(String session, String id, DensitySurface.Centre centre) {
        return Stream.of(session, id, centre.x(), centre.y(), centre.sdX(), centre.sdY(), centre.correlation());
    }
}
