package murre.scr.survival;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import murre.data.LocatedText;
import murre.formula.syntax.Formula;
import murre.parameter.Link;
import murre.scr.DetectorType;

/**
 * An open spatial model as the user states it.
 *
 * @param window half the side of the square in which a first centre lies, or 0 to condition on the first capture
 * @param formulas by predictor, one for each of {@link #predictorNames}
 * @param levels the declared order of levels, for some factors
 */
public record SurvivalSpecification(
        DetectorType detector,
        Dispersal dispersal,
        Link survivalLink,
        double window,
        Map<String, Formula> formulas,
        Map<String, List<String>> levels,
        Map<String, LocatedText> priors,
        Map<String, LocatedText> fixed) {

    /** The predictors of detection, then of dispersal, then survival. */
    public static List<String> predictorNames(Dispersal dispersal) {
        return Stream.of("lambda0", "sigma", "kappa", "dispersal", "shape", "phi")
                .filter(name -> !name.equals("dispersal") || dispersal != Dispersal.NONE)
                .filter(name -> !name.equals("shape") || dispersal.shaped())
                .toList();
    }
}
