package murre.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import murre.formula.Predictor;
import murre.formula.design.Design;
import murre.parameter.Quantity;

/**
 * A predictor's natural value in one setting; MARK calls these the real parameters.
 *
 * @param labels the setting's year, age and groups
 */
public record RealParameter(Map<String, String> labels, Quantity quantity) implements Serializable {
    /** The real parameters of a design whose columns have the given parameters. */
    public static List<RealParameter> of(Design design, int[] parameters) {
        Predictor predictor = design.predictor();
        List<RealParameter> all = new ArrayList<>();
        for (Design.Setting setting : design.designLabels().settings()) {
            IntStream numbers = Arrays.stream(setting.columns()).map(column -> parameters[column]);
            Quantity quantity = new Quantity(predictor.name(), numbers.toArray(), setting.values(), predictor.link());
            all.add(new RealParameter(setting.labels(), quantity));
        }
        return all;
    }
}
