package murre.runs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Words;
import murre.formula.Variables;
import murre.settings.DataLocation;
import murre.table.ReadingLog;
import murre.table.SmallTable;

/**
 * A table of covariate values at which to predict.
 *
 * @param rows by line, the value in each column that a formula uses
 * @param unused the other columns
 */
public record NewValues(String source, SortedMap<Long, Map<String, String>> rows, List<String> unused) {
    /** Reads the columns with some names. Only those that are built in must agree in letter case, as time and Time differ. */
    public static NewValues read(String location, Set<String> names, Consumer<String> notes) {
        SmallTable table = SmallTable.read(
                DataLocation.of(LocatedText.of(location)),
                names,
                "with a variable of the fit's formulas. "
                        + (names.isEmpty() ? "They have none." : "They are " + Words.list(names) + "."),
                new ReadingLog(notes));
        SortedMap<Integer, String> columns = new TreeMap<>();
        names.forEach(name -> columns.putIfAbsent(
                Variables.BUILT_IN.contains(name) || name.equals("Session")
                        ? table.names().indexOf(name)
                        : table.position(name),
                name));
        columns.remove(-1);
        if (table.size() == 0 || columns.isEmpty()) {
            throw new InputException(table.source() + " has no row with a value of " + Words.list(names) + ".");
        }
        SortedMap<Long, Map<String, String>> rows = new TreeMap<>();
        for (int row = 0; row < table.size(); row++) {
            Map<String, String> values = new LinkedHashMap<>();
            for (Map.Entry<Integer, String> column : columns.entrySet()) {
                values.put(column.getValue(), table.text(row, column.getKey()));
            }
            rows.put(table.lines()[row], values);
        }
        return new NewValues(table.source(), rows, table.namesExcept(columns.keySet()));
    }
}
