package murre.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import murre.input.Ledger;
import murre.model.scr.Animal;
import murre.model.scr.Atlas;
import murre.model.scr.robust.Paths;

/**
 * A table that only some models write.
 *
 * @param rows passes on each row, of text and numbers
 */
public record Listing(String file, List<String> header, Consumer<Consumer<List<Object>>> rows) {
    private static final List<String> CENTRE = List.of("session", "id", "x", "y", "sd_x", "sd_y", "correlation");

    /** The rows that were set aside, if any. */
    public static Optional<Listing> rejected(Ledger ledger) {
        return Optional.of(new Listing(
                        "rejected.csv",
                        List.of("file", "line", "reason"),
                        out -> ledger.rejections()
                                .forEach(row -> out.accept(List.of(row.file(), row.line(), row.reason())))))
                .filter(listing -> !ledger.rejections().isEmpty());
    }

    /** The centres of a closed study. */
    static Listing centres(Supplier<Atlas> made) {
        return new Listing("centres.csv", CENTRE, out -> {
            Atlas atlas = made.get();
            for (int number = 0; number < atlas.data().animals().size(); number++) {
                Animal animal = atlas.data().animals().get(number);
                out.accept(row(atlas.data().sessions().get(animal.session()).label(), animal.id(), atlas.centre(number))
                        .toList());
            }
        });
    }

    /** The paths of an open one. */
    static Listing paths(List<Paths.Stop> stops) {
        return new Listing(
                "centres.csv",
                Stream.concat(CENTRE.stream(), Stream.of("alive")).toList(),
                out -> stops.forEach(stop ->
                        out.accept(Stream.concat(row(stop.session(), stop.id(), stop.centre()), Stream.of(stop.alive()))
                                .toList())));
    }

    private static Stream<Object> row(String session, String id, Atlas.Centre centre) {
        return Stream.of(session, id, centre.x(), centre.y(), centre.sdX(), centre.sdY(), centre.correlation());
    }
}
