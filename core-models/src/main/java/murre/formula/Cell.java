package murre.formula;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import murre.data.History;
import murre.data.Schema;
import murre.data.Units;
import org.jspecify.annotations.Nullable;

/** A movable cursor on one unit at one occasion, where variables are evaluated. */
public final class Cell {
    private final Units units;
    private final Map<Object, double[]> remembered = new HashMap<>();
    private int row;
    private int occasion;
    private Predictor.Slot slot = Predictor.Slot.at(0, 0, Map.of());

    public Cell(Units units) {
        this.units = units;
    }

    /** Moves the cursor, and returns it. */
    public Cell moveTo(int newRow, int newOccasion) {
        row = newRow;
        occasion = newOccasion;
        return this;
    }

    /** Moves the cursor to a slot, and returns it. */
    public Cell moveTo(int newRow, Predictor.Slot newSlot) {
        slot = newSlot;
        return moveTo(newRow, newSlot.occasion());
    }

    /** The slot to which it was last moved. */
    public Predictor.Slot slot() {
        return slot;
    }

    /** Receives the cells that a likelihood needs. */
    @FunctionalInterface
    public interface Visitor {
        void visit(Cell cell, double count);
    }

    /** Visits each needed cell that passes a test, or only a unit's first where nothing changes from slot to slot. */
    public static void forEach(
            Units units, Predictor predictor, Predicate<Cell> wanted, boolean everySlot, Visitor visitor) {
        Cell cell = new Cell(units);
        Map<History, Predictor.Slot[]> needed = new HashMap<>();
        Function<History, Predictor.Slot[]> find =
                history -> IntStream.range(0, predictor.slots().size())
                        .filter(slot -> predictor.need().test(history, slot))
                        .mapToObj(predictor.slots()::get)
                        .toArray(Predictor.Slot[]::new);
        for (int row = 0; row < units.size(); row++) {
            for (Predictor.Slot slot : needed.computeIfAbsent(units.histories()[row], find)) {
                if (wanted.test(cell.moveTo(row, slot))) {
                    visitor.visit(cell, units.counts()[row]);
                    if (!everySlot) {
                        break;
                    }
                }
            }
        }
    }

    /** What a costly function gives for a key, kept while this cursor works on one block. */
    double[] remembered(Object key, Supplier<double[]> function) {
        if (remembered.size() > Units.ROWS_PER_BLOCK * 2) {
            remembered.clear();
        }
        return remembered.computeIfAbsent(key, unseen -> function.get());
    }

    public int row() {
        return row;
    }

    public int occasion() {
        return occasion;
    }

    int first() {
        return units.histories()[row].first();
    }

    public long line() {
        return units.lines()[row];
    }

    @Nullable
    Object value(Schema.Covariate covariate) {
        int column = covariate.column(occasion);
        return column < 0 ? null : units.columns().get(column).value(row);
    }

    double number(Schema.Covariate covariate) {
        int column = covariate.column(occasion);
        return column < 0 ? Double.NaN : units.columns().get(column).number(row);
    }
}
