package murre.description;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a model says of itself. Messages, tables and the report take all their words for it from here.
 *
 * @param name the value of {@code model} in an analysis file
 * @param title as it follows "We fitted a"
 * @param predictors what takes a formula, in order
 * @param totals what is estimated beside them, such as N
 */
public record ModelDescription(
        String name,
        String title,
        Citation citation,
        UnitType units,
        Conditioning conditioning,
        List<Label> predictors,
        List<Label> totals) {
    /** A model of marked animals that conditions on their first capture and has no totals. */
    public static ModelDescription ofMarkedAnimals(String name, String title, Citation citation, Label... predictors) {
        return new ModelDescription(
                name, title, citation, UnitType.ANIMALS, Conditioning.FIRST_EVENT, List.of(predictors), List.of());
    }

    /** The same model with a likelihood that takes something else as given. */
    public ModelDescription given(Conditioning other) {
        return new ModelDescription(name, title, citation, units, other, predictors, totals);
    }

    /** The label of a predictor or a total, with any level in brackets. One that has none is shown by its name. */
    public Label label(String quantity) {
        String stem = quantity.replaceFirst("\\[.*", "");
        return Stream.concat(predictors.stream(), totals.stream())
                .filter(label -> label.name().equals(stem))
                .findFirst()
                .map(label -> new Label(
                        quantity,
                        label.text() + quantity.substring(stem.length()),
                        label.probability(),
                        label.perInterval()))
                .orElse(Label.probability(quantity, quantity));
    }
}
