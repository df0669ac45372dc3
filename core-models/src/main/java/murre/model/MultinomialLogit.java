package murre.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import murre.data.Blocks;
import murre.data.LocatedText;
import murre.data.Schema;
import murre.data.Units;
import murre.family.Family;
import murre.formula.Cell;
import murre.formula.Predictor;
import murre.formula.design.Design;
import murre.formula.design.StoredFormula;
import murre.formula.syntax.Formula;
import murre.parameter.Link;
import murre.parameter.Quantity;

/** The natural values of predictors whose odds share one whole, as the moves out of a state do. */
record MultinomialLogit(Family family, List<Design> designs, int[][] columnParameters) {
    /** One setting: its row of estimates, and its case for predictions. */
    record Share(RealParameter real, StoredFormula.Example example) {}

    /** One predictor's probabilities, in every setting that its own formula or a rival's tells apart. */
    List<Share> of(int predictor, Schema schema, Blocks<Units> data) {
        Predictor own = designs.get(predictor).predictor();
        Set<Integer> predictors = new LinkedHashSet<>(List.of(predictor));
        Map<Predictor.Slot, Integer> numbers = new HashMap<>();
        for (int slot = 0; slot < own.slots().size(); slot++) {
            family.rivals(predictor, slot).forEach(rival -> predictors.add(rival.predictor()));
            numbers.put(own.slots().get(slot), numbers.size());
        }
        boolean moves = own.slots().stream().anyMatch(slot -> slot.facets().containsKey("move"));
        List<Formula> formulas = new ArrayList<>(List.of(Formula.parse(LocatedText.of(moves ? "~ move" : "~ 1"))));
        predictors.forEach(k -> formulas.add(designs.get(k).formula()));
        List<Share> shares = new ArrayList<>();
        Design.examples(own, formulas, schema, data).forEach((labels, cell) -> {
            Family.PredictorSlot place = new Family.PredictorSlot(predictor, requireNonNull(numbers.get(cell.slot())));
            List<Family.PredictorSlot> rivals = family.rivals(predictor, place.slot());
            Quantity odds = at(place, cell);
            List<Quantity> rivalOdds = rivals.stream().map(one -> at(one, cell)).toList();
            Quantity share = new Quantity(own.name(), odds.parameters(), odds.weights(), Link.LOGIT, rivalOdds);
            Map<String, String> values = values(place, cell);
            List<Map<String, String>> rivalValues =
                    rivals.stream().map(one -> values(one, cell)).toList();
            shares.add(new Share(
                    new RealParameter(labels, share), new StoredFormula.Example(labels, values, rivalValues)));
        });
        return shares;
    }

    private Quantity at(Family.PredictorSlot place, Cell cell) {
        Design design = designs.get(place.predictor());
        return design.at(
                cell.moveTo(0, design.predictor().slots().get(place.slot())), columnParameters[place.predictor()]);
    }

    private Map<String, String> values(Family.PredictorSlot place, Cell cell) {
        Design design = designs.get(place.predictor());
        Map<String, String> values = new TreeMap<>(design.designLabels()
                .values(cell.moveTo(0, design.predictor().slots().get(place.slot()))));
        values.put(StoredFormula.Example.PREDICTOR, design.predictor().name());
        return values;
    }
}
