package murre.formula.design;

import java.util.IdentityHashMap;
import java.util.List;
import murre.formula.Cell;
import murre.formula.Predictor;
import murre.math.Indices;

/** Reads some terms cell after cell, and works out again only those that can have changed. */
final class TermValues {
    private final List<Term> terms;

    /** The terms that read nothing of the units, those that are the same in all of a unit's slots, and the others. */
    private final int[] ofSlots;

    private final int[] ofUnits;
    private final int[] ofBoth;
    private final IdentityHashMap<Predictor.Slot, Known> bySlot = new IdentityHashMap<>();
    private int row = -1;

    private record Known(int[] columns, double[] values) {}

    TermValues(List<Term> terms) {
        this.terms = terms;
        ofSlots = Indices.which(terms.size(), t -> !terms.get(t).sources().ofUnits());
        ofUnits = Indices.which(
                terms.size(),
                t -> terms.get(t).sources().ofUnits() && !terms.get(t).sources().bySlot());
        ofBoth = Indices.which(
                terms.size(),
                t -> terms.get(t).sources().ofUnits() && terms.get(t).sources().bySlot());
    }

    /** Writes each term's column and value into arrays that hold those of the cell before. */
    void read(Cell cell, int[] columns, double[] values) {
        Known known = bySlot.get(cell.slot());
        if (known == null) {
            known = new Known(new int[columns.length], new double[values.length]);
            evaluate(ofSlots, cell, known.columns, known.values);
            bySlot.put(cell.slot(), known);
        }
        for (int t : ofSlots) {
            columns[t] = known.columns[t];
            values[t] = known.values[t];
        }
        if (cell.row() != row) {
            evaluate(ofUnits, cell, columns, values);
            row = cell.row();
        }
        evaluate(ofBoth, cell, columns, values);
    }

    private void evaluate(int[] some, Cell cell, int[] columns, double[] values) {
        for (int t : some) {
            columns[t] = terms.get(t).column(cell);
            values[t] = terms.get(t).value(cell);
        }
    }
}
