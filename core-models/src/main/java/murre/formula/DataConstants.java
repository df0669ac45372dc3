package murre.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import murre.data.Blocks;
import murre.data.InputException;
import murre.data.Units;
import murre.data.Words;
import murre.formula.curve.Points;

/**
 * Measures a formula's constants in the data, each once. A variable is taken over the occasions, over the animals, or over the
 * needed cells, according to what it depends on.
 */
public final class DataConstants implements Constants {
    public static final int MOST_LEVELS = 20_000;

    private final Predictor predictor;
    private final Blocks<Units> data;
    private final Map<String, List<Double>> numbers = new TreeMap<>();
    private final Map<String, List<String>> levels = new TreeMap<>();

    public DataConstants(Predictor predictor, Blocks<Units> data) {
        this.predictor = predictor;
        this.data = data;
    }

    /** The scalings and the constants of curves that were asked for, by name. */
    public Map<String, List<Double>> numbers() {
        return numbers;
    }

    /** The levels that were asked for, by the name of their factor. */
    public Map<String, List<String>> levels() {
        return levels;
    }

    @Override
    public List<Double> scaling(Variable.Numeric variable) {
        return numbers.computeIfAbsent(variable.name(), name -> {
            Moments moments = moments(variable);
            return List.of(moments.mean(), moments.sd());
        });
    }

    public Moments moments(Variable.Numeric variable) {
        Predictor sent = predictor;
        return parts(variable.sources(), units -> {
                    Moments moments = new Moments();
                    visit(
                            units,
                            sent,
                            variable.sources(),
                            (cell, count) -> moments.add(variable.value().at(cell), count));
                    return moments;
                })
                .reduce(Moments::merge)
                .orElseThrow();
    }

    @Override
    public double[] curve(
            String name, List<Variable.Numeric> variables, int most, Function<Points, double[]> function) {
        return numbers
                .computeIfAbsent(
                        name,
                        key -> Arrays.stream(function.apply(points(variables, most)))
                                .boxed()
                                .toList())
                .stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    private Points points(List<Variable.Numeric> variables, int most) {
        Predictor sent = predictor;
        Variable.Sources sources = Variable.Sources.of(variables.stream());
        int ofBlock = Math.max(Math.min(most, 1000), most / data.count());
        List<double[]> all = parts(sources, units -> {
                    List<double[]> rows = new ArrayList<>();
                    visit(units, sent, sources, (cell, count) -> {
                        double[] row = new double[variables.size() + 1];
                        Arrays.setAll(
                                row,
                                v -> v < variables.size()
                                        ? variables.get(v).value().at(cell) + 0.0
                                        : count);
                        if (Double.isFinite(row[0] + row[variables.size() - 1])) {
                            rows.add(row);
                        }
                    });
                    return Points.of(rows).thinned(ofBlock);
                })
                .flatMap(part -> part.rows().stream())
                .toList();
        return Points.of(all).thinned(most);
    }

    @Override
    public List<String> levels(Variable.Factor factor) {
        Predictor sent = predictor;
        return levels.computeIfAbsent(factor.name(), name -> {
            List<String> found = parts(factor.sources(), units -> {
                        HashSet<Level> own = new HashSet<>();
                        visit(units, sent, factor.sources(), (cell, count) -> {
                            Level level = own.size() > MOST_LEVELS
                                    ? null
                                    : factor.level().at(cell);
                            if (level != null) {
                                own.add(level);
                            }
                        });
                        return own;
                    })
                    .flatMap(Set::stream)
                    .distinct()
                    .sorted()
                    .map(Level::label)
                    .toList();
            if (found.size() > MOST_LEVELS) {
                throw new InputException(
                        name + " has more than " + Words.count(MOST_LEVELS) + " levels, which is the limit.");
            }
            return found;
        });
    }

    private <T> Stream<T> parts(Variable.Sources sources, Blocks.Work<Units, T> work) {
        return data.each(work).stream().limit(sources.ofUnits() ? Long.MAX_VALUE : 1);
    }

    private static void visit(Units units, Predictor predictor, Variable.Sources sources, Cell.Visitor visitor) {
        Cell cell = new Cell(units);
        if (!sources.ofUnits()) {
            predictor.slots().forEach(slot -> visitor.visit(cell.moveTo(0, slot), 1));
        } else if (sources.bySlot()) {
            Cell.forEach(units, predictor, any -> true, true, visitor);
        } else {
            for (int row = 0; row < units.size(); row++) {
                visitor.visit(cell.moveTo(row, 0), units.counts()[row]);
            }
        }
    }
}
