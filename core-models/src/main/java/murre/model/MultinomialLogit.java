package murre.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Blocks;
import murre.data.LocatedText;
import murre.data.Schema;
import murre.data.Units;
import murre.family.Family;
import murre.formula.Cell;
import murre.formula.Design;
import murre.formula.Predictor;
import murre.formula.StoredFormula;
import murre.formula.syntax.Formula;
import murre.parameter.Link;
import murre.parameter.Quantity;

/** The natural values of predictors whose odds share one whole, as the moves out of a state do. */
record MultinomialLogit(Family family, List<Design> designs, int[] firstParameters) {
    /** One setting: its row of estimates, and its case for predictions. */
    record Share(RealParameter real, StoredFormula.Example example) {}

    /** One predictor's probabilities, in every setting that its own formula or a rival's tells apart. */
    List<Share> of(int predictor, Schema schema, Blocks<Units> data) {
        Predictor own = designs.get(predictor).predictor();
        List<Formula> formulas = Stream.concat(
                        Stream.of(predictor),
                        IntStream.range(0, own.slots().size())
                                .boxed()
                                .flatMap(slot -> family.rivals(predictor, slot).stream())
                                .map(Family.PredictorSlot::predictor))
                .distinct()
                .map(k -> designs.get(k).formula())
                .toList();
        boolean moves = own.slots().stream().anyMatch(slot -> slot.facets().containsKey("move"));
        List<Formula> all = Stream.concat(
                        Stream.of(Formula.parse(LocatedText.of(moves ? "~ move" : "~ 1"))), formulas.stream())
                .toList();
        Map<Predictor.Slot, Integer> numbers = new HashMap<>();
        own.slots().forEach(slot -> numbers.put(slot, numbers.size()));
        List<Share> shares = new ArrayList<>();
        Design.examples(own, all, schema, data).forEach((labels, cell) -> {
            int slot = requireNonNull(numbers.get(cell.slot()));
            Quantity odds = at(new Family.PredictorSlot(predictor, slot), cell);
            List<Quantity> rivals = family.rivals(predictor, slot).stream()
                    .map(place -> at(place, cell))
                    .toList();
            shares.add(new Share(
                    new RealParameter(
                            labels, new Quantity(own.name(), odds.parameters(), odds.weights(), Link.LOGIT, rivals)),
                    new StoredFormula.Example(
                            labels,
                            values(new Family.PredictorSlot(predictor, slot), cell),
                            family.rivals(predictor, slot).stream()
                                    .map(place -> values(place, cell))
                                    .toList())));
        });
        return shares;
    }

    private Quantity at(Family.PredictorSlot place, Cell cell) {
        Design design = designs.get(place.predictor());
        return design.at(
                cell.moveTo(0, design.predictor().slots().get(place.slot())), firstParameters[place.predictor()]);
    }

    private Map<String, String> values(Family.PredictorSlot place, Cell cell) {
        Design design = designs.get(place.predictor());
        Map<String, String> values = new TreeMap<>(design.designLabels()
                .values(cell.moveTo(0, design.predictor().slots().get(place.slot()))));
        values.put(StoredFormula.Example.PREDICTOR, design.predictor().name());
        return values;
    }
}
