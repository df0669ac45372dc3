package murre.formula.design;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import murre.formula.Cell;
import murre.formula.Level;
import murre.formula.Variable;

/** What a design's columns mean, for tables, plots and predictions. Only the process that built the design has it. */
public final class DesignLabels implements Serializable {

    private final transient List<Design.Setting> settings;
    private final transient Map<String, Variable> variables;
    private final transient Supplier<StoredFormula> storedFormula;

    DesignLabels(
            List<Design.Setting> settings,
            Map<String, Variable> variables,
            Function<DesignLabels, StoredFormula> storedFormula) {
        this.settings = settings;
        this.variables = variables;
        this.storedFormula = () -> storedFormula.apply(this);
    }

    /** The rows of the table of estimates; none if there would be too many. */
    public List<Design.Setting> settings() {
        return settings;
    }

    /** The fitted formula in a form that can be evaluated at new values, without the data. */
    public StoredFormula storedFormula() {
        return storedFormula.get();
    }

    /** The value in a cell of each variable that the formula reads. */
    public Map<String, String> values(Cell cell) {
        Map<String, String> values = new TreeMap<>();
        variables.forEach((name, variable) -> {
            Level level = variable.asFactor().level().at(cell);
            values.put(name, level == null ? "" : level.label());
        });
        return values;
    }
}
