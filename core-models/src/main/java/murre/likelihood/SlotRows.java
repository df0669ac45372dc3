package murre.likelihood;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import murre.formula.Predictor;
import murre.formula.Variable;
import murre.formula.design.Design;

/**
 * Which slots of a predictor its formula cannot tell apart. They share one row of values.
 *
 * @param rows the row of each slot
 * @param examples the last slot of each row, at whose step the most lanes are under way
 */
record SlotRows(int[] rows, List<Predictor.Slot> examples) {
    static SlotRows of(Design design) {
        Variable.Sources sources = design.sources();
        List<Predictor.Slot> slots = design.predictor().slots();
        Map<List<Object>, Integer> numbers = new HashMap<>();
        Map<Integer, Predictor.Slot> examples = new TreeMap<>();
        int[] rows = new int[slots.size()];
        for (int s = 0; s < rows.length; s++) {
            Predictor.Slot slot = slots.get(s);
            List<Object> key = List.of(
                    sources.occasion() ? slot.occasion() : 0,
                    slot.exposure(),
                    sources.facets().stream().map(slot.facets()::get).toList());
            rows[s] = numbers.computeIfAbsent(key, unseen -> numbers.size());
            examples.put(rows[s], slot);
        }
        return new SlotRows(rows, List.copyOf(examples.values()));
    }
}
