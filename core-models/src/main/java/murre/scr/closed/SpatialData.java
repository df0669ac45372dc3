package murre.scr.closed;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import murre.data.Column;
import murre.scr.Animal;
import murre.scr.Detectors;
import murre.scr.Habitat;
import murre.scr.Session;

/**
 * A spatial capture-recapture study.
 *
 * @param traits the levels of each factor of the animals that the formulas use
 * @param occasionCovariates for each covariate and occasion, a column with a value for each session
 * @param unread the names of other columns, offered when a formula misspells one
 * @param unitsPerKm 1000 for coordinates in metres
 * @param pilotSigma a first estimate of σ, which sets the scale of the grids
 */
public record SpatialData(
        Detectors detectors,
        List<Session> sessions,
        List<Animal> animals,
        Habitat habitat,
        Map<String, List<String>> traits,
        Map<String, List<Column>> occasionCovariates,
        List<String> unread,
        double unitsPerKm,
        double pilotSigma)
        implements Serializable {

    /** The area of one whole cell of the habitat, in km². */
    public double cellArea() {
        double side = habitat.raster().cellSize() / unitsPerKm;
        return side * side;
    }

    /** The area of the habitat, in km². */
    public double area() {
        return habitat.area() / (unitsPerKm * unitsPerKm);
    }

    /** The number of animals detected in a session. */
    public int detected(int session) {
        return (int)
                animals.stream().filter(animal -> animal.session() == session).count();
    }

    /** Every combination of the animals' factors, the first varying fastest. With no factors there is one, empty. */
    public List<Map<String, String>> classes() {
        List<Map<String, String>> classes = List.of(Map.of());
        for (Map.Entry<String, List<String>> trait : traits.entrySet()) {
            List<Map<String, String>> more = new ArrayList<>();
            for (String level : trait.getValue()) {
                for (Map<String, String> earlier : classes) {
                    Map<String, String> combined = new LinkedHashMap<>(earlier);
                    combined.put(trait.getKey(), level);
                    more.add(combined);
                }
            }
            classes = more;
        }
        return classes;
    }
}
