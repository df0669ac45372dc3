package murre.scr;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.data.LocatedText;
import murre.formula.syntax.Formula;

/**
 * A spatial model as the user states it.
 *
 * @param formulas by predictor, one for each of {@link #predictorNames} and any that an open population adds
 * @param levels the declared order of levels, for some factors
 */
public record SpatialSpecification(
        DetectorType detector,
        DetectionFunction function,
        Map<String, Formula> formulas,
        Map<String, List<String>> levels,
        Map<String, LocatedText> priors,
        Map<String, LocatedText> fixed) {

    /** Density, then the predictors of detection. */
    public static List<String> predictorNames(DetectorType detector, DetectionFunction function) {
        return Stream.of("density", function.ofHazard(detector) ? "lambda0" : "p0", "sigma", "z")
                .limit(function == DetectionFunction.HAZARD_RATE ? 4 : 3)
                .toList();
    }

    public Formula formula(String predictor) {
        return requireNonNull(formulas.get(predictor));
    }

    public Formula density() {
        return formula("density");
    }

    /** The names of the variables in the formulas for detection. */
    public Set<String> detectionVariables() {
        return predictorNames(detector, function).stream()
                .skip(1)
                .flatMap(name -> formula(name).names().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
