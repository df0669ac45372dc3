package murre.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import murre.formula.Design;
import murre.formula.Predictor;
import murre.parameter.Quantity;

/**
 * A predictor's natural value in one setting; MARK calls these the real parameters.
 *
 * @param labels the setting's year, age and groups
 */
public record RealParameter(Map<String, String> labels, Quantity quantity) implements Serializable {
    /** Those of a design whose first column has the given parameter. */
    public static List<RealParameter> of(Design design, int firstParameter) {
        Predictor predictor = design.predictor();
        return design.designLabels().settings().stream()
                .map(setting -> new RealParameter(
                        setting.labels(),
                        new Quantity(
                                predictor.name(),
                                Arrays.stream(setting.columns())
                                        .map(column -> firstParameter + column)
                                        .toArray(),
                                setting.values(),
                                predictor.link())))
                .toList();
    }
}
