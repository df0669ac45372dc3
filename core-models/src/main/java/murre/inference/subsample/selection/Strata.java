package murre.inference.subsample.selection;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import murre.data.LocatedText;
import murre.data.Schema;
import murre.data.Units;
import murre.data.Words;
import org.jspecify.annotations.Nullable;

/** Says which stratum a unit is in. */
public final class Strata implements Serializable {

    /** The strata that need no covariate. */
    public static final List<String> BUILT_IN = List.of("first", "last", "cohort", "history", "captures");

    static final int MOST = 100_000;

    private final List<Key> keys = new ArrayList<>();

    @FunctionalInterface
    private interface Key extends Serializable {
        @Nullable
        Object of(Units units, int row);
    }

    public Strata(List<LocatedText> names, Schema schema) {
        for (LocatedText name : names) {
            keys.add(
                    switch (name.text()) {
                        case "first", "cohort" -> (units, row) -> units.histories()[row].first();
                        case "last" -> (units, row) -> units.histories()[row].last();
                        case "history" -> (units, row) -> units.histories()[row].code();
                        case "captures" -> (units, row) -> units.histories()[row].encounters();
                        default -> covariate(name, schema);
                    });
        }
    }

    private static Key covariate(LocatedText name, Schema schema) {
        Schema.Covariate covariate = schema.covariates().get(name.text());
        if (covariate == null || covariate.changes()) {
            List<String> known =
                    Stream.concat(BUILT_IN.stream(), schema.unread().stream()).toList();
            throw name.mistake("subsample.strata names " + Words.quote(name.text())
                    + ", which is neither built in nor one column of " + schema.source() + ". "
                    + Words.suggest(name.text(), known));
        }
        return (units, row) -> units.columns().get(covariate.column(0)).value(row);
    }

    /** The rows of a block, by stratum. */
    public SortedMap<String, List<Integer>> rows(Units units) {
        SortedMap<String, List<Integer>> rows = new TreeMap<>();
        for (int row = 0; row < units.size(); row++) {
            StringBuilder stratum = new StringBuilder();
            for (Key key : keys) {
                stratum.append(key.of(units, row)).append('\n');
            }
            rows.computeIfAbsent(stratum.toString(), name -> new ArrayList<>()).add(row);
        }
        return rows;
    }
}
