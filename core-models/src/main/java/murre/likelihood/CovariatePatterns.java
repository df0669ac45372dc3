package murre.likelihood;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import murre.data.Column;
import murre.data.Units;
import murre.family.LikelihoodComponent;
import murre.formula.Variable;
import murre.model.Model;
import org.jspecify.annotations.Nullable;

/** Tells which units have equal predictors, among those that a component of the likelihood reads. */
final class CovariatePatterns {
    private final Units units;
    private final Column[] columns;
    private final boolean byCohort;

    CovariatePatterns(LikelihoodComponent component, Model model, Units units) {
        this.units = units;
        Variable.Sources sources = IntStream.range(0, model.designs().size())
                .filter(component::reads)
                .mapToObj(k -> model.designs().get(k).sources())
                .reduce(Variable.Sources::and)
                .orElseThrow();
        columns = Arrays.stream(sources.columns(model.schema()))
                .mapToObj(units.columns()::get)
                .toArray(Column[]::new);
        byCohort = sources.cohort();
    }

    /** A key that equals another's if the predictors and the tags are equal. */
    Key of(int row, Object tag) {
        return new Key(row, tag);
    }

    private int cohort(int row) {
        return byCohort ? units.histories()[row].first() : 0;
    }

    /**
     * A row's covariate pattern. It points into the block, since boxing every covariate would cost more than the rest of the
     * layout.
     */
    final class Key {
        private final int row;
        private final Object tag;

        private Key(int row, Object tag) {
            this.row = row;
            this.tag = tag;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            if (!(other instanceof Key key) || cohort(row) != cohort(key.row) || !tag.equals(key.tag)) {
                return false;
            }
            for (Column column : columns) {
                if (!Objects.equals(column.value(row), column.value(key.row))) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public int hashCode() {
            int hash = 31 * tag.hashCode() + cohort(row);
            for (Column column : columns) {
                hash = 31 * hash
                        + (column instanceof Column.Numbers
                                ? Double.hashCode(column.number(row))
                                : Objects.hashCode(column.value(row)));
            }
            return hash;
        }
    }
}
