package murre.likelihood;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import murre.data.Units;
import murre.family.KernelBuffers;
import murre.family.LikelihoodComponent;
import murre.formula.Cell;
import murre.formula.Predictor;
import murre.formula.design.Design;
import murre.formula.design.Term;
import murre.model.Model;

/**
 * The lanes that a kernel scores in one call, with their inputs and design rows.
 *
 * @param active the number of lanes that have begun by each step
 * @param inputs by step, input and lane
 * @param steady for each predictor, the terms that do not change from slot to slot
 * @param changing for each predictor and each of its {@link SlotRows}, the others
 * @param fixed likewise, the parameter that a condition puts in place of each lane's predictor, or −1; empty if no lane has one
 */
record Tile(
        int lanes,
        int[] active,
        double[] counts,
        double[][][] inputs,
        Object[] attachments,
        DesignColumns[] steady,
        DesignColumns[][] changing,
        int[][][] fixed) {
    /** A tile with this many lanes ends where a new cohort begins, so that age and cohort are constant in most tiles. */
    private static final int WORTH_ENDING = 64;

    private static final int[] NO_LANES = {};

    /** Reports each coefficient that a lane depends on, some more than once. */
    void parameters(int lane, IntConsumer out) {
        for (int k = 0; k < steady.length; k++) {
            steady[k].parameters(lane, out);
            for (DesignColumns own : changing[k]) {
                own.parameters(lane, out);
            }
        }
    }

    /** Lays out lanes, in their order. Equal rows are stored once, which keeps a million birds in tens of megabytes. */
    static Tile[] of(List<Lane> lanes, LikelihoodComponent component, Model model, Units units) {
        Map<DoubleBuffer, double[]> rows = new HashMap<>();
        UnaryOperator<double[]> share = row -> rows.computeIfAbsent(DoubleBuffer.wrap(row), key -> row);
        List<SlotRows> slots = model.designs().stream().map(SlotRows::of).toList();
        List<Tile> tiles = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= lanes.size(); to++) {
            boolean newCohort = to < lanes.size()
                    && lanes.get(to).first() != lanes.get(to - 1).first();
            if (to == lanes.size()
                    || to - from == KernelBuffers.LANES
                    || (newCohort && to - from >= WORTH_ENDING && lanes.size() - from > KernelBuffers.LANES)) {
                tiles.add(tile(lanes.subList(from, to), component, model, slots, new Cell(units), share));
                from = to;
            }
        }
        return tiles.toArray(Tile[]::new);
    }

    private static Tile tile(
            List<Lane> lanes,
            LikelihoodComponent component,
            Model model,
            List<SlotRows> slots,
            Cell cell,
            UnaryOperator<double[]> share) {
        int[] rows = lanes.stream().mapToInt(Lane::row).toArray();
        int[] active = new int[model.steps()];
        double[][][] inputs = new double[active.length][component.bufferCounts().inputs()][];
        int begun = 0;
        for (int step = 0; step < active.length; step++) {
            while (begun < rows.length && lanes.get(begun).first() <= step) {
                begun++;
            }
            active[step] = begun;
            for (int input = 0; input < component.bufferCounts().inputs(); input++) {
                double[] row = new double[begun];
                for (int i = 0; i < begun; i++) {
                    row[i] = lanes.get(i).inputs()[step][input];
                }
                inputs[step][input] = share.apply(row);
            }
        }
        DesignColumns[] steady = new DesignColumns[model.designs().size()];
        DesignColumns[][] changing = new DesignColumns[steady.length][];
        int[][][] fixed = new int[steady.length][][];
        for (int k = 0; k < steady.length; k++) {
            Design design = model.designs().get(k);
            List<Term> terms = design.terms().stream()
                    .filter(term -> term.kind() != Term.Kind.CONDITION)
                    .limit(component.reads(k) ? Long.MAX_VALUE : 0)
                    .toList();
            List<Term> conditions = component.reads(k) ? design.conditions() : List.of();
            List<Term> bySlot =
                    terms.stream().filter(term -> term.sources().bySlot()).toList();
            List<Term> byUnit =
                    terms.stream().filter(term -> !term.sources().bySlot()).toList();
            int[] numbers = model.columnParameters()[k];
            steady[k] = new DesignColumns(byUnit, numbers, cell, rows, Predictor.Slot.at(0, 0, Map.of()), share);
            List<Predictor.Slot> examples = slots.get(k).examples();
            changing[k] = new DesignColumns[examples.size()];
            fixed[k] = new int[examples.size()][];
            for (int r = 0; r < examples.size(); r++) {
                int[] underWay = Arrays.copyOf(rows, active[examples.get(r).step()]);
                changing[k][r] = new DesignColumns(bySlot, numbers, cell, underWay, examples.get(r), share);
                fixed[k][r] =
                        conditions.isEmpty() ? NO_LANES : fixed(conditions, numbers, cell, underWay, examples.get(r));
            }
        }
        double[] counts = share.apply(lanes.stream().mapToDouble(Lane::count).toArray());
        Object[] attachments = lanes.stream().map(Lane::attachment).toArray();
        return new Tile(rows.length, active, counts, inputs, attachments, steady, changing, fixed);
    }

    private static int[] fixed(List<Term> conditions, int[] numbers, Cell cell, int[] rows, Predictor.Slot slot) {
        int[] parameters = Arrays.stream(rows)
                .map(row -> {
                    Term condition = Term.holding(conditions, cell.moveTo(row, slot));
                    return condition == null ? -1 : numbers[condition.column(cell)];
                })
                .toArray();
        return Arrays.stream(parameters).anyMatch(parameter -> parameter >= 0) ? parameters : NO_LANES;
    }
}
