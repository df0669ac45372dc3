package murre.histories.encounters;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.table.Condition;
import murre.table.Table;

/**
 * How a table says which encounters are deaths.
 *
 * @param status the position of a column that says "alive" or "dead", or is named so and says yes or no; or −1
 * @param stated the values that {@code data.dead} lists
 * @param byDefault whether an encounter is a death where nothing says, as in a column of recoveries
 */
record DeathColumn(List<String> names, int status, Condition stated, boolean byDefault) implements Serializable {
    private static final Pattern YES = Pattern.compile("(?i)1|true|t|yes|y|dead");
    private static final Pattern NO = Pattern.compile("(?i)0|false|f|no|n|alive|live");

    static DeathColumn of(List<String> names, List<List<String>> sample, Condition stated, boolean byDefault) {
        int status = Stream.of("dead", "status", "condition", "fate")
                .filter(name -> !stated.stated())
                .mapToInt(name -> Table.position(names, name))
                .filter(position -> position >= 0
                        && (names.get(position).equalsIgnoreCase("dead")
                                || sample.stream()
                                        .anyMatch(row -> row.get(position).matches("(?i)dead|a?live"))))
                .findFirst()
                .orElse(-1);
        return new DeathColumn(names, status, stated, byDefault);
    }

    /** Whether any column says. */
    boolean found() {
        return status >= 0 || stated.stated();
    }

    int[] positions() {
        return stated.stated() ? stated.positions() : new int[] {status};
    }

    /** The word that no column may hold, because it would show that deaths are marked after all; or empty. */
    String watched() {
        return found() ? "" : byDefault ? "alive" : "dead";
    }

    boolean died(List<String> values) {
        if (stated.stated()) {
            return stated.unmet(values::get).isEmpty();
        }
        for (int position = 0; status < 0 && position < values.size(); position++) {
            if (values.get(position).equalsIgnoreCase(watched())) {
                throw new InputException("the column " + names.get(position) + " says "
                        + values.get(position).toLowerCase(Locale.ROOT)
                        + ". Name the column of deaths and its values under data.dead.");
            }
        }
        String value = status < 0 ? "" : values.get(status);
        if (value.isEmpty()) {
            return byDefault;
        }
        if (NO.matcher(value).matches()) {
            return false;
        }
        if (!YES.matcher(value).matches()) {
            throw new InputException(names.get(status) + " is " + Words.quote(value)
                    + ", which is neither alive nor dead. List the values that mean dead, as in data.dead { "
                    + names.get(status) + " = [dead, shot] }.");
        }
        return true;
    }
}
