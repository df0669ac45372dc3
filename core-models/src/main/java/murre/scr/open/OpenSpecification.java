package murre.scr.open;

import java.util.List;
import java.util.stream.Stream;
import murre.parameter.Link;
import murre.scr.SpatialSpecification;

/**
 * A spatial model with recruitment, as the user states it.
 *
 * @param shared what it has in common with the closed model. Its formulas include those of {@link #predictorNames}
 * @param growth whether it has a formula for growth, {@code lambda}, in place of one for recruitment, {@code f}
 * @param moving whether centres move between sessions
 */
public record OpenSpecification(SpatialSpecification shared, Link survivalLink, boolean growth, boolean moving) {
    /** The predictors that describe the intervals between sessions. */
    public static List<String> predictorNames(boolean growth, boolean moving) {
        return Stream.of("phi", growth ? "lambda" : "f", "dispersal")
                .limit(moving ? 3 : 2)
                .toList();
    }
}
