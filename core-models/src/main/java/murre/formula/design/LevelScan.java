package murre.formula.design;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import murre.data.History;
import murre.data.InputException;
import murre.data.Schema;
import murre.data.Units;
import murre.data.Words;
import murre.formula.Cell;
import murre.formula.DataConstants;
import murre.formula.Level;
import murre.formula.Predictor;
import murre.formula.Variable;
import murre.math.Indices;

/** The first pass over the data for a formula: which levels occur, and which needed values are missing. */
final class LevelScan implements Serializable {

    static final int MOST_LEVELS = DataConstants.MOST_LEVELS;
    private static final int LINES_SHOWN = 5;

    private final List<Set<List<Level>>> levels = new ArrayList<>();
    private final Map<String, Gaps> gaps = new TreeMap<>();

    /** The rows that lack one variable. */
    private static final class Gaps implements Serializable {
        private final TreeSet<Long> lines = new TreeSet<>();
        private final SortedSet<Integer> occasions = new TreeSet<>();
        private boolean ofUnits;
        private boolean more;

        void add(long line) {
            lines.add(line);
            if (lines.size() > LINES_SHOWN) {
                lines.pollLast();
                more = true;
            }
        }
    }

    static LevelScan of(Units units, Predictor predictor, List<Term> terms) {
        LevelScan scan = new LevelScan();
        List<Term> conditions = Term.conditions(terms);
        // A term that reads nothing of the units is the same for all with one history.
        Set<History> met = new HashSet<>();
        Units byHistory = units.select(Indices.which(units.size(), row -> met.add(units.histories()[row])));
        for (Term term : terms) {
            Set<List<Level>> found = new HashSet<>();
            Predicate<Cell> counts = cell -> Term.holding(conditions, cell) == null;
            boolean levelled = term.hasFactor();
            boolean ofUnits = term.sources().ofUnits()
                    || conditions.stream()
                            .anyMatch(condition -> condition.sources().ofUnits());
            Cell.forEach(
                    ofUnits ? units : byHistory,
                    predictor,
                    counts,
                    term.sources().bySlot(),
                    (cell, count) -> {
                        if (scan.complete(term, cell) && (levelled ? found.size() <= MOST_LEVELS : found.isEmpty())) {
                            found.add(term.levels(cell));
                        }
                    });
            scan.levels.add(found);
        }
        return scan;
    }

    private boolean complete(Term term, Cell cell) {
        for (int v = 0; v < term.variables().size(); v++) {
            Variable variable = term.variables().get(v);
            boolean missing = variable instanceof Variable.Numeric numeric
                    ? !Double.isFinite(numeric.value().at(cell))
                    : ((Variable.Factor) variable).level().at(cell) == null;
            if (missing) {
                Gaps gap = gaps.computeIfAbsent(variable.name(), name -> new Gaps());
                gap.add(cell.line());
                gap.ofUnits = !variable.sources().covariates().isEmpty();
                if (variable.sources().occasion()) {
                    gap.occasions.add(cell.occasion());
                }
                return false;
            }
        }
        return true;
    }

    LevelScan merge(LevelScan other) {
        for (int term = 0; term < levels.size(); term++) {
            if (levels.get(term).size() <= MOST_LEVELS) {
                levels.get(term).addAll(other.levels.get(term));
            }
        }
        other.gaps.forEach((name, gap) -> gaps.merge(name, gap, (mine, theirs) -> {
            theirs.lines.forEach(mine::add);
            mine.occasions.addAll(theirs.occasions);
            mine.more |= theirs.more;
            return mine;
        }));
        return this;
    }

    /** The combinations of levels that occur in a term, in the order of its columns. */
    List<List<Level>> levels(int term) {
        return levels.get(term).stream().sorted(Level.FIRST_FASTEST).toList();
    }

    void requireComplete(Schema schema, Predictor predictor) {
        gaps.forEach((name, gap) -> {
            Stream<String> labels =
                    gap.occasions.stream().map(schema.occasions().labels()::get);
            String when = gap.occasions.isEmpty() ? "" : " at occasion " + Words.list(labels.toList());
            String rows = schema.origin().at(gap.lines) + (gap.more ? " and more: " : ": ");
            throw new InputException((gap.ofUnits ? rows : "") + name + " is missing or not finite" + when + ", where "
                    + predictor.name()
                    + " needs it."
                    + (gap.ofUnits && !when.isEmpty() ? predictor.need().reason() : "") + " Fill in the values, "
                    + (gap.ofUnits
                            ? "give them a level of their own such as \"unknown\", remove those rows, see data.drop-missing and data.sum-over, "
                            : "")
                    + "or take " + name + " out of the analysis.");
        });
    }
}
